#include "draw/orthogonal/router.h"

#include "draw/common/corners.h"
#include "draw/orthogonal/arcs.h"
#include "draw/orthogonal/faces.h"
#include "draw/orthogonal/gaps.h"
#include "draw/orthogonal/jogs.h"
#include "draw/orthogonal/labels.h"
#include "draw/orthogonal/pins.h"
#include "draw/orthogonal/side_tracks.h"
#include "draw/orthogonal/spreading.h"

static void start_plan(Layered *layered) {
  OrthogonalPlan *plan = layered->plan = NEW(OrthogonalPlan, 1);
  plan->layered = layered;
  form_pins(plan);
  measure_faces(plan);
  choose_label_sides(plan);
  claim_room_beside_boxes(layered);
}

static bool any_leaves_by_tip(const OrthogonalPlan *plan) {
  for (int p = 0; p < plan->pin_count; p++)
    if (leaves_by_tip(plan, &plan->pins[p])) return true;
  return false;
}

static void plan_routes(Layered *layered) {
  OrthogonalPlan *plan = layered->plan;
  choose_side_tracks(plan);
  /* An edge from a diamond's side takes its vias along, and may then suit its other end's side. */
  if (any_leaves_by_tip(plan)) {
    spread_pins(plan);
    follow_side_tracks(plan);
    choose_side_tracks(plan);
  }
  spread_pins(plan);
  close_jogs(plan);
  if (reach_over_vias(plan)) spread_side_pins(plan);
  claim_tracks(plan);
  raise_square_arcs(plan);
}

static void free_plan(Layered *layered) {
  OrthogonalPlan *plan = layered->plan;
  free(plan->pins);
  free(plan->pin_start);
  free(plan->pin_of);
  free(plan->faces);
  free(plan->wires);
  free(plan->wire_of);
  free(plan->gaps);
  free(plan);
  layered->plan = NULL;
}

typedef struct {
  const OrthogonalPlan *plan;
  Polyline path, arrival; /* from the tail, and from the head */
} PathTracer;

static Point last_point(const Polyline *path) { return path->points[path->count - 1]; }

static void start_paths(PathTracer *tracer, int edge) {
  const OrthogonalPlan *plan = tracer->plan;
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    Polyline *path = end == END_TAIL ? &tracer->path : &tracer->arrival;
    int pin = plan->pin_of[2 * edge + (int)end];
    path->count = 0;
    if (pin >= 0)
      leave_pin(plan, &plan->pins[pin], path);
    else
      path_add(path, vertex_point(plan->layered, plan->layered->scene->edges[edge].ends[end].node));
  }
}

static void follow_segment(PathTracer *tracer, int segment, bool upward) {
  const OrthogonalPlan *plan = tracer->plan;
  const Layered *layered = plan->layered;
  TrackScale scale = tracks_after(plan, layered->graph->level[end_vertex(layered, 2 * segment)]);
  if (plan->wire_of[segment] < 0) {
    if (is_seen(layered, segment)) return;
    path_add(&tracer->path, (Point){segment_end_x(plan, 2 * segment + upward), scale.middle});
    path_add(&tracer->path, (Point){segment_end_x(plan, 2 * segment + !upward), scale.middle});
    return;
  }
  const Wire *wire = &plan->wires[plan->wire_of[segment]];
  for (int i = 0; i < 2 * wire->pieces; i++) {
    int corner = upward ? 2 * wire->pieces - 1 - i : i;
    path_add(&tracer->path,
             (Point){wire->x[(corner + 1) / 2], scale.middle + scale.scale * wire->y[corner / 2]});
  }
}

static void finish_route(PathTracer *tracer, int edge, Route *route) {
  const Scene *scene = tracer->plan->layered->scene;
  const SceneEdge *own = &scene->edges[edge];
  for (int i = tracer->arrival.count - 1; i >= 0; i--)
    path_add(&tracer->path, tracer->arrival.points[i]);
  round_route(scene, own, &tracer->path, &route->curve);
  for (End end = END_TAIL; end <= END_HEAD; end++)
    route->ended[end] = own->ends[end].clipped && !own->invisible;
}

static void draw_edge(PathTracer *tracer, int edge, Route *route) {
  const LevelGraph *graph = tracer->plan->layered->graph;
  start_paths(tracer, edge);
  for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++)
    follow_segment(tracer, s, runs_backward(graph, edge));
  finish_route(tracer, edge, route);
  propose_label(tracer->plan->layered, edge, &route->labels[LABEL_MAIN]);
}

static void draw_edges(const Layered *layered, Drawing *drawing) {
  const LevelGraph *graph = layered->graph;
  PathTracer tracer = {.plan = layered->plan};
  for (int e = 0; e < layered->scene->edge_count; e++)
    if (graph->segment_start[e] < graph->segment_start[e + 1])
      draw_edge(&tracer, e, &drawing->routes[e]);
  double *jog_x = place_arc_jogs(tracer.plan);
  for (int a = 0; a < graph->arc_count; a++) {
    int edge = graph->arcs[a].edge;
    start_paths(&tracer, edge);
    if (!layered->scene->edges[edge].invisible)
      cross_level(tracer.plan, a, jog_x[a], last_point(&tracer.path), last_point(&tracer.arrival),
                  &tracer.path, &drawing->routes[edge].labels[LABEL_MAIN]);
    finish_route(&tracer, edge, &drawing->routes[edge]);
  }
  free(jog_x);
  free(tracer.path.points);
  free(tracer.arrival.points);
}

const EdgeRouter ORTHOGONAL_ROUTER = {.claim_room = start_plan,
                                      .claim_gaps = plan_routes,
                                      .draw_edges = draw_edges,
                                      .free_plan = free_plan};
