/* From control points to curves, and from the layered frame to the page. */
#include "draw/common/loops.h"
#include "draw/layered/arcs.h"
#include "draw/layered/frames.h"
#include "draw/layered/labels.h"
#include "draw/layered/lanes.h"
#include "draw/layered/layered.h"
#include "draw/layered/ratio.h"
#include "draw/layered/rounding.h"
#include "draw/layered/straighten.h"

typedef struct {
  Gates gates;
  Solids solids;
  Bend *bends; /* NULL for straight lines */
  Track track; /* of the edge being drawn */
} Router;

/* Goes on from the first station to the last; runs with no corner become one line. */
static void follow_track(const Router *router, Curve *curve) {
  const Gates *gates = &router->gates;
  const Station *last = router->track.stations + router->track.count - 1;
  for (const Station *upper = router->track.stations + 1; upper < last; upper += 2) {
    int segment = upper->control / 2;
    if (router->bends && is_bent(gates, segment))
      follow_bend(gates, segment, &router->bends[segment], curve);
    for (const Station *station = upper; !router->bends && station <= upper + 1; station++)
      if (is_corner(gates, station->control)) line_down_to(curve, station->at);
  }
  line_down_to(curve, last->at);
}

static bool has_parallel(const Gates *gates, const Track *track) {
  const Control *controls = gates->controls;
  int own = track->stations[1].control, far = track->stations[track->count - 2].control;
  const LevelGraph *graph = gates->layered->graph;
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
static bool has_line_of_sight(const Router *router, int upper, int lower) {
  const Layered *layered = router->gates.layered;
  const Track *track = &router->track;
  Point from = track->stations[0].at, to = track->stations[track->count - 1].at;
  int first = layered->graph->level[upper], last = layered->graph->level[lower];
  for (int row = first; row <= last; row++) {
    const Band *band = &layered->bands[row];
    Point run[] = {row == first ? from : point_at_height(from, to, band->y - band->up),
                   row == last ? to : point_at_height(from, to, band->y + band->down)};
    if (solids_met(&router->solids, row, row == first ? upper : lower, run, 2).blocked)
      return false;
  }
  return !has_parallel(&router->gates, track);
}

static void draw_edge(Router *router, int edge, Route *route) {
  const Layered *layered = router->gates.layered;
  const LevelGraph *graph = layered->graph;
  bool backward = runs_backward(graph, edge);
  int upper = backward ? graph->head[edge] : graph->tail[edge];
  int lower = backward ? graph->tail[edge] : graph->head[edge];
  const Exit *leaving = exit_at(layered, edge, upper), *arriving = exit_at(layered, edge, lower);
  track_of_edge(&router->gates, edge, &router->track);
  curve_start(&route->curve, router->track.stations[0].at);
  if (layered->scene->splines == SPLINES_LINE && layered->label_via[edge] < 0 &&
      has_line_of_sight(router, upper, lower))
    line_down_to(&route->curve, router->track.stations[router->track.count - 1].at);
  else
    follow_track(router, &route->curve);
  if (takes_lane(arriving)) lead_to_port(layered, arriving, lower, &route->curve);
  curve_reverse(&route->curve);
  if (takes_lane(leaving)) lead_to_port(layered, leaving, upper, &route->curve);
  if (!backward) curve_reverse(&route->curve);
  route->ended[backward] = leaving->kind != EXIT_CENTRE;
  route->ended[!backward] = arriving->kind != EXIT_CENTRE;
}

static void draw_edges_between_levels(const Layered *layered, Drawing *drawing) {
  Router router = {.gates = gates_new(layered)};
  straighten_edges(&router.gates);
  router.solids = solids_new(&router.gates);
  if (layered->scene->splines == SPLINES_CURVED)
    router.bends = choose_bends(&router.gates, &router.solids);
  for (int e = 0; e < layered->scene->edge_count; e++)
    if (layered->graph->segment_start[e] < layered->graph->segment_start[e + 1])
      draw_edge(&router, e, &drawing->routes[e]);
  place_via_labels(&router.gates, drawing);
  gates_free(&router.gates);
  solids_free(&router.solids);
  free(router.bends);
  free(router.track.stations);
}

static void turn_to_page(Flow flow, Route *route) {
  for (int i = 0; i < route->curve.count; i++)
    route->curve.points[i] = to_page(flow, route->curve.points[i]);
  route->labels[LABEL_MAIN].centre = to_page(flow, route->labels[LABEL_MAIN].centre);
}

void layered_draw(Layered *layered, double *x, Drawing *drawing) {
  const Scene *scene = layered->scene;
  const LevelGraph *graph = layered->graph;
  layered->x = x;
  shape_arcs(layered);
  stack_rows(layered, 1, drawing);
  Point stretch = stretch_for_ratio(layered);
  if (stretch.x > 1 || stretch.y > 1) {
    for (int v = 0; v < graph->vertex_count; v++) x[v] *= stretch.x;
    shape_arcs(layered);
    stack_rows(layered, stretch.y, drawing);
  }
  draw_edges_between_levels(layered, drawing);
  for (int a = 0; a < graph->arc_count; a++)
    draw_arc(layered, a, &drawing->routes[graph->arcs[a].edge]);
  for (int e = 0; e < scene->edge_count; e++) turn_to_page(scene->flow, &drawing->routes[e]);
  for (int v = 0; v < scene->node_count; v++) {
    drawing->centres[v] = to_page(scene->flow, vertex_point(layered, v));
    loops_draw(scene, &layered->loops, v, loop_side(scene->flow), drawing);
  }
}
