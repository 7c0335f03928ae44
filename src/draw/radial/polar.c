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

static inline Polar path_at(const PolarPath *path, double t) {
  if (!path->is_spline) return polar_cubic_at(path->controls, t);
  const Polar *controls = path->controls;
  int last = path->count - 1, i = (int)(t + 0.5);
  if (i <= 0) return polar_between(controls[0], controls[1], t);
  if (i >= last) return polar_between(controls[last], controls[last - 1], last - t);
  double u = t + 0.5 - i;
  return polar_between(polar_between(controls[i - 1], controls[i], (1 + u) / 2),
                       polar_between(controls[i], controls[i + 1], u / 2), u);
}

/* Where a stretch of the path starts or ends. */
typedef struct {
  double t, angle;
  Point at, derivative;
} PathPoint;

static PathPoint path_point(const PolarPath *path, double t) {
  const double step = 1e-4;
  Polar before = path_at(path, t - step), after = path_at(path, t + step), at = path_at(path, t);
  Point unit = point_polar(1, at.angle), outward = point_scale(unit, 1 / (2 * step));
  return (PathPoint){t, at.angle, point_scale(unit, at.radius),
                     point_step(point_scale(outward, after.radius - before.radius),
                                point_left(outward), at.radius * (after.angle - before.angle))};
}

/* Only the distance across the curve matters, and a small one along it. */
static bool follows(const Point *fit, const PolarPath *path, double from, double to) {
  int checks = max_int(FEWEST_CHECKS, (int)(to - from));
  /* From the middle on, where a fit misses most. */
  for (int i = checks / 2; i < checks / 2 + checks; i++) {
    double share = (i - checks * (i >= checks) + 1.0) / (checks + 1);
    Point middle = point_between(fit[1], fit[2], share);
    Point before = point_between(point_between(fit[0], fit[1], share), middle, share);
    Point after = point_between(middle, point_between(fit[2], fit[3], share), share);
    Point miss = point_sub(point_between(before, after, share),
                           polar_to_page(path_at(path, from + share * (to - from))));
    Point heading = point_sub(after, before);
    if (point_length(miss) > 10 * TOLERANCE ||
        fabs(point_cross(miss, heading)) > TOLERANCE * point_length(heading))
      return false;
  }
  return true;
}

static void add_stretch(Curve *curve, const PolarPath *path, const PathPoint *from,
                        const PathPoint *to, int depth) {
  Point fit[4] = {curve_end(curve), [3] = to->at};
  fit[1] = point_step(fit[0], from->derivative, (to->t - from->t) / 3);
  fit[2] = point_step(fit[3], to->derivative, (from->t - to->t) / 3);
  if (depth == DEEPEST_SPLIT ||
      (fabs(to->angle - from->angle) <= WIDEST_PIECE && follows(fit, path, from->t, to->t))) {
    curve_cubic_to(curve, fit[1], fit[2], fit[3]);
    return;
  }
  PathPoint middle = path_point(path, (from->t + to->t) / 2);
  add_stretch(curve, path, from, &middle, depth + 1);
  add_stretch(curve, path, &middle, to, depth + 1);
}

static void add_path(Curve *curve, const PolarPath *path, double length) {
  PathPoint from = path_point(path, 0), to = path_point(path, length);
  if (curve->count == 0) curve_start(curve, from.at);
  add_stretch(curve, path, &from, &to, 0);
}

void curve_polar_cubic(Curve *curve, const Polar *piece) {
  add_path(curve, &(PolarPath){piece, 4, false}, 1);
}

void curve_polar_spline(Curve *curve, const Polar *controls, int count) {
  add_path(curve, &(PolarPath){controls, count, true}, count - 1);
}
