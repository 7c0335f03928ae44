/* Points and boxes, in points of 1/72 inch. As in Graphviz, y grows upwards. */
#ifndef SUGI_SCENE_GEOMETRY_H
#define SUGI_SCENE_GEOMETRY_H

#include "base/numbers.h"

#include <math.h>
#include <stdbool.h>

#define POINTS_PER_INCH 72.0
#define DEGREE (M_PI / 180)

typedef struct {
  double x, y;
} Point;

typedef struct {
  double width, height;
} Size;

typedef struct {
  Point low, high;
} Box;

#define EMPTY_BOX ((Box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})

static inline Point point_add(Point a, Point b) { return (Point){a.x + b.x, a.y + b.y}; }
static inline Point point_sub(Point a, Point b) { return (Point){a.x - b.x, a.y - b.y}; }
static inline Point point_scale(Point a, double by) { return (Point){a.x * by, a.y * by}; }
/* `length` times `direction` away from `from`. */
static inline Point point_step(Point from, Point direction, double length) {
  return (Point){from.x + direction.x * length, from.y + direction.y * length};
}
static inline Point point_between(Point a, Point b, double t) {
  return point_step(a, point_sub(b, a), t);
}
static inline double point_dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
static inline double point_cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
static inline double point_length(Point a) { return sqrt(point_dot(a, a)); }
static inline double point_distance(Point a, Point b) { return point_length(point_sub(a, b)); }
/* The zero vector stays zero. */
static inline Point point_unit(Point a) {
  double length = point_length(a);
  return length > 0 ? point_scale(a, 1 / length) : a;
}
/* A quarter turn counterclockwise. */
static inline Point point_left(Point a) { return (Point){-a.y, a.x}; }
static inline Point point_polar(double radius, double angle) {
  return (Point){radius * cos(angle), radius * sin(angle)};
}

static inline Box box_around(Point centre, Size size) {
  return (Box){{centre.x - size.width / 2, centre.y - size.height / 2},
               {centre.x + size.width / 2, centre.y + size.height / 2}};
}
static inline Box box_union(Box a, Box b) {
  return (Box){{min_double(a.low.x, b.low.x), min_double(a.low.y, b.low.y)},
               {max_double(a.high.x, b.high.x), max_double(a.high.y, b.high.y)}};
}
static inline Box box_with(Box box, Point p) { return box_union(box, (Box){p, p}); }
static inline Box box_grown(Box box, double margin) {
  return (Box){{box.low.x - margin, box.low.y - margin},
               {box.high.x + margin, box.high.y + margin}};
}
static inline Box box_moved(Box box, Point by) {
  return (Box){point_add(box.low, by), point_add(box.high, by)};
}
static inline Point box_centre(Box box) { return point_between(box.low, box.high, 0.5); }
static inline Size box_size(Box box) {
  return (Size){box.high.x - box.low.x, box.high.y - box.low.y};
}
static inline bool box_is_empty(Box box) { return box.low.x > box.high.x; }
static inline bool box_contains(Box box, Point p) {
  return box.low.x <= p.x && p.x <= box.high.x && box.low.y <= p.y && p.y <= box.high.y;
}
/* Touching is not meeting. */
static inline bool boxes_meet(Box a, Box b) {
  return a.low.x < b.high.x && b.low.x < a.high.x && a.low.y < b.high.y && b.low.y < a.high.y;
}
/* How far a box of this size reaches from its centre along a unit direction. */
static inline double size_reach(Size size, Point direction) {
  return (fabs(direction.x) * size.width + fabs(direction.y) * size.height) / 2;
}

/* The point at this y on the line through a and b. */
static inline Point point_at_height(Point a, Point b, double y) {
  return (Point){a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y), y};
}

/* To the nearest point between a and b. */
double distance_to_line(Point p, Point a, Point b);
/* Whether the line from a to b crosses that from c to d, and if so where; `at` may be NULL. A point on
 * the other line counts as right of it, so a chain of lines crosses once at a joint. */
static inline bool lines_cross(Point a, Point b, Point c, Point d, Point *at) {
  Point along = point_sub(b, a), other = point_sub(d, c);
  if ((point_cross(along, point_sub(c, a)) > 0) == (point_cross(along, point_sub(d, a)) > 0))
    return false;
  double before = point_cross(other, point_sub(a, c)), after = point_cross(other, point_sub(b, c));
  if ((before > 0) == (after > 0)) return false;
  if (at) *at = point_step(a, along, before / (before - after));
  return true;
}
/* Whether the straight line from a to b enters the box. */
bool line_meets_box(Point a, Point b, Box box);

#endif
