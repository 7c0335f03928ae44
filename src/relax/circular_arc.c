#include "relax/circular_arc.h"

#define LEAST_BEND 1e-4 /* a straight line is an arc of this bend */
#define TINY 1e-9

double convex_gap(const Convex *a, const Convex *b) {
  Point between = point_sub(b->centre, a->centre);
  double distance = point_length(between);
  double gap = box_gap(box_around(a->centre, a->size), box_around(b->centre, b->size));
  if (distance < TINY) return gap;
  Point along = point_scale(between, 1 / distance);
  return max_double(gap, distance - convex_reach(a, along) - convex_reach(b, along));
}

/* A search spends its time here, on angles up to 2 or so. For those the series are exact to eight
 * digits, and quicker than the library. */
static inline Point small_turn(double angle) {
  double x = angle / 2, s = x * x;
  double sine =
      x * (1 - s * (1.0 / 6) *
                   (1 - s * 0.05 *
                            (1 - s * (1.0 / 42) * (1 - s * (1.0 / 72) * (1 - s * (1.0 / 110))))));
  double cosine =
      1 -
      s * 0.5 *
          (1 - s * (1.0 / 12) * (1 - s * (1.0 / 30) * (1 - s * (1.0 / 56) * (1 - s * (1.0 / 90)))));
  return (Point){1 - 2 * sine * sine, 2 * sine * cosine};
}

static inline double small_asin(double sine) {
  double s = sine * sine;
  return sine > 0.3 ? asin(sine) : sine * (1 + s * (1.0 / 6 + s * (3.0 / 40 + s * (15.0 / 336))));
}

static inline Point rotated(Point p, double cosine, double sine) {
  return point_step(point_scale(p, cosine), point_left(p), sine);
}

/* Of half the angle that the shape hides, on a circle that leaves its centre in this direction. */
static inline double hidden_sine(const Convex *shape, Point direction, double curvature) {
  double width = shape->size.width + TINY, height = shape->size.height + TINY;
  Point scaled = {direction.x * height, direction.y * width};
  double norm = shape->round ? point_length(scaled) : max_double(fabs(scaled.x), fabs(scaled.y));
  return min_double(width * height * curvature / (4 * norm), 1);
}

/* Sets where the arc comes out of the shape, and returns the angle that is hidden. */
static inline double show_end(CircularArc *arc, int end, const Convex *shape, double curvature) {
  double sense = end ? -arc->sense : arc->sense;
  Point radial = point_scale(point_sub(shape->centre, arc->centre), curvature);
  Point heading = point_scale(point_left(radial), sense);
  double sine = hidden_sine(shape, heading, curvature);
  sine = hidden_sine(shape, rotated(heading, sqrt(1 - sine * sine), sense * sine), curvature);
  radial = rotated(radial, 1 - 2 * sine * sine, sense * 2 * sine * sqrt(1 - sine * sine));
  arc->ends[end] = point_step(arc->centre, radial, arc->radius);
  arc->headings[end] = point_scale(point_left(radial), arc->sense);
  return 2 * small_asin(sine);
}

/* Whether the point's direction from the centre is one of the arc's. */
static inline bool faces(const CircularArc *arc, Point p) {
  bool after = point_dot(point_sub(p, arc->ends[0]), arc->headings[0]) >= 0;
  bool before = point_dot(point_sub(p, arc->ends[1]), arc->headings[1]) <= 0;
  return arc->length > M_PI * arc->radius ? after || before : after && before;
}

Point arc_radial(const CircularArc *arc, double share) {
  Point turn = small_turn(arc->sense * (share - 0.5) * arc->length / arc->radius);
  return rotated(point_scale(point_left(arc->along), -arc->sense), turn.x, turn.y);
}

static Box arc_bounds(const CircularArc *arc) {
  static const Point COMPASS[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  Box box = box_with((Box){arc->ends[0], arc->ends[0]}, arc->ends[1]);
  const Point *headings = arc->headings;
  if (headings[0].x * headings[1].x > 0 && headings[0].y * headings[1].y > 0 &&
      arc->length < M_PI * arc->radius)
    return box;
  for (int i = 0; i < COUNT_OF(COMPASS); i++) {
    Point extreme = point_step(arc->centre, COMPASS[i], arc->radius);
    if (faces(arc, extreme)) box = box_with(box, extreme);
  }
  return box;
}

static inline void set_circle(CircularArc *arc, Point from, Point to, double bend) {
  Point chord = point_sub(to, from), turn = small_turn(bend);
  if (point_dot(chord, chord) < TINY) chord = (Point){1, 0};
  double half_cosecant = 0.5 / turn.y;
  arc->centre =
      point_step(point_step(from, chord, 0.5), point_left(chord), -turn.x * half_cosecant);
  arc->radius = point_length(chord) * fabs(half_cosecant);
  arc->sense = bend > 0 ? -1 : 1;
  arc->whole[0] = from;
  arc->whole[1] = to;
}

CircularArc arc_between(const Convex *from, const Convex *to, double bend) {
  if (fabs(bend) < LEAST_BEND) bend = LEAST_BEND;
  CircularArc arc;
  set_circle(&arc, from->centre, to->centre, bend);
  double curvature = 1 / arc.radius;
  double hidden = show_end(&arc, 0, from, curvature) + show_end(&arc, 1, to, curvature);
  arc.length = (2 * fabs(bend) - hidden) * arc.radius;
  arc.along = arc.length > 1 ? point_unit(point_sub(arc.ends[1], arc.ends[0])) : arc.headings[0];
  arc.middle = point_step(arc.centre, point_left(arc.along), -arc.sense * arc.radius);
  arc.box = arc_bounds(&arc);
  return arc;
}

static inline Point nearer_end(const CircularArc *arc, Point p) {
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
static inline bool is_between_centres(const CircularArc *arc, Point p) {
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
  CircularArc arc;
  set_circle(&arc, from, to, bend);
  double start = atan2(from.y - arc.centre.y, from.x - arc.centre.x);
  curve_spiral(curve, arc.centre, arc.radius, start, arc.radius, start - 2 * bend);
}
