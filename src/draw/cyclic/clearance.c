#include "draw/cyclic/clearance.h"

#include "draw/cyclic/flat_edges.h"

/* A curved edge looks shorter than a straight one. */
#define RING_EDGE_FACTOR 1.25
#define HOLE_PER_LEVEL_GAP 0.75
#define FAR_OUT_PER_LEVEL_GAP 2.5
/* A segment that moves d points sideways gets this times sqrt(d) to turn in. In proportion to d,
 * one such segment would make a wide drawing several times as long. */
#define TURNING_ROOM 5.0
#define AVOIDABLE_SLOPE 0.5
#define FLAT_EDGE_MARGIN 5.0
enum { NEIGHBOURS_TRIED = 24, FLAT_SAMPLES = 4 * FLAT_PIECES };

static Point rim_point(const CyclicLayout *layout, int node, int i) {
  return surface_beside(&layout->surface, layout->x[node],
                        layout->rims.points[layout->footprints[node].first + i]);
}

/* A curve whose radius curves up faster than the ring turns bends away from the centre. Far out
 * that is a gentle S; near the centre it is a wobble. */
static bool bends_round_the_centre(const CyclicLayout *layout, const double *x,
                                   double least_pitch) {
  const Surface *surface = &layout->surface;
  double step = surface_step(surface), far_out = FAR_OUT_PER_LEVEL_GAP * layout->scene->level_gap;
  for (int i = 1; i <= 2; i++) {
    double curving = 6 * surface->outward * (x[i - 1] - 2 * x[i] + x[i + 1]);
    double pitch = surface_pitch(surface, x[i]);
    if (pitch < least_pitch || pitch < min_double(curving / step, far_out * step)) return false;
  }
  return true;
}

static bool ring_has_hole(const CyclicLayout *layout) {
  const Surface *surface = &layout->surface;
  double hole = HOLE_PER_LEVEL_GAP * layout->scene->level_gap * surface_step(surface);
  for (int v = 0; v < layout->graph->vertex_count; v++) {
    double reach = layout->footprints[v].reach[surface->outward < 0];
    if (surface_pitch(surface, layout->x[v] - surface->outward * reach) < hole) return false;
  }
  for (int s = 0; s < layout->graph->segment_count; s++)
    if (!bends_round_the_centre(layout, layout->curves[s].x, hole / 2)) return false;
  return true;
}

static bool edge_is_long_enough(const CyclicLayout *layout, int edge) {
  const LevelGraph *graph = layout->graph;
  const Surface *surface = &layout->surface;
  int tail = graph->tail[edge], head = graph->head[edge], span = via_count(graph, edge) + 1;
  double length = -layout->footprints[tail].depth - layout->footprints[head].depth;
  for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++)
    length += surface_pitch(surface, curve_x(&layout->curves[s], 0.5));
  double middle = row_of_vertex(layout, runs_backward(graph, edge) ? head : tail) + span / 2.0;
  double needed =
      length_for_labels(&layout->scene->edges[edge], point_left(surface_across(surface, middle)));
  double wanted = layout->scene->level_gap * (surface->view == VIEW_RING ? RING_EDGE_FACTOR : 1);
  return length >= max_double(needed, wanted);
}

static bool has_room_to_turn(const CyclicLayout *layout, const Ordinates *shape) {
  return surface_pitch(&layout->surface, curve_x(shape, 0.5)) >=
         TURNING_ROOM * sqrt(fabs(shape->x[3] - shape->x[0]));
}

/* The largest share of the gap that the level's nodes take, by way. */
static void measure_level(const CyclicLayout *layout, int level, double *share) {
  share[UPWARDS] = share[DOWNWARDS] = 0;
  for (int i = 0; i < level_width(layout->graph, level); i++) {
    int v = level_row(layout->graph, level)[i];
    for (int j = 0; j < layout->footprints[v].count; j++) {
      double t = rim_point(layout, v, j).y;
      share[t > 0] = max_double(share[t > 0], fabs(t));
    }
  }
  for (int k = layout->arcs.start[level]; k < layout->arcs.start[level + 1]; k++)
    for (int corner = 1; corner < FLAT_PIECES; corner++) {
      double t = flat_edge_point(layout, &layout->flat_edges[layout->arcs.items[k]], corner).y;
      share[t > 0] = max_double(share[t > 0], fabs(t));
    }
}

bool levels_are_apart(const CyclicLayout *layout) {
  const LevelGraph *graph = layout->graph;
  if (layout->surface.view == VIEW_RING && !ring_has_hole(layout)) return false;
  for (int e = 0; e < graph->edge_count; e++)
    if (has_segments(graph, e) && !edge_is_long_enough(layout, e)) return false;
  for (int s = 0; s < graph->segment_count; s++)
    if (!has_room_to_turn(layout, &layout->curves[s])) return false;
  double share[2];
  measure_level(layout, graph->level_count - 1, share);
  for (int level = 0; level < graph->level_count; level++) {
    double from_above = share[DOWNWARDS];
    measure_level(layout, level, share);
    if (from_above + share[UPWARDS] > 1) return false;
  }
  return true;
}

/* A level's rims, and its curves in one gap, copied in the order of the row. They are read many
 * times, and where they lie a large level would not fit the cache. */
typedef struct {
  const CyclicLayout *layout;
  int level, width;
  const int *vertices;
  Point *rims; /* as x and the fraction of the gap, which is negative upwards */
  Ordinates *curves;
  int *segments;                /* of the curves */
  int *first_rim, *first_curve; /* by place, and after the last */
  Ordinates *envelopes;         /* by place: it bounds the curves from there on, to one side */
} RowCopy;

static void copy_rims(RowCopy *row, int level) {
  const CyclicLayout *layout = row->layout;
  row->level = level;
  row->width = level_width(layout->graph, level);
  row->vertices = level_row(layout->graph, level);
  for (int i = 0; i < row->width; i++) {
    int v = row->vertices[i];
    row->first_rim[i + 1] =
        row->first_rim[i] + (is_via(layout->graph, v) ? 0 : layout->footprints[v].count);
  }
  for (int i = 0; i < row->width; i++)
    for (int j = row->first_rim[i]; j < row->first_rim[i + 1]; j++)
      row->rims[j] = rim_point(layout, row->vertices[i], j - row->first_rim[i]);
}

/* A step at a time, so that the misses of the cache overlap. */
static void copy_curves(RowCopy *row, int way) {
  const Groups *segments = row->layout->segments[way];
  int count = 0;
  for (int i = 0; i < row->width; i++) {
    for (int k = segments->start[row->vertices[i]]; k < segments->start[row->vertices[i] + 1]; k++)
      row->segments[count++] = k;
    row->first_curve[i + 1] = count;
  }
  for (int k = 0; k < count; k++) row->segments[k] = segments->items[row->segments[k]];
  for (int k = 0; k < count; k++) row->curves[k] = row->layout->curves[row->segments[k]];
}

/* One node against the segments on one of its sides, in one of its two gaps. */
typedef struct {
  const RowCopy *row;
  const Point *rim;
  int count, way, side;
} Passage;

/* How far the curve is on the wrong side of the rim; not positive if it is clear. */
static double intrusion(const Passage *passage, const Ordinates *shape) {
  double deepest = -INFINITY;
  for (const Point *p = passage->rim; p < passage->rim + passage->count; p++) {
    if (p->y * way_sign(passage->way) < 0) continue;
    double x = curve_x(shape, passage->way == DOWNWARDS ? p->y : 1 + p->y);
    deepest = max_double(deepest, way_sign(passage->side) * (p->x - x));
  }
  return deepest;
}

static double intrusion_from(const Passage *passage, int place) {
  const RowCopy *row = passage->row;
  double deepest = 0;
  for (int k = row->first_curve[place]; k < row->first_curve[place + 1]; k++)
    deepest = max_double(deepest, intrusion(passage, &row->curves[k]));
  return deepest;
}

/* The search stops once an envelope is clear, and after a few neighbours takes it for the truth. */
static double deepest_intrusion(const Passage *passage, int place) {
  int step = passage->side == RIGHTWARDS ? 1 : -1;
  double deepest = 0;
  for (int tried = 0; (place += step) >= 0 && place < passage->row->width; tried++) {
    double bound = intrusion(passage, &passage->row->envelopes[place]);
    if (bound <= deepest) break;
    if (tried == NEIGHBOURS_TRIED) return bound;
    deepest = max_double(deepest, intrusion_from(passage, place));
  }
  return deepest;
}

static void set_envelopes(RowCopy *row, int side) {
  double far = way_sign(side) * 1e100;
  Ordinates envelope = {{far, far, far, far}};
  for (int i = 0; i < row->width; i++) {
    int place = side == RIGHTWARDS ? row->width - 1 - i : i;
    for (int j = row->first_curve[place]; j < row->first_curve[place + 1]; j++)
      for (int k = 0; k < 4; k++) {
        double x = row->curves[j].x[k];
        envelope.x[k] =
            side == RIGHTWARDS ? min_double(envelope.x[k], x) : max_double(envelope.x[k], x);
      }
    row->envelopes[place] = envelope;
  }
}

/* A node's own edges must pass inside its loops; labels can give way. Loops may also reach round
 * the node to where the edges leave it, and no pitch would help there. */
static bool misses_own_loops(Passage passage, int place) {
  if (passage.count <= NODE_RIM_POINTS) return true;
  const CyclicLayout *layout = passage.row->layout;
  const Footprint *footprint = &layout->footprints[passage.row->vertices[place]];
  const Point *rim = passage.rim, *offsets = layout->rims.points + footprint->first;
  int side = passage.side;
  passage.count = 1;
  passage.side = !side;
  for (int i = NODE_RIM_POINTS; i < footprint->solid_count; i++) {
    passage.rim = rim + i;
    double beyond = way_sign(side) * offsets[i].x - footprint->port_range[side];
    if (beyond > AVOIDABLE_SLOPE * fabs(offsets[i].y) && intrusion_from(&passage, place) > 0)
      return false;
  }
  return true;
}

/* The segments of its end on that side, and of all beyond, must stay out of it. */
static bool flat_edge_is_clear(const RowCopy *row, const FlatEdge *flat, int way, int side) {
  const CyclicLayout *layout = row->layout;
  int end = flat->ends[side];
  double port = layout->x[end] - way_sign(side) * layout->footprints[end].port_range[!side];
  for (int i = 1; i < FLAT_SAMPLES && flat->depth != 0; i++) {
    Point p = flat_edge_point(layout, flat, (double)i * FLAT_PIECES / FLAT_SAMPLES);
    double away = way_sign(side) * (port - p.x);
    if (away < 1) continue;
    p.x += way_sign(side) * min_double(FLAT_EDGE_MARGIN, away / 2);
    Passage passage = {row, &p, 1, way, side};
    if (intrusion(&passage, &row->envelopes[layout->graph->place[end]]) > 0) return false;
  }
  return true;
}

static bool level_is_clear(RowCopy *row, int way, int side, double *lack) {
  const CyclicLayout *layout = row->layout;
  bool clear = true;
  set_envelopes(row, side);
  for (int i = 0; i < row->width && (clear || lack); i++) {
    Passage passage = {row, row->rims + row->first_rim[i],
                       row->first_rim[i + 1] - row->first_rim[i], way, side};
    if (passage.count == 0) continue;
    double deepest = deepest_intrusion(&passage, i);
    clear = clear && deepest <= 0 && misses_own_loops(passage, i);
    if (!lack || deepest <= 0) continue;
    int before = row->vertices[side == RIGHTWARDS ? i : i - 1];
    lack[before] = max_double(lack[before], deepest);
  }
  const Groups *arcs = &layout->arcs;
  for (int k = arcs->start[row->level]; k < arcs->start[row->level + 1] && clear; k++)
    clear = flat_edge_is_clear(row, &layout->flat_edges[arcs->items[k]], way, side);
  return clear;
}

bool edges_miss_nodes(const CyclicLayout *layout, double *lack) {
  const LevelGraph *graph = layout->graph;
  Arena arena = {0};
  RowCopy row = {layout,
                 .rims = ARENA_NEW(&arena, Point, layout->rims.count),
                 .curves = ARENA_NEW(&arena, Ordinates, graph->segment_count),
                 .segments = ARENA_NEW(&arena, int, graph->segment_count),
                 .first_rim = ARENA_NEW(&arena, int, graph->vertex_count + 1),
                 .first_curve = ARENA_NEW(&arena, int, graph->vertex_count + 1),
                 .envelopes = ARENA_NEW(&arena, Ordinates, graph->vertex_count)};
  bool clear = true;
  for (int level = 0; level < graph->level_count && (clear || lack); level++) {
    copy_rims(&row, level);
    for (int way = UPWARDS; way <= DOWNWARDS; way++) {
      copy_curves(&row, way);
      for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
        clear &= level_is_clear(&row, way, side, lack);
    }
  }
  arena_free(&arena);
  return clear;
}
