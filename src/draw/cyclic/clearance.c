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

/* One node against the segments on one of its sides, in one of its two gaps. */
typedef struct {
  const CyclicLayout *layout;
  const Point *rim; /* as x and the fraction of the gap, which is negative upwards */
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

static double intrusion_from(const Passage *passage, int vertex) {
  const Groups *segments = passage->layout->segments[passage->way];
  double deepest = 0;
  for (int i = segments->start[vertex]; i < segments->start[vertex + 1]; i++)
    deepest = max_double(deepest, intrusion(passage, &passage->layout->curves[segments->items[i]]));
  return deepest;
}

/* envelopes[v] bounds the curves of v and all beyond it, so a search stops once that is clear,
 * and after a few neighbours takes the bound for the truth. */
static double deepest_intrusion(const Passage *passage, const Ordinates *envelopes, int node) {
  const LevelGraph *graph = passage->layout->graph;
  double deepest = 0;
  for (int v = node, tried = 0; (v = vertex_beside(graph, v, passage->side)) >= 0; tried++) {
    double bound = intrusion(passage, &envelopes[graph->place[v]]);
    if (bound <= deepest) break;
    if (tried == NEIGHBOURS_TRIED) return bound;
    deepest = max_double(deepest, intrusion_from(passage, v));
  }
  return deepest;
}

static void set_envelopes(const CyclicLayout *layout, int level, int way, int side,
                          Ordinates *envelopes) {
  const Groups *segments = layout->segments[way];
  int width = level_width(layout->graph, level);
  double far = way_sign(side) * 1e100;
  Ordinates envelope = {{far, far, far, far}};
  for (int i = 0; i < width; i++) {
    int place = side == RIGHTWARDS ? width - 1 - i : i, v = level_row(layout->graph, level)[place];
    for (int j = segments->start[v]; j < segments->start[v + 1]; j++)
      for (int k = 0; k < 4; k++) {
        double x = layout->curves[segments->items[j]].x[k];
        envelope.x[k] =
            side == RIGHTWARDS ? min_double(envelope.x[k], x) : max_double(envelope.x[k], x);
      }
    envelopes[place] = envelope;
  }
}

/* A node's own edges must pass inside its loops; labels can give way. Loops may also reach round
 * the node to where the edges leave it, and no pitch would help there. */
static bool misses_own_loops(Passage passage, int node) {
  const Footprint *footprint = &passage.layout->footprints[node];
  const Point *rim = passage.rim, *offsets = passage.layout->rims.points + footprint->first;
  int side = passage.side;
  passage.count = 1;
  passage.side = !side;
  for (int i = NODE_RIM_POINTS; i < footprint->solid_count; i++) {
    passage.rim = rim + i;
    double beyond = way_sign(side) * offsets[i].x - footprint->port_range[side];
    if (beyond > AVOIDABLE_SLOPE * fabs(offsets[i].y) && intrusion_from(&passage, node) > 0)
      return false;
  }
  return true;
}

/* The segments of its end on that side, and of all beyond, must stay out of it. */
static bool flat_edge_is_clear(const CyclicLayout *layout, const FlatEdge *flat, int way, int side,
                               const Ordinates *envelopes) {
  int end = flat->ends[side];
  double port = layout->x[end] - way_sign(side) * layout->footprints[end].port_range[!side];
  for (int i = 1; i < FLAT_SAMPLES && flat->depth != 0; i++) {
    Point p = flat_edge_point(layout, flat, (double)i * FLAT_PIECES / FLAT_SAMPLES);
    double away = way_sign(side) * (port - p.x);
    if (away < 1) continue;
    p.x += way_sign(side) * min_double(FLAT_EDGE_MARGIN, away / 2);
    Passage passage = {layout, &p, 1, way, side};
    if (intrusion(&passage, &envelopes[layout->graph->place[end]]) > 0) return false;
  }
  return true;
}

static bool level_is_clear(const CyclicLayout *layout, int level, const Point *rims, int way,
                           int side, Ordinates *envelopes, double *lack) {
  const LevelGraph *graph = layout->graph;
  bool clear = true;
  set_envelopes(layout, level, way, side, envelopes);
  for (int i = 0; i < level_width(graph, level) && (clear || lack); i++) {
    int v = level_row(graph, level)[i];
    if (is_via(graph, v)) continue;
    Passage passage = {layout, rims + layout->footprints[v].first, layout->footprints[v].count, way,
                       side};
    double deepest = deepest_intrusion(&passage, envelopes, v);
    clear = clear && deepest <= 0 && misses_own_loops(passage, v);
    if (!lack || deepest <= 0) continue;
    int before = side == RIGHTWARDS ? v : vertex_beside(graph, v, LEFTWARDS);
    lack[before] = max_double(lack[before], deepest);
  }
  for (int k = layout->arcs.start[level]; k < layout->arcs.start[level + 1] && clear; k++)
    clear = flat_edge_is_clear(layout, &layout->flat_edges[layout->arcs.items[k]], way, side,
                               envelopes);
  return clear;
}

bool edges_miss_nodes(const CyclicLayout *layout, double *lack) {
  const LevelGraph *graph = layout->graph;
  Point *rims = NEW(Point, layout->rims.count);
  Ordinates *envelopes = NEW(Ordinates, graph->vertex_count);
  bool clear = true;
  for (int level = 0; level < graph->level_count && (clear || lack); level++) {
    for (int i = 0; i < level_width(graph, level); i++) {
      int v = level_row(graph, level)[i];
      for (int j = 0; j < layout->footprints[v].count; j++)
        rims[layout->footprints[v].first + j] = rim_point(layout, v, j);
    }
    for (int way = UPWARDS; way <= DOWNWARDS; way++)
      for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
        clear &= level_is_clear(layout, level, rims, way, side, envelopes, lack);
  }
  free(rims);
  free(envelopes);
  return clear;
}
