#include "draw/cyclic/footprints.h"

#include "draw/common/loops.h"
#include "draw/cyclic/curves.h"

#define RIM_MARGIN 4.0 /* by which an edge must miss a node */
#define SMALLEST_GAP 4.5
#define PORT_RANGE_SHARE 0.85 /* of the way from the centre to the outline */
#define PORT_RANGE_BY_LOOPS 0.4
#define HARMLESS_LEAN 40.0
#define LABEL_GAP 3.0
enum { LOOP_SAMPLES = 3, FEWEST_LEVELS_FOR_INNER_LOOPS = 5 };

/* Unit directions on the page. */
typedef struct {
  Point across, along;
} Axes;

static void add_rim_point(CyclicLayout *layout, Axes axes, Point offset) {
  Polyline *rims = &layout->rims;
  RESERVE(Point, rims->points, rims->capacity, rims->count + 1);
  rims->points[rims->count++] =
      (Point){point_dot(offset, axes.across), point_dot(offset, axes.along)};
}

/* Round an ellipse, or round a box through its corners. */
static void add_rim(CyclicLayout *layout, Axes axes, Point centre, Size size, bool boxed) {
  for (int i = 0; i < NODE_RIM_POINTS; i++) {
    Point unit = point_polar(1, 2 * M_PI * i / NODE_RIM_POINTS);
    double scale = boxed ? max_double(fabs(unit.x), fabs(unit.y)) : cos(M_PI / NODE_RIM_POINTS);
    add_rim_point(layout, axes,
                  (Point){centre.x + unit.x / scale * (size.width / 2 + RIM_MARGIN),
                          centre.y + unit.y / scale * (size.height / 2 + RIM_MARGIN)});
  }
}

/* `scratch` has all its nodes at the origin. */
static void add_loops(CyclicLayout *layout, Axes axes, int node, Drawing *scratch) {
  const Groups *loops = &layout->loops;
  loops_draw(layout->scene, loops, node, layout->footprints[node].loop_side, scratch);
  for (int i = loops->start[node]; i < loops->start[node + 1]; i++) {
    const Route *route = &scratch->routes[loops->items[i]];
    for (int j = 1; j < LOOP_SAMPLES * curve_pieces(&route->curve); j++) {
      Point p = curve_at(&route->curve, (double)j / LOOP_SAMPLES);
      add_rim_point(layout, axes, point_step(p, point_unit(p), RIM_MARGIN));
    }
  }
  layout->footprints[node].solid_count = layout->rims.count - layout->footprints[node].first;
  for (int i = loops->start[node]; i < loops->start[node + 1]; i++) {
    const Route *route = &scratch->routes[loops->items[i]];
    if (route->labels[LABEL_MAIN].placed)
      add_rim(layout, axes, route->labels[LABEL_MAIN].centre,
              layout->scene->edges[loops->items[i]].labels[LABEL_MAIN], true);
  }
}

/* How far the node's own segments move to one side, as far as x is known yet. */
static double lean(const CyclicLayout *layout, int node, int side) {
  double most = 0;
  for (int way = UPWARDS; way <= DOWNWARDS; way++)
    for (int k = layout->segments[way]->start[node]; k < layout->segments[way]->start[node + 1];
         k++) {
      int other = segment_end(layout, layout->segments[way]->items[k], way);
      most = max_double(most, way_sign(side) * (layout->x[other] - layout->x[node]));
    }
  return most;
}

/* Out of the ring, unless only the inside is free and the ring is large enough to have room; but
 * away from the node's own edges, since only a larger pitch would part those from the loops. */
static Point free_side(const CyclicLayout *layout, Axes axes, int node, const bool *has_flat) {
  const LevelGraph *graph = layout->graph;
  int out = layout->surface.outward > 0 ? RIGHTWARDS : LEFTWARDS;
  bool has_room =
      layout->surface.view != VIEW_RING || graph->level_count >= FEWEST_LEVELS_FOR_INNER_LOOPS;
  int side =
      has_room && vertex_beside(graph, node, out) >= 0 && vertex_beside(graph, node, !out) < 0
          ? !out
          : out;
  double taken[2];
  for (int i = LEFTWARDS; i <= RIGHTWARDS; i++)
    taken[i] = has_flat[i] ? INFINITY : lean(layout, node, i);
  if (taken[side] > taken[!side] + HARMLESS_LEAN &&
      (has_room || has_flat[side] || group_size(&layout->loops, node) == 1))
    side = !side;
  for (int way = UPWARDS; way <= DOWNWARDS && taken[side] > HARMLESS_LEAN; way++)
    if (group_size(layout->segments[way], node) == 0) return point_scale(axes.along, way_sign(way));
  Point across = point_scale(axes.across, way_sign(side));
  return has_flat[side] ? point_unit(point_add(across, axes.along)) : across;
}

static void measure_node(CyclicLayout *layout, int node, const bool *has_flat, Drawing *scratch) {
  const SceneNode *shape = &layout->scene->nodes[node];
  const Surface *surface = &layout->surface;
  int row = row_of_vertex(layout, node);
  Axes axes = {surface_across(surface, row),
               point_unit(surface_along(surface, surface->inner_x, row))};
  Footprint *footprint = &layout->footprints[node];
  *footprint = (Footprint){.first = layout->rims.count,
                           .depth = point_length(outline_exit(&shape->outline, axes.along)),
                           .loop_side = free_side(layout, axes, node, has_flat)};
  add_rim(layout, axes, (Point){0, 0}, shape->outline.size, shape->outline.corner_count > 0);
  add_loops(layout, axes, node, scratch);
  if (has_size(shape->external_label)) {
    Point side = point_scale(footprint->loop_side, group_size(&layout->loops, node) ? -1 : 1);
    double away = outline_reach(&shape->outline, side) + size_reach(shape->external_label, side);
    footprint->label = (Label){true, point_scale(side, away + LABEL_GAP)};
    add_rim(layout, axes, footprint->label.centre, shape->external_label, true);
  }
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
    footprint->port_range[side] =
        (point_dot(footprint->loop_side, axes.across) * way_sign(side) > 0 &&
                 group_size(&layout->loops, node)
             ? PORT_RANGE_BY_LOOPS
             : PORT_RANGE_SHARE) *
        point_length(outline_exit(&shape->outline, point_scale(axes.across, way_sign(side))));
  footprint->count = layout->rims.count - footprint->first;
  for (int side = LEFTWARDS; side <= RIGHTWARDS; side++)
    for (int i = footprint->first; i < layout->rims.count; i++)
      footprint->reach[side] = max_double(footprint->reach[side],
                                          way_sign(side) * layout->rims.points[i].x - RIM_MARGIN);
}

void measure_footprints(CyclicLayout *layout) {
  Drawing scratch = drawing_new(layout->scene);
  layout->rims.count = 0;
  const LevelGraph *graph = layout->graph;
  bool(*has_flat)[2] = memory_zeroed(graph->node_count, sizeof *has_flat); /* by side */
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    bool rightwards = graph->place[arc->tail] < graph->place[arc->head];
    has_flat[arc->tail][rightwards] = has_flat[arc->head][!rightwards] = true;
  }
  for (int v = 0; v < graph->node_count; v++) measure_node(layout, v, has_flat[v], &scratch);
  free(has_flat);
  /* An end that is not clipped must lie at the centre. */
  for (int e = 0; e < layout->graph->edge_count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      Footprint *footprint =
          &layout->footprints[(end == END_TAIL ? layout->graph->tail : layout->graph->head)[e]];
      if (!layout->scene->edges[e].ends[end].clipped)
        footprint->port_range[0] = footprint->port_range[1] = 0;
    }
  drawing_free(&scratch);
}

void least_gaps(const CyclicLayout *layout, double *gap) {
  const LevelGraph *graph = layout->graph;
  for (int v = 0; v < graph->vertex_count; v++) {
    int right = vertex_beside(graph, v, RIGHTWARDS);
    if (right < 0) continue;
    int nodes = !is_via(graph, v) + !is_via(graph, right);
    double between = layout->scene->node_gap * (nodes == 2 ? 1 : 2.0 / 3);
    between = max_double(between, SMALLEST_GAP + nodes * RIM_MARGIN);
    gap[v] = layout->footprints[v].reach[RIGHTWARDS] + between +
             layout->footprints[right].reach[LEFTWARDS];
    gap[v] = max_double(gap[v],
                        max_double(gap_for_parallels(layout, v), gap_for_parallels(layout, right)));
  }
}
