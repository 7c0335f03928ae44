#include "relax/circular_arc.h"

#define LEAST_BEND 1e-4 /* a straight line is an arc of this bend */
#define TINY 1e-9

static double box_gap(Box a, Box b) {
  return max_double(max_double(a.low.x - b.high.x, b.low.x - a.high.x),
                    max_double(a.low.y - b.high.y, b.low.y - a.high.y));
}

double convex_gap(const Convex *a, const Convex *b) {
  Point between = point_sub(b->centre, a->centre);
  double distance = point_length(between);
  double gap = box_gap(box_around(a->centre, a->size), box_around(b->centre, b->size));
  if (distance < TINY) return gap;
  Point along = point_scale(between, 1 / distance);
  return max_double(gap, distance - convex_reach(a, along) - convex_reach(b, along));
}

static double exit_distance(const Convex *shape, Point direction) {
  Point scaled = {direction.x / (shape->size.width + TINY),
                  direction.y / (shape->size.height + TINY)};
  return 0.5 / (shape->round ? point_length(scaled) : max_double(fabs(scaled.x), fabs(scaled.y)));
}

/* The angle of its circle that the shape hides, of an arc that leaves its centre in `heading`. */
static double hidden_angle(const CircularArc *arc, const Convex *shape, Point heading) {
  Point inward = point_scale(point_sub(arc->centre, shape->centre), 1 / arc->radius);
  double sine = min_double(exit_distance(shape, heading) / (2 * arc->radius), 1);
  Point chord = point_step(point_scale(heading, sqrt(1 - sine * sine)), inward, sine);
  return 2 * asin(min_double(exit_distance(shape, chord) / (2 * arc->radius), 1));
}

/* Whether the point's direction from the centre is one of the arc's. */
static bool faces(const CircularArc *arc, Point p) {
  bool after = point_dot(point_sub(p, arc->ends[0]), arc->headings[0]) >= 0;
  bool before = point_dot(point_sub(p, arc->ends[1]), arc->headings[1]) <= 0;
  return arc->length > M_PI * arc->radius ? after || before : after && before;
}

Point arc_radial(const CircularArc *arc, double share) {
  return point_polar(1, arc->start + arc->sense * share * arc->length / arc->radius);
}

static Box arc_bounds(const CircularArc *arc) {
  static const Point COMPASS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  Box box = box_with((Box){arc->ends[0], arc->ends[0]}, arc->ends[1]);
  for (int i = 0; i < COUNT_OF(COMPASS); i++) {
    Point extreme = point_step(arc->centre, COMPASS[i], arc->radius);
    if (faces(arc, extreme)) box = box_with(box, extreme);
  }
  return box;
}

static CircularArc circle_through(Point from, Point to, double bend) {
  Point chord = point_sub(to, from);
  if (point_dot(chord, chord) < TINY) chord = (Point){1, 0};
  Point turn = point_polar(1, bend);
  CircularArc arc = {
      .centre = point_step(point_step(from, chord, 0.5), point_left(chord), -turn.x / turn.y / 2),
      .radius = point_length(chord) / fabs(2 * turn.y),
      .sense = bend > 0 ? -1 : 1,
      .whole = {from, to}};
  arc.start = atan2(from.y - arc.centre.y, from.x - arc.centre.x);
  return arc;
}

CircularArc arc_between(const Convex *from, const Convex *to, double bend) {
  if (fabs(bend) < LEAST_BEND) bend = LEAST_BEND;
  CircularArc arc = circle_through(from->centre, to->centre, bend);
  double scale = arc.sense / arc.radius;
  double first =
      hidden_angle(&arc, from, point_scale(point_left(point_sub(from->centre, arc.centre)), scale));
  double last =
      hidden_angle(&arc, to, point_scale(point_left(point_sub(to->centre, arc.centre)), -scale));
  arc.start += arc.sense * first;
  arc.length = (2 * fabs(bend) - first - last) * arc.radius;
  for (int end = 0; end < 2; end++) {
    Point radial = arc_radial(&arc, end);
    arc.ends[end] = point_step(arc.centre, radial, arc.radius);
    arc.headings[end] = point_scale(point_left(radial), arc.sense);
  }
  arc.middle = point_step(arc.centre, arc_radial(&arc, 0.5), arc.radius);
  arc.box = arc_bounds(&arc);
  return arc;
}

static Point nearer_end(const CircularArc *arc, Point p) {
  Point first = point_sub(p, arc->ends[0]), last = point_sub(p, arc->ends[1]);
  return arc->ends[point_dot(last, last) < point_dot(first, first)];
}

double arc_distance(const CircularArc *arc, Point p) {
  return faces(arc, p) ? fabs(point_distance(p, arc->centre) - arc->radius)
                       : point_distance(p, nearer_end(arc, p));
}

/* The largest point_dot(p, direction) over the arc. */
static double arc_reach(const CircularArc *arc, Point direction) {
  Point extreme = point_step(arc->centre, direction, arc->radius);
  if (faces(arc, extreme)) return point_dot(extreme, direction);
  return max_double(point_dot(arc->ends[0], direction), point_dot(arc->ends[1], direction));
}

double arc_gap(const CircularArc *arc, const Convex *shape) {
  Point radial = point_sub(shape->centre, arc->centre);
  double distance = point_length(radial) + TINY;
  radial = point_scale(radial, 1 / distance);
  double gap = fabs(distance - arc->radius) - convex_reach(shape, radial);
  if (distance < arc->radius)
    gap = arc->radius -
          point_length((Point){arc->radius - gap, convex_reach(shape, point_left(radial))});
  gap = max_double(gap, box_gap(arc->box, box_around(shape->centre, shape->size)));
  if (faces(arc, shape->centre)) return gap;
  Point away = point_unit(point_sub(shape->centre, nearer_end(arc, shape->centre)));
  if (point_dot(away, away) == 0) return gap;
  return max_double(gap, point_dot(shape->centre, away) - convex_reach(shape, away) -
                             arc_reach(arc, away));
}

/* For a point of its circle. */
static bool is_between_centres(const CircularArc *arc, Point p) {
  Point first = point_sub(p, arc->whole[0]), second = point_sub(arc->whole[1], p);
  return point_cross(first, second) * arc->sense > 0 && point_dot(first, first) > 1 &&
         point_dot(second, second) > 1;
}

int arc_crossings(const CircularArc *a, const CircularArc *b, double *cosine) {
  Point between = point_sub(b->centre, a->centre);
  double distance = point_length(between), sum = a->radius + b->radius;
  if (distance >= sum || distance <= fabs(a->radius - b->radius) + TINY) return 0;
  double along = (distance + (a->radius - b->radius) * sum / distance) / 2;
  double aside = sqrt(max_double((a->radius - along) * (a->radius + along), 0));
  Point foot = point_step(a->centre, between, along / distance);
  int count = 0;
  for (int side = -1; side <= 1; side += 2) {
    Point p = point_step(foot, point_left(between), side * aside / distance);
    if (!is_between_centres(a, p) || !is_between_centres(b, p)) continue;
    count++;
    *cosine = point_dot(point_sub(p, a->centre), point_sub(p, b->centre)) / (a->radius * b->radius);
  }
  return count;
}

void curve_bent_line(Curve *curve, Point from, Point to, double bend) {
  curve_start(curve, from);
  if (fabs(bend) < LEAST_BEND) {
    curve_line_to(curve, to);
    return;
  }
  CircularArc arc = circle_through(from, to, bend);
  curve_spiral(curve, arc.centre, arc.radius, arc.start, arc.radius, arc.start - 2 * bend);
}
