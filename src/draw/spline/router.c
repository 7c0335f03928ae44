#include "draw/spline/router.h"

#include "draw/layered/arcs.h"
#include "draw/layered/port_tracks.h"
#include "draw/spline/gaps.h"
#include "draw/spline/labels.h"
#include "draw/spline/rounding.h"
#include "draw/spline/shortcuts.h"
#include "draw/spline/stagger.h"
#include "draw/spline/straighten.h"

/* The pairs of segments that may be compared, in all and for each segment. */
enum { PAIR_BUDGET = 300000, FEWEST_PAIRS_EACH = 3, MOST_PAIRS_EACH = 100 };

typedef struct {
  ControlMesh mesh;
  RowObstacles obstacles;
  Arms *arms;
  ControlPolygon polygon; /* of the edge being drawn */
} SplineRouter;

static void shape_gaps(SplineRouter *router) {
  ControlMesh *mesh = &router->mesh;
  bool curved = mesh->layered->scene->splines == SPLINES_CURVED;
  int most_each =
      (int)clamp(2.0 * PAIR_BUDGET / (mesh->count + 1), FEWEST_PAIRS_EACH, MOST_PAIRS_EACH);
  GapPairs gap = {0};
  int gaps = mesh->layered->graph->level_count - 1;
  /* A run reaches into two gaps, so all are staggered before any is rounded. */
  for (int row = 0; row < gaps; row++)
    if (list_pairs(mesh, row, most_each, &gap)) stagger_gap(mesh, row, &gap);
  for (int row = 0; row < gaps; row++) {
    bool few = list_pairs(mesh, row, most_each + most_each / 4, &gap);
    if (few) cut_corners(mesh, &router->obstacles, &gap);
    if (few && curved) round_gap(mesh, &router->obstacles, &gap, router->arms);
    for (int i = 0; !few && curved && i < gap.segments.count; i++)
      router->arms[2 * gap.segments.items[i]] = ONE_CUBIC;
  }
  gap_pairs_free(&gap);
}

/* Goes on from the first point to the last; runs with no corner become one line. */
static void follow_polygon(const SplineRouter *router, Curve *curve) {
  const PolygonPoint *last = router->polygon.points + router->polygon.count - 1;
  for (const PolygonPoint *upper = router->polygon.points + 1; upper < last; upper += 2)
    follow_segment(&router->mesh, upper->control / 2, router->arms, curve);
  line_down_to(curve, last->at);
}

static bool has_parallel(const ControlMesh *mesh, const ControlPolygon *polygon) {
  const Control *controls = mesh->controls;
  int own = polygon->points[1].control, far = polygon->points[polygon->count - 2].control;
  const LevelGraph *graph = mesh->layered->graph;
  const int neighbours[] = {controls[own].left, controls[own].right};
  for (int i = 0; i < COUNT_OF(neighbours); i++) {
    if (neighbours[i] < 0 || controls[neighbours[i]].vertex != controls[own].vertex) continue;
    int edge = graph->segments[neighbours[i] / 2].edge;
    if (graph->tail[edge] == controls[far].vertex || graph->head[edge] == controls[far].vertex)
      return true;
  }
  return false;
}

/* For splines=line: whether one line would meet only its own ends, and hide no other edge. */
static bool has_line_of_sight(const SplineRouter *router, int upper, int lower) {
  const Layered *layered = router->mesh.layered;
  const ControlPolygon *polygon = &router->polygon;
  Point from = polygon->points[0].at, to = polygon->points[polygon->count - 1].at;
  int first = layered->graph->level[upper], last = layered->graph->level[lower];
  for (int row = first; row <= last; row++) {
    const Band *band = &layered->bands[row];
    Point run[] = {row == first ? from : point_at_height(from, to, band->y - band->up),
                   row == last ? to : point_at_height(from, to, band->y + band->down)};
    if (obstacles_met(&router->obstacles, row, end_edge(layered, polygon->points[1].control),
                      row == first ? upper : lower, run, 2)
            .blocked)
      return false;
  }
  return !has_parallel(&router->mesh, polygon);
}

static void draw_edge(SplineRouter *router, int edge, Route *route) {
  const Layered *layered = router->mesh.layered;
  const LevelGraph *graph = layered->graph;
  bool backward = runs_backward(graph, edge);
  int upper = backward ? graph->head[edge] : graph->tail[edge];
  int lower = backward ? graph->tail[edge] : graph->head[edge];
  const Exit *leaving = exit_at(layered, edge, upper), *arriving = exit_at(layered, edge, lower);
  polygon_of_edge(&router->mesh, edge, &router->polygon);
  curve_start(&route->curve, router->polygon.points[0].at);
  if (layered->scene->splines == SPLINES_LINE && layered->label_via[edge] < 0 &&
      has_line_of_sight(router, upper, lower))
    line_down_to(&route->curve, router->polygon.points[router->polygon.count - 1].at);
  else
    follow_polygon(router, &route->curve);
  if (takes_track(arriving)) lead_to_port(layered, arriving, lower, &route->curve);
  curve_reverse(&route->curve);
  if (takes_track(leaving)) lead_to_port(layered, leaving, upper, &route->curve);
  if (!backward) curve_reverse(&route->curve);
  route->ended[backward] = router->mesh.terminals[2 * edge].on_rim;
  route->ended[!backward] = router->mesh.terminals[2 * edge + 1].on_rim;
}

static void draw_edges_between_levels(const Layered *layered, Drawing *drawing) {
  SplineRouter router = {.mesh = mesh_new(layered)};
  straighten_edges(&router.mesh);
  router.obstacles = row_obstacles_new(&router.mesh);
  router.arms = NEW(Arms, router.mesh.count);
  shape_gaps(&router);
  for (int e = 0; e < layered->scene->edge_count; e++)
    if (layered->graph->segment_start[e] < layered->graph->segment_start[e + 1])
      draw_edge(&router, e, &drawing->routes[e]);
  place_via_labels(&router.mesh, drawing);
  mesh_free(&router.mesh);
  row_obstacles_free(&router.obstacles);
  free(router.arms);
  free(router.polygon.points);
}

static void draw_edges(const Layered *layered, Drawing *drawing) {
  draw_edges_between_levels(layered, drawing);
  for (int a = 0; a < layered->graph->arc_count; a++)
    draw_arc(layered, a, &drawing->routes[layered->graph->arcs[a].edge]);
}

const EdgeRouter SPLINE_ROUTER = {
    .claim_room = claim_fan_room, .claim_gaps = claim_slanting_room, .draw_edges = draw_edges};
