/* From control points to curves, and from the layered frame to the page. */
#include "draw/layered.h"
#include "draw/layered_arcs.h"
#include "draw/layered_frames.h"
#include "draw/layered_lanes.h"
#include "draw/layered_straighten.h"
#include "draw/loops.h"

#define STRAIGHT_ENOUGH 0.004
#define GUIDE_OVERHANG 10.0

static Point point_at_height(Point a, Point b, double y) {
  return (Point){a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), y};
}

static bool is_corner(const Station *station) {
  return fabs(point_at_height(station[-1].at, station[1].at, station->at.y).x - station->at.x) >
         STRAIGHT_ENOUGH;
}

static void line_on_to(Curve *curve, Point to) {
  if (to.y - curve_end(curve).y > 1e-6) curve_line_to(curve, to);
}

/* Goes on from the first station to the last; runs with no corner become one line. */
static void follow_track(const Gates *gates, const Track *track, Curve *curve) {
  const Layered *layered = gates->layered;
  const Station *last = track->stations + track->count - 1;
  for (const Station *upper = track->stations + 1; upper < last; upper += 2) {
    const Station *lower = upper + 1;
    if (layered->scene->splines != SPLINES_CURVED) {
      if (is_corner(upper)) line_on_to(curve, upper->at);
      if (is_corner(lower)) line_on_to(curve, lower->at);
    } else if (is_corner(upper) || is_corner(lower)) {
      const Band *band =
          &layered->bands[layered->graph->level[gates->controls[upper->control].vertex]];
      const Band *next = band + 1;
      line_on_to(curve, point_at_height(upper[-1].at, upper->at, band->y + band->down));
      curve_cubic_to(curve, upper->at, lower->at,
                     point_at_height(lower->at, lower[1].at, next->y - next->up - next->zone));
    }
  }
  line_on_to(curve, last->at);
}

static void place_label(const Gates *gates, int edge, Route *route) {
  const Layered *layered = gates->layered;
  int via = layered->label_via[edge];
  if (via < 0) return;
  Point above = control_point(gates, via_control(layered->graph, via, 1));
  Point below = control_point(gates, via_control(layered->graph, via, 0));
  Size size = edge_label_size(layered, edge);
  double y = vertex_point(layered, via).y, side = layered->right[via] > 0 ? 1 : -1;
  double reach = max_double(side * point_at_height(above, below, y - size.height / 2).x,
                            side * point_at_height(above, below, y + size.height / 2).x);
  route->labels[LABEL_MAIN] = (Label){true, {side * (reach + LABEL_OFFSET + size.width / 2), y}};
}

static void draw_edge(const Gates *gates, int edge, Track *track, Route *route) {
  const Layered *layered = gates->layered;
  const LevelGraph *graph = layered->graph;
  bool backward = runs_backward(graph, edge);
  int upper = backward ? graph->head[edge] : graph->tail[edge];
  int lower = backward ? graph->tail[edge] : graph->head[edge];
  const Exit *leaving = exit_at(layered, edge, upper), *arriving = exit_at(layered, edge, lower);
  track_of_edge(gates, edge, track);
  if (takes_lane(leaving))
    draw_exit(layered, leaving, upper, layered->bands[graph->level[upper]].down, &route->curve);
  else
    curve_start(&route->curve, track->stations[0].at);
  follow_track(gates, track, &route->curve);
  if (takes_lane(arriving)) {
    Curve lane = {0};
    draw_exit(layered, arriving, lower, -layered->bands[graph->level[lower]].up, &lane);
    curve_append_reversed(&route->curve, &lane);
    curve_free(&lane);
  }
  route->ended[backward] = leaving->kind != EXIT_CENTRE;
  route->ended[!backward] = arriving->kind != EXIT_CENTRE;
  if (backward) curve_reverse(&route->curve);
  place_label(gates, edge, route);
}

static void turn_to_page(Flow flow, Route *route) {
  for (int i = 0; i < route->curve.count; i++)
    route->curve.points[i] = to_page(flow, route->curve.points[i]);
  route->labels[LABEL_MAIN].centre = to_page(flow, route->labels[LABEL_MAIN].centre);
}

void layered_draw(Layered *layered, const double *x, Drawing *drawing) {
  const Scene *scene = layered->scene;
  const LevelGraph *graph = layered->graph;
  layered->x = x;
  shape_arcs(layered);
  stack_rows(layered, drawing);
  Gates gates = gates_new(layered);
  straighten_edges(&gates);
  Track track = {0};
  for (int e = 0; e < scene->edge_count; e++)
    if (graph->segment_start[e] < graph->segment_start[e + 1])
      draw_edge(&gates, e, &track, &drawing->routes[e]);
  free(track.stations);
  gates_free(&gates);
  for (int a = 0; a < graph->arc_count; a++)
    draw_arc(layered, a, &drawing->routes[graph->arcs[a].edge]);
  for (int e = 0; e < scene->edge_count; e++) turn_to_page(scene->flow, &drawing->routes[e]);
  for (int v = 0; v < scene->node_count; v++) {
    drawing->centres[v] = to_page(scene->flow, vertex_point(layered, v));
    loops_draw(scene, &layered->loops, v, loop_side(scene->flow), drawing);
  }
}

void layered_draw_guides(const Layered *layered, char *const *captions, Drawing *drawing) {
  Flow flow = layered->scene->flow;
  if (layered->graph->vertex_count == 0) return;
  double left = INFINITY, right = -INFINITY;
  for (int v = 0; v < layered->graph->vertex_count; v++) {
    left = min_double(left, layered->x[v] - layered->left[v] - GUIDE_OVERHANG);
    right = max_double(right, layered->x[v] + layered->right[v] + GUIDE_OVERHANG);
  }
  for (int level = 0; level < layered->rows->level_count; level++) {
    double y = layered->bands[layered->rows->row_of_level[level]].y;
    Curve *line = drawing_add_guide(drawing);
    curve_start(line, to_page(flow, (Point){left, y}));
    curve_line_to(line, to_page(flow, (Point){right, y}));
    if (!captions || !captions[level] || !*captions[level]) continue;
    double width = size_from_page(flow, caption_size(captions[level])).width;
    drawing_add_caption(drawing, captions[level],
                        to_page(flow, (Point){left - width / 2 - LABEL_OFFSET, y}));
  }
}
