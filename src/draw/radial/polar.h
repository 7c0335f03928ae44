/* Curves that are given in radius and angle about the origin. */
#ifndef SUGI_DRAW_RADIAL_POLAR_H
#define SUGI_DRAW_RADIAL_POLAR_H

#include "scene/curve.h"

typedef struct {
  double radius, angle;
} Polar;

static inline Point polar_to_page(Polar p) { return point_polar(p.radius, p.angle); }
static inline Polar polar_between(Polar a, Polar b, double t) {
  return (Polar){a.radius + (b.radius - a.radius) * t, a.angle + (b.angle - a.angle) * t};
}

/* A piece is the four control points of a cubic. */
Polar polar_cubic_at(const Polar *piece, double t);

/* Each appends curves that follow the given one to within a tenth of a point. An empty curve is
 * started; any other should end at the first control point. */
void curve_polar_cubic(Curve *curve, const Polar *piece);
/* The quadratic B-spline of three or more control points, from the first to the last. */
void curve_polar_spline(Curve *curve, const Polar *controls, int count);

#endif
