#include "draw/cyclic/curves.h"

#include "draw/common/ends.h"

/* A handle is the inner ordinate next to a vertex. It may stray from the vertex's own slant by this
 * share of the way to a neighbour's handle. */
#define WINDOW_SHARE 0.45
#define SLANT_CHANGE_PER_POINT 2.4 /* between neighbours; at 3 their handles would meet */
#define LEAST_BREADTH 9.5          /* of an edge at a node's rim */
#define STRAIGHT_ENOUGH 0.01       /* the square of a distance from the centre, at the rim */
#define FAN_STEP 8.0               /* between the handles at a node */
#define PARALLEL_STEP 22.0
#define BULGE_PER_HANDLE 0.75 /* how far a curve's middle follows its two handles */
#define LABEL_ROOM 12.0

typedef struct {
  CyclicLayout *layout;
  double *slant;  /* the layout's, evened out */
  double *strays; /* scratch, for the segments of one vertex */
} Shaper;

/* The mean of the least and the greatest slants that change slowly enough along the level. */
static void even_out_slants(const CyclicLayout *layout, double *slant) {
  const LevelGraph *graph = layout->graph;
  int n = graph->vertex_count;
  double *high = COPY(double, layout->slant, n), *low = COPY(double, layout->slant, n);
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
    for (int i = 0; i < n; i++) {
      int v = graph->rows.items[side == LEFTWARDS ? i : n - 1 - i];
      int other = vertex_beside(graph, v, side);
      if (other < 0) continue;
      double most = SLANT_CHANGE_PER_POINT * fabs(layout->x[v] - layout->x[other]);
      high[v] = max_double(high[v], high[other] - most);
      low[v] = min_double(low[v], low[other] + most);
    }
  for (int v = 0; v < n; v++) slant[v] = (high[v] + low[v]) / 2;
  free(high);
  free(low);
}

static double plain_handle(const Shaper *shaper, int vertex, int way) {
  return shaper->layout->x[vertex] + way_sign(way) * shaper->slant[vertex] / 3;
}

static double window(const Shaper *shaper, int vertex, int way, int side) {
  int other = vertex_beside(shaper->layout->graph, vertex, side);
  if (other < 0) return INFINITY;
  return WINDOW_SHARE * fabs(plain_handle(shaper, other, way) - plain_handle(shaper, vertex, way));
}

/* Leaves small strays alone, and brings large ones inside the window in their order. */
static double squashed(double stray, double window) {
  if (fabs(stray) <= window / 2) return stray;
  return copysign(window - window * window / 4 / fabs(stray), stray);
}

static double *handle(const CyclicLayout *layout, int segment, int way) {
  return &layout->curves[segment].x[way == DOWNWARDS ? 1 : 2];
}

/* A via inside a block follows it. Any other takes a slope between those of its segments. */
static void shape_via(const Shaper *shaper, int via) {
  const CyclicLayout *layout = shaper->layout;
  int segment[2];
  double excess[2], stray = 0;
  for (int way = UPWARDS; way <= DOWNWARDS; way++) {
    segment[way] = layout->segments[way]->items[layout->segments[way]->start[via]];
    excess[way] =
        way_sign(way) * (layout->x[segment_end(layout, segment[way], way)] - layout->x[via]) -
        shaper->slant[via];
  }
  if (excess[UPWARDS] * excess[DOWNWARDS] > 0) {
    stray = 2.0 / 3 * excess[UPWARDS] * excess[DOWNWARDS] / (excess[UPWARDS] + excess[DOWNWARDS]);
    stray = squashed(stray, min_double(window(shaper, via, DOWNWARDS, stray > 0),
                                       window(shaper, via, UPWARDS, stray < 0)));
  }
  for (int way = UPWARDS; way <= DOWNWARDS; way++)
    *handle(layout, segment[way], way) = plain_handle(shaper, via, way) + way_sign(way) * stray;
}

static bool are_parallel(const CyclicLayout *layout, const int *segments, int i, int j, int way) {
  return segment_end(layout, segments[i], way) == segment_end(layout, segments[j], way);
}

/* Between the handles of the parallel segments i-1 and i. A label stands beyond the first and the
 * last of a bundle; the others have theirs on the right. */
static double parallel_step(const CyclicLayout *layout, const int *segments, int i, int way) {
  if (i < 2 || !are_parallel(layout, segments, i - 2, i, way)) return PARALLEL_STEP;
  const Segment *segment = &layout->graph->segments[segments[i - 1]];
  Size label = layout->scene->edges[segment->edge].labels[LABEL_MAIN];
  if (!has_size(label)) return PARALLEL_STEP;
  Point across = surface_across(&layout->surface, row_of_vertex(layout, segment->upper) + 0.5);
  return (2 * size_reach(label, across) + LABEL_ROOM) / BULGE_PER_HANDLE;
}

double gap_for_parallels(const CyclicLayout *layout, int vertex) {
  double widest = 0;
  for (int way = UPWARDS; way <= DOWNWARDS; way++) {
    const int *segments = layout->segments[way]->items + layout->segments[way]->start[vertex];
    double width = 0;
    for (int i = 1; i < group_size(layout->segments[way], vertex); i++)
      if (are_parallel(layout, segments, i - 1, i, way))
        width += parallel_step(layout, segments, i, way);
    widest = max_double(widest, width);
  }
  return widest / 2 / WINDOW_SHARE;
}

/* Straight at a node, and in one even bend towards a via, whose handle is set by now. */
static double natural_handle(const CyclicLayout *layout, int node, int segment, int way) {
  int far = segment_end(layout, segment, way);
  double x = layout->x[node];
  return is_via(layout->graph, far) ? (x + *handle(layout, segment, !way)) / 2
                                    : x + (layout->x[far] - x) / 3;
}

/* Parts the strays, outwards from the one that is straightest already. */
static void fan_out(const Shaper *shaper, const int *segments, int count, int way) {
  const CyclicLayout *layout = shaper->layout;
  double *strays = shaper->strays;
  int first = 0;
  for (int i = 1; i < count; i++)
    if (fabs(strays[i]) < fabs(strays[first])) first = i;
  for (int i = first + 1; i < count && are_parallel(layout, segments, first, i, way); i++)
    strays[first] -= parallel_step(layout, segments, i, way) / 2;
  for (int i = first + 1; i < count; i++) {
    if (are_parallel(layout, segments, i - 1, i, way))
      strays[i] = strays[i - 1] + parallel_step(layout, segments, i, way);
    else
      strays[i] = max_double(strays[i], strays[i - 1] + FAN_STEP);
  }
  for (int i = first; i > 0; i--) {
    if (are_parallel(layout, segments, i - 1, i, way))
      strays[i - 1] = strays[i] - parallel_step(layout, segments, i, way);
    else
      strays[i - 1] = min_double(strays[i - 1], strays[i] - FAN_STEP);
  }
}

static void shape_node(const Shaper *shaper, int node, int way) {
  const CyclicLayout *layout = shaper->layout;
  const int *segments = layout->segments[way]->items + layout->segments[way]->start[node];
  int count = group_size(layout->segments[way], node);
  if (count == 0) return;
  double *strays = shaper->strays, plain = plain_handle(shaper, node, way);
  double room[2] = {window(shaper, node, way, LEFTWARDS), window(shaper, node, way, RIGHTWARDS)};
  for (int i = 0; i < count; i++) {
    double stray = natural_handle(layout, node, segments[i], way) - plain;
    strays[i] = squashed(stray, room[stray > 0]);
  }
  fan_out(shaper, segments, count, way);
  double farthest[2] = {-strays[0], strays[count - 1]};
  for (int i = 0; i < count; i++) {
    int side = strays[i] > 0;
    double scale = farthest[side] > room[side] ? room[side] / farthest[side] : 1;
    *handle(layout, segments[i], way) = plain + scale * strays[i];
  }
}

/* Edges that arrive side by side aim at different points of the node, so that their arrowheads stay
 * apart. The straightest keeps the centre if the others leave it room. */
static void spread_ends(const CyclicLayout *layout, int node, int way, EndRow *row) {
  const int *segments = layout->segments[way]->items + layout->segments[way]->start[node];
  int count = group_size(layout->segments[way], node);
  if (count < 2) return;
  const Footprint *footprint = &layout->footprints[node];
  double x = layout->x[node], pitch = surface_pitch(&layout->surface, x);
  double rim = min_double(footprint->depth / pitch, 0.5), t = way == DOWNWARDS ? rim : 1 - rim;
  double felt = (1 - rim) * (1 - rim) * (1 - rim); /* of an offset, at the rim */
  double before = 0, breadth = 0;
  row->count = 0;
  for (int i = 0; i < count; i++) {
    double at = curve_x(&layout->curves[segments[i]], t);
    /* Slanted edges are closer to each other than their x tells. */
    double slope = curve_slope(&layout->curves[segments[i]], t) / pitch;
    int edge = layout->graph->segments[segments[i]].edge;
    End end = runs_backward(layout->graph, edge) == (way == DOWNWARDS) ? END_HEAD : END_TAIL;
    double own = max_double(end_breadth(&layout->scene->edges[edge], end), LEAST_BREADTH);
    double lack = (breadth + own) / 2 * min_double(sqrt(1 + slope * slope), 2) - (at - before);
    end_row_add(row, (EndSlot){x, 1 / (STRAIGHT_ENOUGH + (at - x) * (at - x)),
                               x - footprint->port_range[LEFTWARDS],
                               x + footprint->port_range[RIGHTWARDS],
                               .apart = max_double(lack, 0) / felt});
    breadth = own;
    before = at;
  }
  end_row_spread(row);
  for (int i = 0; i < count; i++)
    layout->curves[segments[i]].x[way == DOWNWARDS ? 0 : 3] = row->slots[i].at;
}

/* Without curves, only parallel edges leave the straight line, and only so far as to be seen. */
static void straighten(const CyclicLayout *layout) {
  if (layout->scene->splines == SPLINES_CURVED) return;
  const Groups *down = layout->segments[DOWNWARDS];
  for (int v = 0; v < layout->graph->vertex_count; v++)
    for (int i = down->start[v]; i < down->start[v + 1]; i++) {
      if ((i > down->start[v] && are_parallel(layout, down->items, i - 1, i, DOWNWARDS)) ||
          (i + 1 < down->start[v + 1] && are_parallel(layout, down->items, i, i + 1, DOWNWARDS)))
        continue;
      double *x = layout->curves[down->items[i]].x;
      x[1] = (2 * x[0] + x[3]) / 3;
      x[2] = (x[0] + 2 * x[3]) / 3;
    }
}

void set_handles(CyclicLayout *layout) {
  const LevelGraph *graph = layout->graph;
  Shaper shaper = {layout, NEW(double, graph->vertex_count), NEW(double, graph->edge_count)};
  even_out_slants(layout, shaper.slant);
  for (int v = graph->node_count; v < graph->vertex_count; v++) shape_via(&shaper, v);
  for (int v = 0; v < graph->node_count; v++)
    for (int way = UPWARDS; way <= DOWNWARDS; way++) shape_node(&shaper, v, way);
  free(shaper.slant);
  free(shaper.strays);
}

void set_ends(CyclicLayout *layout) {
  const LevelGraph *graph = layout->graph;
  for (int s = 0; s < graph->segment_count; s++) {
    layout->curves[s].x[0] = layout->x[graph->segments[s].upper];
    layout->curves[s].x[3] = layout->x[graph->segments[s].lower];
  }
  straighten(layout);
  EndRow row = {0};
  for (int v = 0; v < graph->node_count; v++)
    for (int way = UPWARDS; way <= DOWNWARDS; way++) spread_ends(layout, v, way, &row);
  end_row_free(&row);
  straighten(layout);
}
