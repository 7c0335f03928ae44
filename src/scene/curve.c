#include "scene/curve.h"

#include "base/memory.h"

#include <string.h>

enum { DEEPEST_SPLIT = 10 };

static void push(Curve *curve, Point p) {
  if (curve->count == curve->capacity)
    RESERVE(Point, curve->points, curve->capacity, curve->count + 1);
  curve->points[curve->count++] = p;
}

void curve_start(Curve *curve, Point at) {
  curve->count = 0;
  push(curve, at);
}

void curve_cubic_to(Curve *curve, Point first_control, Point second_control, Point to) {
  push(curve, first_control);
  push(curve, second_control);
  push(curve, to);
}

void curve_line_to(Curve *curve, Point to) {
  Point from = curve_end(curve);
  curve_cubic_to(curve, point_between(from, to, 1.0 / 3), point_between(from, to, 2.0 / 3), to);
}

void curve_spiral(Curve *curve, Point centre, double from_radius, double from_angle,
                  double to_radius, double to_angle) {
  int pieces = 1 + (int)(fabs(to_angle - from_angle) / (M_PI / 4));
  double turn = (to_angle - from_angle) / pieces, rise = (to_radius - from_radius) / pieces;
  /* With this handle length in place of turn / 3, an arc's middle lies on its circle. */
  double handle = 4.0 / 3 * tan(turn / 4);
  Point control = {0, 0};
  for (int i = 0; i <= pieces; i++) {
    double radius = from_radius + rise * i;
    Point outward = point_polar(1, from_angle + turn * i), at = point_step(centre, outward, radius);
    Point lead = point_step(point_scale(outward, rise / 3), point_left(outward), radius * handle);
    if (i > 0)
      curve_cubic_to(curve, control, point_sub(at, lead), at);
    else if (curve->count == 0)
      curve_start(curve, at);
    control = point_add(at, lead);
  }
}

void curve_append_reversed(Curve *curve, const Curve *other) {
  for (int i = other->count - 2; i >= 0; i--) push(curve, other->points[i]);
}

void curve_reverse(Curve *curve) {
  for (int i = 0, j = curve->count - 1; i < j; i++, j--) {
    Point p = curve->points[i];
    curve->points[i] = curve->points[j];
    curve->points[j] = p;
  }
}

void curve_free(Curve *curve) {
  free(curve->points);
  *curve = (Curve){0};
}

/* De Casteljau: halves[0..3] is the part before t, and halves[3..6] the part after. */
static inline void split(const Point *piece, double t, Point *halves) {
  Point middle = point_between(piece[1], piece[2], t);
  halves[0] = piece[0];
  halves[1] = point_between(piece[0], piece[1], t);
  halves[5] = point_between(piece[2], piece[3], t);
  halves[6] = piece[3];
  halves[2] = point_between(halves[1], middle, t);
  halves[4] = point_between(middle, halves[5], t);
  halves[3] = point_between(halves[2], halves[4], t);
}

static int piece_at(const Curve *curve, double t) {
  return (int)clamp(t, 0, curve_pieces(curve) - 1);
}

Point curve_at(const Curve *curve, double t) {
  int piece = piece_at(curve, t);
  Point halves[7];
  split(curve->points + 3 * piece, t - piece, halves);
  return halves[3];
}

Point curve_heading(const Curve *curve, double t) {
  /* A chord, since the derivative vanishes where a control point sits on its end. */
  return point_unit(point_sub(curve_at(curve, min_double(t + 1e-4, curve_pieces(curve))),
                              curve_at(curve, max_double(t - 1e-4, 0))));
}

void curve_trim(Curve *curve, double from, double to) {
  int first = piece_at(curve, from), last = max_int(first, piece_at(curve, ceil(to) - 1));
  Point halves[7];
  split(curve->points + 3 * last, to - last, halves);
  memcpy(curve->points + 3 * last, halves, 4 * sizeof(Point));
  double length = first == last ? to - last : 1;
  split(curve->points + 3 * first, length > 0 ? (from - first) / length : 0, halves);
  memcpy(curve->points + 3 * first, halves + 3, 4 * sizeof(Point));
  curve->count = 3 * (last - first) + 4;
  memmove(curve->points, curve->points + 3 * first, (size_t)curve->count * sizeof(Point));
}

Box curve_bounds(const Curve *curve) {
  enum { SAMPLES = 16 };
  Box box = EMPTY_BOX;
  for (int i = 0; i < curve->count; i += 3) box = box_with(box, curve->points[i]);
  for (int piece = 0; piece < curve_pieces(curve); piece++) {
    const Point *points = curve->points + 3 * piece;
    if (box_contains(box, points[1]) && box_contains(box, points[2])) continue;
    for (int i = 1; i < SAMPLES; i++)
      box = box_with(box, curve_at(curve, piece + (double)i / SAMPLES));
  }
  return box;
}

static void add_corner(Polyline *line, Point p) {
  RESERVE(Point, line->points, line->capacity, line->count + 1);
  line->points[line->count++] = p;
}

static void flatten_piece(const Point *piece, double tolerance, int depth, Polyline *line) {
  if (depth == DEEPEST_SPLIT || (distance_to_line(piece[1], piece[0], piece[3]) <= tolerance &&
                                 distance_to_line(piece[2], piece[0], piece[3]) <= tolerance)) {
    add_corner(line, piece[3]);
    return;
  }
  Point halves[7];
  split(piece, 0.5, halves);
  flatten_piece(halves, tolerance, depth + 1, line);
  flatten_piece(halves + 3, tolerance, depth + 1, line);
}

void curve_flatten(const Curve *curve, double tolerance, Polyline *line) {
  line->count = 0;
  if (curve->count) add_corner(line, curve->points[0]);
  for (int piece = 0; piece < curve_pieces(curve); piece++)
    flatten_piece(curve->points + 3 * piece, tolerance, 0, line);
}
