/* unfold_trunks: each of the user's edges, from the parts that were drawn. */
#include "draw/trunks/trunks.h"

#define SAME_POINT 0.01

static Point point_of(const Curve *curve, bool backwards, int i) {
  return curve->points[backwards ? curve->count - 1 - i : i];
}

static void follow(const Curve *part, bool backwards, Curve *curve) {
  for (int i = 1; i < part->count; i += 3)
    curve_cubic_to(curve, point_of(part, backwards, i), point_of(part, backwards, i + 1),
                   point_of(part, backwards, i + 2));
}

/* The curves of a trunk part just behind its point, so each would tilt its arrowhead a little. */
static void align_arrowhead(Route *route, End end, Point heading) {
  Curve *curve = &route->curve;
  Point *base = end == END_TAIL ? curve->points : curve->points + curve->count - 1;
  Point *control = end == END_TAIL ? base + 1 : base - 1;
  Point shift = point_sub(
      point_step(route->tips[end], heading, point_distance(*base, route->tips[end])), *base);
  *base = point_add(*base, shift);
  *control = point_add(*control, shift);
}

static void align_arrowheads(const Scene *scene, Drawing *drawn) {
  int last_trunk = 0;
  for (int end = 0; end < 2 * scene->edge_count; end++)
    last_trunk = max_int(last_trunk, scene->edges[end / 2].ends[end % 2].trunk);
  Point *headings = NEW(Point, last_trunk + 1); /* of each trunk's first arrowhead */
  for (int e = 0; e < scene->edge_count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      Route *route = &drawn->routes[e];
      const SceneEnd *own = &scene->edges[e].ends[end];
      if (!own->trunk || own->cluster || !route->tipped[end]) continue;
      Point base = point_of(&route->curve, end == END_HEAD, 0), *common = &headings[own->trunk];
      Point heading = point_unit(point_sub(base, route->tips[end]));
      if (point_length(*common) == 0) *common = heading;
      if (point_dot(heading, *common) > M_SQRT1_2) align_arrowhead(route, end, *common);
    }
  free(headings);
}

static void unfold_edge(const SceneEdge *edge, const int *steps, int count, const Drawing *drawn,
                        Route *route) {
  const int ends[] = {steps[0], steps[count - 1] ^ 1}; /* of the parts: 2 * part + End */
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    const Route *part = &drawn->routes[ends[end] / 2];
    route->tipped[end] = part->tipped[ends[end] % 2] && edge->ends[end].arrow > 0;
    route->tips[end] = part->tipped[ends[end] % 2] ? part->tips[ends[end] % 2]
                                                   : point_of(&part->curve, ends[end] % 2, 0);
    route->labels[LABEL_TAIL + end] = part->labels[LABEL_TAIL + ends[end] % 2];
  }
  /* Under a twin's arrowhead, the edge goes on to the tip. */
  Point start = point_of(&drawn->routes[steps[0] / 2].curve, steps[0] % 2, 0);
  curve_start(&route->curve, route->tipped[END_TAIL] ? start : route->tips[END_TAIL]);
  if (point_distance(curve_end(&route->curve), start) > SAME_POINT)
    curve_line_to(&route->curve, start);
  for (const int *step = steps; step < steps + count; step++) {
    const Route *part = &drawn->routes[*step / 2];
    follow(&part->curve, *step % 2, &route->curve);
    if (part->labels[LABEL_MAIN].placed) route->labels[LABEL_MAIN] = part->labels[LABEL_MAIN];
    if (part->labels[LABEL_EXTERNAL].placed)
      route->labels[LABEL_EXTERNAL] = part->labels[LABEL_EXTERNAL];
  }
  if (!route->tipped[END_HEAD] &&
      point_distance(curve_end(&route->curve), route->tips[END_HEAD]) > SAME_POINT)
    curve_line_to(&route->curve, route->tips[END_HEAD]);
}

void unfold_trunks(const Trunks *trunks, const Scene *scene, Drawing *drawn, Drawing *drawing) {
  align_arrowheads(&trunks->scene, drawn);
  for (int e = 0; e < scene->edge_count; e++)
    unfold_edge(&scene->edges[e], trunks->steps.items + trunks->step_start[e],
                trunks->step_start[e + 1] - trunks->step_start[e], drawn, &drawing->routes[e]);
  /* All but the routes is the same, for the user's nodes come first. */
  Drawing unfolded = *drawn;
  unfolded.node_count = drawing->node_count;
  unfolded.edge_count = drawing->edge_count;
  unfolded.routes = drawing->routes;
  drawing->routes = drawn->routes;
  drawing->edge_count = drawn->edge_count;
  *drawn = *drawing;
  *drawing = unfolded;
}
