#include "draw/radial_polar.h"

#define TOLERANCE 0.04
#define WIDEST_PIECE (M_PI / 3)
enum { DEEPEST_SPLIT = 16 };

static Polar between(Polar a, Polar b, double t) {
  return (Polar){a.radius + (b.radius - a.radius) * t, a.angle + (b.angle - a.angle) * t};
}

static Point on_page(Polar p) { return point_polar(p.radius, p.angle); }

/* parts[0..3] is the part before t, and parts[3..6] the part after. */
static void split_polar(const Polar *piece, double t, Polar *parts) {
  Polar row[4] = {piece[0], piece[1], piece[2], piece[3]};
  for (int left = 3; left >= 0; left--) {
    parts[3 - left] = row[0];
    parts[3 + left] = row[left];
    for (int i = 0; i < left; i++) row[i] = between(row[i], row[i + 1], t);
  }
}

/* The control point that gives the same derivative at `end` on the page. */
static Point handle(Polar end, Polar control) {
  Point outward = point_polar(1, end.angle);
  return point_step(point_scale(outward, control.radius), point_left(outward),
                    end.radius * (control.angle - end.angle));
}

static bool follows(Point *fit, const Polar *piece, double t) {
  Polar parts[7];
  split_polar(piece, t, parts);
  return point_distance(curve_at(&(Curve){fit, 4, 4}, t), on_page(parts[3])) <= TOLERANCE;
}

static void add_piece(Curve *curve, const Polar *piece, int depth) {
  Point fit[4] = {curve_end(curve), handle(piece[0], piece[1]), handle(piece[3], piece[2]),
                  on_page(piece[3])};
  if (depth == DEEPEST_SPLIT || (fabs(piece[3].angle - piece[0].angle) <= WIDEST_PIECE &&
                                 follows(fit, piece, 0.35) && follows(fit, piece, 0.65))) {
    curve_cubic_to(curve, fit[1], fit[2], fit[3]);
    return;
  }
  Polar halves[7];
  split_polar(piece, 0.5, halves);
  add_piece(curve, halves, depth + 1);
  add_piece(curve, halves + 3, depth + 1);
}

void curve_polar_cubic(Curve *curve, Polar from, Polar first, Polar second, Polar to) {
  if (curve->count == 0) curve_start(curve, on_page(from));
  add_piece(curve, (Polar[]){from, first, second, to}, 0);
}

void curve_polar_quadratic(Curve *curve, Polar from, Polar control, Polar to) {
  curve_polar_cubic(curve, from, between(from, control, 2.0 / 3), between(to, control, 2.0 / 3),
                    to);
}
