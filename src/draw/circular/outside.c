#include "draw/circular/outside.h"

#include "draw/circular/climb.h"
#include "draw/common/skyline.h"

#define GENTLEST (52 * DEGREE)
#define STEEPEST_WANTED (82 * DEGREE)
#define FAN_STEP (15 * DEGREE)
#define FAN_LIMIT (83 * DEGREE)
#define LONGEST_RUN 1000.0
#define HEADROOM 4.0 /* over a node, beyond the spacing */
#define LABEL_GAP 3.0
enum { CLIMB_SAMPLES = 8, CLIMB_PIECES = 3 };

/* The edges that leave one place in one direction. */
typedef struct {
  Climb top; /* of the last one routed; all zero before */
  int waiting;
} ClimbFan;

typedef struct {
  Circle *circle;
  Skyline skyline;
  ClimbFan *fans; /* for each place, clockwise and then counterclockwise */
} OutsideRouter;

/* One end of an edge. */
typedef struct {
  int place, other; /* the places of this end and of the other */
  int way;          /* 1 when the edge leaves counterclockwise, else -1 */
} Foot;

static ClimbFan *fan_at(const OutsideRouter *router, int place, int way) {
  return &router->fans[2 * (place % router->circle->count) + (way > 0)];
}

/* In the coordinates of a climb from this foot. */
static Point seen_from(const Circle *circle, Foot foot, Point p) {
  Point node = circle_point(circle, foot.place);
  return (Point){foot.way * circle->radius * atan2(point_cross(node, p), point_dot(node, p)),
                 point_length(p) - circle->radius};
}

static double run_over_slot(Circle *circle, Foot foot, double height, int slot) {
  const Polyline *obstacles = circle_slot(circle, slot);
  double run = INFINITY, wanted = run_at_angle(height, STEEPEST_WANTED);
  for (int i = 0; i < obstacles->count; i++) {
    Point p = seen_from(circle, foot, obstacles->points[i]);
    if (p.x > 0) run = min_double(run, run_through(height, p));
  }
  if (run >= wanted) return run;
  /* A gap holds only room for labels, which can go elsewhere. */
  bool is_gap = slot % 2;
  (is_gap ? circle_prefer_wider : circle_widen)(circle, slot, sqrt(wanted / run));
  return is_gap ? wanted : run;
}

static double run_over_climb(double height, Climb lower, double offset) {
  double run = INFINITY;
  for (int i = 1; i <= CLIMB_SAMPLES; i++) {
    Point p = climb_at(lower, (double)i / CLIMB_SAMPLES, NULL);
    p = point_add(p, (Point){offset - min_double(CIRCLE_CLEARANCE, offset / 2), CIRCLE_CLEARANCE});
    run = min_double(run, run_through(height, p));
  }
  return run;
}

static double run_under_point(const Circle *circle, Foot foot, double height, Point at) {
  Point p = seen_from(circle, foot, at);
  p.x += CIRCLE_CLEARANCE / 2;
  return p.x > 0 && p.y > 0 && p.y < height ? run_through(height, p) : 0;
}

/* The shortest run that keeps clear of the node's own self-loops and their labels. */
static double run_under_loops(const Circle *circle, Foot foot, double height) {
  int v = circle_node(circle, foot.place);
  double run = 0;
  for (int k = circle->loops.start[v]; k < circle->loops.start[v + 1]; k++) {
    int edge = circle->loops.items[k];
    const Route *route = &circle->drawing->routes[edge];
    for (int i = 0; i <= CLIMB_SAMPLES * curve_pieces(&route->curve); i++) {
      Point p = curve_at(&route->curve, (double)i / CLIMB_SAMPLES);
      run = max_double(run, run_under_point(circle, foot, height, p));
    }
    Box box =
        box_around(route->labels[LABEL_MAIN].centre, circle->scene->edges[edge].labels[LABEL_MAIN]);
    for (int i = 0; i < 4 && route->labels[LABEL_MAIN].placed; i++) {
      Point corner = {i % 2 ? box.low.x : box.high.x, i / 2 ? box.low.y : box.high.y};
      run = max_double(run, run_under_point(circle, foot, height, corner));
    }
  }
  return min_double(run, run_at_angle(height, GENTLEST / 2));
}

/* The longest run up to `run` that clears the nodes and the lower edges ahead. */
static double run_over_all(OutsideRouter *router, Foot foot, double height, double run) {
  Circle *circle = router->circle;
  double offset = 0;
  for (int place = foot.place; offset < run;) {
    if (place != foot.place) {
      Climb lower = fan_at(router, place, foot.way)->top;
      if (lower.height > 0) run = min_double(run, run_over_climb(height, lower, offset));
    }
    run = min_double(run, run_over_slot(circle, foot, height, 2 * place + foot.way));
    place += foot.way;
    offset = circle->radius * fabs(circle_angle(circle, place) - circle_angle(circle, foot.place));
    if (place != foot.other) run = min_double(run, run_over_slot(circle, foot, height, 2 * place));
  }
  return run;
}

static Climb plan_climb(OutsideRouter *router, Foot foot, double height, double length) {
  ClimbFan *fan = fan_at(router, foot.place, foot.way);
  double shortest = run_under_loops(router->circle, foot, height);
  double limit = min_double(FAN_LIMIT, climb_angle((Climb){height, shortest}));
  double angle = min_double(GENTLEST, limit - (fan->waiting - 1) * FAN_STEP / 2);
  angle = max_double(angle, GENTLEST / 2);
  if (fan->top.height > 0) {
    double below = climb_angle(fan->top);
    angle = below +
            clamp((limit - below) / fan->waiting, (M_PI / 2 - below) / 16 / fan->waiting, FAN_STEP);
  }
  double free_run = min_double(run_at_angle(height, angle), min_double(length / 2, LONGEST_RUN));
  Climb climb = {height, run_over_all(router, foot, height, free_run)};
  if (climb.run < shortest && climb.run < run_at_angle(height, angle))
    circle_widen(router->circle, 2 * foot.place + foot.way, sqrt(shortest / climb.run));
  fan->top = climb;
  fan->waiting--;
  return climb;
}

/* Appends the climb, or the same backwards, as Hermite pieces. */
static void draw_climb(const Circle *circle, Foot foot, Climb climb, Curve *curve) {
  bool rising = foot.way > 0;
  double turn = foot.way / circle->radius, step = (rising ? 1.0 : -1.0) / CLIMB_PIECES;
  Point control = {0, 0};
  for (int i = 0; i <= CLIMB_PIECES; i++) {
    Point speed, p = climb_at(climb, !rising + i * step, &speed);
    Point outward = point_polar(1, circle_angle(circle, foot.place) + turn * p.x);
    Point at = point_scale(outward, circle->radius + p.y);
    Point lead = point_step(point_scale(outward, speed.y), point_left(outward),
                            (circle->radius + p.y) * turn * speed.x);
    if (i > 0)
      curve_cubic_to(curve, control, point_step(at, lead, -step / 3), at);
    else if (rising)
      curve_start(curve, at);
    control = point_step(at, lead, step / 3);
  }
}

static void raise_over_slot(OutsideRouter *router, int slot) {
  const Polyline *obstacles = circle_slot(router->circle, slot);
  double furthest = 0;
  for (int i = 0; i < obstacles->count; i++)
    furthest = max_double(furthest, point_length(obstacles->points[i]));
  if (furthest > 0)
    skyline_raise(&router->skyline, slot, slot, furthest - router->circle->radius + HEADROOM);
}

/* An edge that ran along a band's outline would hide it. */
static void raise_over_bands(OutsideRouter *router, int place) {
  const Circle *circle = router->circle;
  const Clusters *clusters = &circle->scene->clusters;
  for (int c = clusters->of_node[circle_node(circle, place)]; c > 0; c = clusters->parent[c]) {
    if (!circle->bands->drawn[c]) continue;
    double height = circle->bands->sectors[c].outer - circle->radius + HEADROOM;
    skyline_raise(&router->skyline, 2 * place, 2 * place + 1, height);
  }
}

static void keep_room_for_label(OutsideRouter *router, const Bundle *bundle, Size label,
                                double height) {
  Circle *circle = router->circle;
  Point outward = point_polar(1, circle->angle[bundle->from] + bundle->angle / 2);
  double distance = circle->radius + height + LABEL_GAP + size_reach(label, outward);
  Box box = box_grown(box_around(point_scale(outward, distance), label), LABEL_GAP);
  circle_add_box(circle, box);
  Point furthest = {max_double(-box.low.x, box.high.x), max_double(-box.low.y, box.high.y)};
  int slot = circle_gap_slot(circle, outward);
  skyline_raise(&router->skyline, slot, slot, point_length(furthest) - circle->radius);
}

static void route_edge(OutsideRouter *router, const Bundle *bundle, int edge) {
  Circle *circle = router->circle;
  int first = 2 * bundle->from + 1, last = 2 * bundle->to - 1;
  double height = skyline_height(&router->skyline, first, last) + CIRCLE_SPACING - CIRCLE_CLEARANCE;
  double length = bundle->angle * circle->radius;
  Foot start = {bundle->from, bundle->to, 1}, end = {bundle->to, bundle->from, -1};
  Climb up = plan_climb(router, start, height, length);
  Climb down = plan_climb(router, end, height, length);
  Curve *curve = &circle->drawing->routes[edge].curve;
  draw_climb(circle, start, up, curve);
  if (length - up.run - down.run > 0.01)
    curve_spiral(curve, (Point){0, 0}, circle->radius + height,
                 circle_angle(circle, start.place) + up.run / circle->radius,
                 circle->radius + height,
                 circle_angle(circle, end.place) - down.run / circle->radius);
  draw_climb(circle, end, down, curve);
  circle_orient(circle, edge, bundle->from);
  skyline_raise(&router->skyline, first, last, height + CIRCLE_CLEARANCE);
  Size label = circle->scene->edges[edge].labels[LABEL_MAIN];
  if (has_size(label)) keep_room_for_label(router, bundle, label, height);
  /* An xlabel may be in the way here; drawing_finish finds it a spot beside the edges. */
  circle->drawing->node_labels[circle_node(circle, start.place)].placed = false;
  circle->drawing->node_labels[circle_node(circle, end.place)].placed = false;
}

void circle_route_outside(Circle *circle) {
  Bundles bundles = circle_bundles(circle, true);
  OutsideRouter router = {circle, skyline_new(2 * circle->count), NEW(ClimbFan, 2 * circle->count)};
  for (int slot = 0; slot < 2 * circle->count; slot++) raise_over_slot(&router, slot);
  for (int place = 0; place < circle->count; place++) raise_over_bands(&router, place);
  for (const Bundle *bundle = bundles.items; bundle < bundles.items + bundles.count; bundle++) {
    fan_at(&router, bundle->from, 1)->waiting += bundle->count;
    fan_at(&router, bundle->to, -1)->waiting += bundle->count;
  }
  for (const Bundle *bundle = bundles.items; bundle < bundles.items + bundles.count; bundle++)
    for (int i = 0; i < bundle->count; i++)
      route_edge(&router, bundle, bundles.edges[bundle->first + i]);
  circle_bundles_free(&bundles);
  skyline_free(&router.skyline);
  free(router.fans);
}
