/* An arc's tilt is the angle at which it leaves the circle. A straight chord's is half the angle
 * that it spans, and a tilt below zero bulges out of the circle. */
#include "draw/circular/inside.h"

#define RIGHT_ANGLE (M_PI / 2)
#define STEEPEST_WANTED (72 * DEGREE)
#define RIM_SPREAD (50 * DEGREE) /* of parallel edges between neighbours, to either side */
#define PARALLEL_SPACING 13.0    /* at the middle; their ends lie closer */
#define LABEL_SPACING 2.2        /* times a label's reach, since arcs close in towards their ends */
#define LEAST_SAG 0.05
#define LABEL_GAP 3.0
#define FAN_STEP (7 * DEGREE)
#define FAN_LIMIT (65 * DEGREE)
#define TIGHTEST_WANTED 0.75 /* of parallel edges, as a share of their spacing */
enum {
  LONGEST_INSPECTED = 128, /* places; a longer chord tilts as much as any bent one before */
  LONGEST_WIDENED = 10,    /* for the sake of its parallel edges */
};

typedef struct {
  Circle *circle;
  Bundles bundles;
  double *tilt;      /* of each bundle's innermost edge */
  int *newest;       /* by place: the last bundle routed from there, or -1 */
  int *older;        /* by bundle: the one before it from the same place */
  double steepest;   /* of the bent arcs so far */
  double node_depth; /* no node's obstacle lies deeper inside the circle */
} ChordRouter;

/* The straight line between a bundle's ends. */
typedef struct {
  Point from, to, along, inward;
  double half_length, tilt;
} Secant;

static Secant secant_of(const Circle *circle, const Bundle *bundle) {
  Point from = circle_point(circle, bundle->from), to = circle_point(circle, bundle->to);
  Point along = point_unit(point_sub(to, from));
  return (Secant){
      from, to, along, point_left(along), point_distance(from, to) / 2, bundle->angle / 2};
}

/* An arc's sag is how far its middle lies inward of the secant. */
static double sag_of(const Secant *secant, double tilt) {
  return secant->half_length * tan((tilt - secant->tilt) / 2);
}

static double tilt_for_sag(const Secant *secant, double sag) {
  return secant->tilt + 2 * atan(sag / secant->half_length);
}

static double tilt_through(const Secant *secant, Point p) {
  Point first = point_sub(p, secant->from), second = point_sub(secant->to, p);
  return secant->tilt + atan2(point_cross(second, first), point_dot(first, second));
}

static double tilt_past_slot(Circle *circle, const Secant *secant, int slot) {
  const Polyline *obstacles = circle_slot(circle, slot);
  double tilt = -RIGHT_ANGLE;
  for (int i = 0; i < obstacles->count; i++)
    tilt = max_double(tilt, tilt_through(secant, obstacles->points[i]));
  double wanted = clamp(secant->tilt + 10 * DEGREE, STEEPEST_WANTED, RIGHT_ANGLE - 5 * DEGREE);
  if (tilt > wanted + 1e-6)
    circle_widen(circle, slot, tan(min_double(tilt, 3) / 2) / tan(wanted / 2));
  return tilt;
}

/* Works from each end towards the middle, until the arc runs deeper than any node. */
static double tilt_past_nodes(ChordRouter *router, const Bundle *bundle, const Secant *secant) {
  Circle *circle = router->circle;
  double tilt = -RIGHT_ANGLE, floor = max_double(0, 1 - router->node_depth / circle->radius);
  for (int way = 1; way >= -1; way -= 2) {
    int place = (way > 0 ? bundle->from : bundle->to) + way;
    for (; place > bundle->from && place < bundle->to; place += way) {
      tilt = max_double(tilt, tilt_past_slot(circle, secant, 2 * place));
      double reached = bundle->count > 1 ? tilt : max_double(tilt, secant->tilt);
      if (tilt_through(secant, point_scale(circle_point(circle, place), floor)) < reached) break;
    }
  }
  return tilt;
}

/* Where a place lands on the positive axis when a Möbius map sends the bundle's ends to 0 and
 * infinity, and so its arcs to rays. Returns the square root. */
static double root_position(const Circle *circle, const Bundle *bundle, int place) {
  double angle = circle_angle(circle, place) - circle->angle[bundle->from];
  return sqrt(sin(angle / 2) / sin((bundle->angle - angle) / 2));
}

static bool is_bent(const ChordRouter *router, int bundle) {
  return router->tilt[bundle] > router->bundles.items[bundle].angle / 2;
}

/* The least tilt that passes under bundle `inner`, which begins at `place`. */
static double tilt_past_bundle(const ChordRouter *router, const Bundle *outer, int inner,
                               int place) {
  const Bundle *bundle = &router->bundles.items[inner];
  int end = place + bundle->to - bundle->from;
  double tilt = router->tilt[inner];
  if (place == outer->from || end == outer->to) {
    /* Edges from one node fan out, but by less than straight ones, which so catch up. */
    double step = max_double((outer->angle - bundle->angle) / 4, FAN_STEP * (1 - tilt / FAN_LIMIT));
    tilt += min_double(outer->count > 1 ? FAN_STEP / 2 : step, (RIGHT_ANGLE - tilt) / 2);
  } else {
    Secant secant = secant_of(router->circle, bundle);
    double padded = tilt_for_sag(&secant, sag_of(&secant, tilt) + CIRCLE_SPACING);
    double near = root_position(router->circle, outer, place);
    double far = root_position(router->circle, outer, end);
    tilt = min_double(tilt, 2 * atan(tan(padded / 2) * (far - near) / (far + near)));
  }
  return is_bent(router, inner) ? tilt : min_double(tilt, outer->angle / 2);
}

static double tilt_past_enclosed(const ChordRouter *router, const Bundle *outer) {
  if (outer->to - outer->from > LONGEST_INSPECTED)
    return max_double(router->steepest, outer->angle / 2);
  double tilt = -RIGHT_ANGLE;
  for (int place = outer->from; place < outer->to; place++) {
    /* The longest one from here covers the others. */
    int inner = router->newest[place % router->circle->count];
    const Bundle *items = router->bundles.items;
    while (inner >= 0 && place + items[inner].to - items[inner].from > outer->to)
      inner = router->older[inner];
    if (inner >= 0 && (outer->count > 1 || is_bent(router, inner)))
      tilt = max_double(tilt, tilt_past_bundle(router, outer, inner, place));
  }
  return tilt;
}

static Size label_of(const ChordRouter *router, const Bundle *bundle, int member) {
  int edge = router->bundles.edges[bundle->first + member];
  return router->circle->scene->edges[edge].labels[LABEL_MAIN];
}

/* Between a member and the next one inward. The outer half of a bundle has its labels on the outer
 * side of each edge, and the inner half on the inner side. */
static double room_after(const ChordRouter *router, const Bundle *bundle, int member,
                         Point inward) {
  int half = (bundle->count + 1) / 2;
  if (member + 1 == half) return PARALLEL_SPACING;
  Size label = label_of(router, bundle, member < half ? member + 1 : member);
  return PARALLEL_SPACING + LABEL_SPACING * size_reach(label, inward);
}

static void draw_arc(Curve *curve, const Secant *secant, double sag) {
  curve_start(curve, secant->from);
  if (fabs(sag) < LEAST_SAG) {
    curve_line_to(curve, secant->to);
    return;
  }
  double bend = 2 * atan(sag / secant->half_length), radius = secant->half_length / sin(bend);
  Point centre =
      point_step(point_between(secant->from, secant->to, 0.5), secant->inward, sag - radius);
  double start = atan2(secant->from.y - centre.y, secant->from.x - centre.x);
  curve_spiral(curve, centre, fabs(radius), start, fabs(radius), start - 2 * bend);
}

static double obstacle_reach(const Circle *circle, int place, Point direction) {
  const Polyline *obstacles = circle_slot(circle, 2 * place);
  double reach = -INFINITY;
  for (int i = 0; i < obstacles->count; i++)
    reach = max_double(reach, point_dot(obstacles->points[i], direction));
  return reach - point_dot(circle_point(circle, place), direction);
}

/* The outermost edge between two neighbours has its label outside, midway between their rims. */
static void label_neighbours_edge(ChordRouter *router, const Bundle *bundle, const Secant *secant,
                                  double sag) {
  Circle *circle = router->circle;
  Route *route = &circle->drawing->routes[router->bundles.edges[bundle->first]];
  Point middle = point_step(point_between(secant->from, secant->to, 0.5), secant->inward, sag);
  if (bundle->count > 1)
    circle_add_obstacle(circle, 2 * bundle->from + 1,
                        point_step(middle, secant->inward, -CIRCLE_CLEARANCE));
  Size label = label_of(router, bundle, 0);
  if (!has_size(label)) return;
  double shift = obstacle_reach(circle, bundle->from, secant->along) -
                 obstacle_reach(circle, bundle->to, point_scale(secant->along, -1));
  Point centre = point_step(point_step(middle, secant->along, shift / 2), secant->inward,
                            -size_reach(label, secant->inward) - LABEL_GAP);
  route->labels[LABEL_MAIN] = (Label){true, centre};
  circle_add_box(circle, box_grown(box_around(centre, label), LABEL_GAP));
}

/* Spreads the members about the secant as far as the two tilts allow. Returns the tilt that clears
 * the last one. */
static double draw_bundle(ChordRouter *router, const Bundle *bundle, const Secant *secant,
                          double least, double most) {
  Circle *circle = router->circle;
  double width = 0, low = sag_of(secant, least), high = sag_of(secant, most);
  for (int i = 0; i + 1 < bundle->count; i++)
    width += room_after(router, bundle, i, secant->inward);
  double squeeze = width > high - low ? (high - low) / width : 1;
  double sag = clamp(-width / 2, low, high - width * squeeze);
  if (bundle->to == bundle->from + 1) {
    if (squeeze < 1) circle_widen(circle, 2 * bundle->from + 1, 1 / squeeze);
    label_neighbours_edge(router, bundle, secant, sag);
  } else if (squeeze < TIGHTEST_WANTED && bundle->to - bundle->from <= LONGEST_WIDENED) {
    for (int place = bundle->from; place < bundle->to; place++)
      circle_prefer_wider(circle, 2 * place + 1, TIGHTEST_WANTED / squeeze);
  }
  for (int i = 0; i < bundle->count; i++) {
    int edge = router->bundles.edges[bundle->first + i];
    if (i > 0) sag += squeeze * room_after(router, bundle, i - 1, secant->inward);
    draw_arc(&circle->drawing->routes[edge].curve, secant, sag);
    circle_orient(circle, edge, bundle->from);
  }
  Size label = label_of(router, bundle, bundle->count - 1);
  if (circle->needs_room[router->bundles.edges[bundle->first + bundle->count - 1]])
    sag = min_double(sag + LABEL_SPACING * size_reach(label, secant->inward) + LABEL_GAP,
                     max_double(high, sag));
  return tilt_for_sag(secant, sag);
}

static void route_bundle(ChordRouter *router, int index) {
  const Bundle *bundle = &router->bundles.items[index];
  Secant secant = secant_of(router->circle, bundle);
  double least = secant.tilt - RIM_SPREAD, most = secant.tilt + RIM_SPREAD;
  if (bundle->to > bundle->from + 1) {
    least =
        max_double(tilt_past_nodes(router, bundle, &secant), tilt_past_enclosed(router, bundle));
    least = min_double(least, RIGHT_ANGLE);
    /* Some tilt must be left for the edges that enclose this one. */
    most = (max_double(least, secant.tilt) + RIGHT_ANGLE) / 2;
  } else if (router->circle->count > 2) {
    most = min_double(most, (secant.tilt + 3 * RIGHT_ANGLE) / 4);
  }
  router->tilt[index] = draw_bundle(router, bundle, &secant, least, most);
  if (is_bent(router, index)) router->steepest = max_double(router->steepest, router->tilt[index]);
  router->older[index] = router->newest[bundle->from];
  router->newest[bundle->from] = index;
}

static double deepest_obstacle(const Circle *circle) {
  double depth = 0;
  for (int place = 0; place < circle->count; place++) {
    Point inward = point_polar(-1, circle->angle[place]);
    depth = max_double(depth, obstacle_reach(circle, place, inward));
  }
  return depth;
}

void circle_route_inside(Circle *circle) {
  ChordRouter router = {.circle = circle,
                        .bundles = circle_bundles(circle, false),
                        .newest = ints_filled(circle->count, -1),
                        .node_depth = deepest_obstacle(circle)};
  router.tilt = NEW(double, router.bundles.count);
  router.older = NEW(int, router.bundles.count);
  for (int i = 0; i < router.bundles.count; i++) route_bundle(&router, i);
  circle_bundles_free(&router.bundles);
  free(router.tilt);
  free(router.newest);
  free(router.older);
}
