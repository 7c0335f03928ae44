#include "draw/cyclic/flat_edges.h"

#include "draw/common/skyline.h"

#define LENS_STEP 20.0 /* between the middles of two edges that join the same neighbours */
#define ARCH_STEP 13.0 /* over what lies beneath */
#define LABEL_GAP 4.0
#define LONGEST_PIECE 80.0

static FlatEdge ends_of(const LevelGraph *graph, const Arc *arc) {
  bool rightwards = graph->place[arc->tail] < graph->place[arc->head];
  return (FlatEdge){
      .ends = {rightwards ? arc->tail : arc->head, rightwards ? arc->head : arc->tail}};
}

static int places_apart(const LevelGraph *graph, const Arc *arc) {
  return abs(graph->place[arc->tail] - graph->place[arc->head]);
}

static Point across_at(const CyclicLayout *layout, int vertex) {
  return surface_across(&layout->surface, row_of_vertex(layout, vertex));
}

void widen_for_flat_edges(const CyclicLayout *layout, double *gap) {
  const LevelGraph *graph = layout->graph;
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (places_apart(graph, arc) > 1) continue;
    FlatEdge flat = ends_of(graph, arc);
    int left = flat.ends[LEFTWARDS];
    double length = length_for_labels(&layout->scene->edges[arc->edge], across_at(layout, left));
    gap[left] =
        max_double(gap[left], layout->footprints[left].reach[RIGHTWARDS] +
                                  max_double(length, layout->scene->level_gap) +
                                  layout->footprints[flat.ends[RIGHTWARDS]].reach[LEFTWARDS]);
  }
}

void close_up_flat_chains(CyclicLayout *layout, const double *gap) {
  const LevelGraph *graph = layout->graph;
  if (graph->arc_count == 0) return;
  int n = graph->vertex_count;
  bool *joined = NEW(bool, n), *held = NEW(bool, n); /* to the next vertex; in its place */
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    joined[ends_of(graph, arc).ends[LEFTWARDS]] |= places_apart(graph, arc) == 1;
  for (int v = 0; v < n; v++) held[v] = group_size(&graph->up, v) || group_size(&graph->down, v);
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
    for (int i = 0; i < n; i++) {
      int v = graph->rows.items[side == LEFTWARDS ? i : n - 1 - i];
      int holder = vertex_beside(graph, v, side), left = side == LEFTWARDS ? holder : v;
      if (held[v] || holder < 0 || !held[holder] || !joined[left]) continue;
      layout->x[v] = layout->x[holder] - way_sign(side) * gap[left];
      held[v] = true;
    }
  free(joined);
  free(held);
}

static double label_depth(const CyclicLayout *layout, const Arc *arc) {
  Size label = layout->scene->edges[arc->edge].labels[LABEL_MAIN];
  return has_size(label)
             ? 2 * size_reach(label, point_left(across_at(layout, arc->tail))) + LABEL_GAP
             : 0;
}

/* The arcs order[0] to order[count-1] join the same neighbours. The outer two have their labels
 * beyond the lens. Returns the depth that an arch from the same node must have. */
static double shape_lens(CyclicLayout *layout, const int *order, int count) {
  double depth = 0;
  for (int i = 0; i < count; i++) {
    layout->flat_edges[order[i]].depth = depth;
    if (i + 1 < count)
      depth += LENS_STEP + (i > 0 ? label_depth(layout, &layout->graph->arcs[order[i]]) : 0);
  }
  for (int i = 0; i < count; i++) {
    FlatEdge *flat = &layout->flat_edges[order[i]];
    flat->depth -= depth / 2;
    flat->x[0] = layout->x[flat->ends[LEFTWARDS]];
    flat->x[3] = layout->x[flat->ends[RIGHTWARDS]];
    flat->x[1] = flat->x[2] = (flat->x[0] + flat->x[3]) / 2;
  }
  return depth + label_depth(layout, &layout->graph->arcs[order[count - 1]]);
}

/* It starts beside the node's segments, and has its full depth at the next vertex. */
static void shape_arch(const CyclicLayout *layout, FlatEdge *flat, double depth) {
  flat->depth = depth;
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++) {
    int end = flat->ends[side], next = vertex_beside(layout->graph, end, !side);
    flat->x[side ? 3 : 0] =
        layout->x[end] - way_sign(side) * layout->footprints[end].port_range[!side];
    flat->x[side ? 2 : 1] = layout->x[next] + way_sign(side) * layout->footprints[next].reach[side];
  }
}

/* Slot 2i is the vertex at index i of the rows, and 2i + 1 the gap after it. */
static Skyline skyline_of_nodes(const CyclicLayout *layout) {
  const LevelGraph *graph = layout->graph;
  Skyline skyline = skyline_new(2 * graph->vertex_count);
  for (int v = 0; v < graph->node_count; v++) {
    const Footprint *footprint = &layout->footprints[v];
    double depth = 0;
    for (int i = 0; i < footprint->count; i++)
      depth = max_double(depth, -layout->rims.points[footprint->first + i].y);
    skyline_raise(&skyline, 2 * row_index(graph, v), 2 * row_index(graph, v), depth);
  }
  return skyline;
}

void shape_flat_edges(CyclicLayout *layout) {
  const LevelGraph *graph = layout->graph;
  int count = graph->arc_count;
  if (count == 0) return;
  int *order = ints_counting(count);
  double *key = NEW(double, count);
  for (int a = 0; a < count; a++) {
    layout->flat_edges[a] = ends_of(graph, &graph->arcs[a]);
    key[a] = (double)places_apart(graph, &graph->arcs[a]) * graph->vertex_count +
             layout->flat_edges[a].ends[LEFTWARDS];
  }
  sort_by_key(order, count, key);
  Skyline skyline = skyline_of_nodes(layout);
  for (int i = 0, next; i < count; i = next) {
    FlatEdge *flat = &layout->flat_edges[order[i]];
    int first = 2 * row_index(graph, flat->ends[LEFTWARDS]) + 1;
    int last = 2 * row_index(graph, flat->ends[RIGHTWARDS]) - 1;
    next = i + 1;
    if (first == last) {
      while (next < count && key[order[next]] == key[order[i]]) next++;
      skyline_raise(&skyline, first, last, shape_lens(layout, order + i, next - i));
      continue;
    }
    shape_arch(layout, flat, skyline_height(&skyline, first, last) + ARCH_STEP);
    skyline_raise(&skyline, first, last, flat->depth + label_depth(layout, &graph->arcs[order[i]]));
  }
  skyline_free(&skyline);
  free(order);
  free(key);
}

static Point piece_point(const CyclicLayout *layout, const FlatEdge *flat, int piece, double t) {
  double x = flat->x[piece] + t * (flat->x[piece + 1] - flat->x[piece]);
  double below_top = piece == 0 ? 1 - t : piece == 1 ? 0 : t;
  return (Point){x,
                 -flat->depth * (1 - below_top * below_top) / surface_pitch(&layout->surface, x)};
}

Point flat_edge_point(const CyclicLayout *layout, const FlatEdge *flat, double t) {
  int piece = min_int((int)t, FLAT_PIECES - 1);
  return piece_point(layout, flat, piece, t - piece);
}

bool flat_edge_is_at_copies(const LevelGraph *graph, const Surface *surface, const Arc *arc) {
  return surface->view == VIEW_STRIP && places_apart(graph, arc) > 1 &&
         surface_row(surface, graph->level[arc->tail]) == 0;
}

static Point on_page(const CyclicLayout *layout, const FlatEdge *flat, int row, int piece,
                     double t) {
  Point p = piece_point(layout, flat, piece, t);
  return surface_point(&layout->surface, p.x, row + p.y);
}

/* As Hermite cubics. */
static void draw_piece(const CyclicLayout *layout, const FlatEdge *flat, int row, int piece,
                       Curve *curve) {
  const double nudge = 1e-4;
  int parts =
      flat->depth == 0 ? 1 : 2 + (int)((flat->x[piece + 1] - flat->x[piece]) / LONGEST_PIECE);
  Point control = {0, 0};
  for (int i = 0; i <= parts; i++) {
    double t = (double)i / parts;
    Point at = on_page(layout, flat, row, piece, t);
    Point lead = point_scale(point_sub(on_page(layout, flat, row, piece, t + nudge), at),
                             1 / (3 * nudge * parts));
    if (i > 0)
      curve_cubic_to(curve, control, point_sub(at, lead), at);
    else if (curve->count == 0)
      curve_start(curve, at);
    control = point_add(at, lead);
  }
}

void draw_flat_edges(const CyclicLayout *layout, Drawing *drawing) {
  const LevelGraph *graph = layout->graph;
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    const FlatEdge *flat = &layout->flat_edges[a];
    Curve *curve = &drawing->routes[arc->edge].curve;
    int row = flat_edge_is_at_copies(graph, &layout->surface, arc)
                  ? graph->level_count
                  : row_of_vertex(layout, arc->tail);
    for (int piece = 0; piece < FLAT_PIECES; piece++)
      if (flat->x[piece + 1] > flat->x[piece]) draw_piece(layout, flat, row, piece, curve);
    if (flat->ends[LEFTWARDS] != arc->tail) curve_reverse(curve);
  }
}
