#include "draw/radial/polar.h"

#define TOLERANCE 0.06
#define WIDEST_PIECE (M_PI / 3)
enum { DEEPEST_SPLIT = 16, FEWEST_CHECKS = 3 };

Polar polar_cubic_at(const Polar *piece, double t) {
  Polar middle = polar_between(piece[1], piece[2], t);
  return polar_between(polar_between(polar_between(piece[0], piece[1], t), middle, t),
                       polar_between(middle, polar_between(piece[2], piece[3], t), t), t);
}

/* A cubic for t from 0 to 1, or a B-spline with control point i near t = i. */
typedef struct {
  const Polar *controls;
  int count;
  bool is_spline;
} PolarPath;

static Polar path_at(const PolarPath *path, double t) {
  if (!path->is_spline) return polar_cubic_at(path->controls, t);
  const Polar *controls = path->controls;
  int last = path->count - 1, i = (int)(t + 0.5);
  if (i <= 0) return polar_between(controls[0], controls[1], t);
  if (i >= last) return polar_between(controls[last], controls[last - 1], last - t);
  double u = t + 0.5 - i;
  return polar_between(polar_between(controls[i - 1], controls[i], (1 + u) / 2),
                       polar_between(controls[i], controls[i + 1], u / 2), u);
}

static Point derivative(const PolarPath *path, double t) {
  const double step = 1e-4;
  Polar before = path_at(path, t - step), after = path_at(path, t + step), at = path_at(path, t);
  Point outward = point_polar(1 / (2 * step), at.angle);
  return point_step(point_scale(outward, after.radius - before.radius), point_left(outward),
                    at.radius * (after.angle - before.angle));
}

/* Only the distance across the curve matters, and a small one along it. */
static bool follows(const Curve *fit, const PolarPath *path, double from, double to) {
  int checks = max_int(FEWEST_CHECKS, (int)(to - from));
  for (int i = 0; i < checks; i++) {
    double share = (i + 1.0) / (checks + 1), t = from + share * (to - from);
    Point miss = point_sub(curve_at(fit, share), polar_to_page(path_at(path, t)));
    if (point_length(miss) > 10 * TOLERANCE ||
        fabs(point_cross(miss, curve_heading(fit, share))) > TOLERANCE)
      return false;
  }
  return true;
}

static void add_stretch(Curve *curve, const PolarPath *path, double from, double to, int depth) {
  Polar start = path_at(path, from), end = path_at(path, to);
  if (curve->count == 0) curve_start(curve, polar_to_page(start));
  Point fit[4] = {curve_end(curve), [3] = polar_to_page(end)};
  fit[1] = point_step(fit[0], derivative(path, from), (to - from) / 3);
  fit[2] = point_step(fit[3], derivative(path, to), (from - to) / 3);
  if (depth == DEEPEST_SPLIT || (fabs(end.angle - start.angle) <= WIDEST_PIECE &&
                                 follows(&(Curve){fit, 4, 4}, path, from, to))) {
    curve_cubic_to(curve, fit[1], fit[2], fit[3]);
    return;
  }
  add_stretch(curve, path, from, (from + to) / 2, depth + 1);
  add_stretch(curve, path, (from + to) / 2, to, depth + 1);
}

void curve_polar_cubic(Curve *curve, const Polar *piece) {
  add_stretch(curve, &(PolarPath){piece, 4, false}, 0, 1, 0);
}

void curve_polar_spline(Curve *curve, const Polar *controls, int count) {
  add_stretch(curve, &(PolarPath){controls, count, true}, 0, count - 1, 0);
}
