/* Curves that are given in radius and angle about the origin. */
#ifndef SUGI_DRAW_RADIAL_POLAR_H
#define SUGI_DRAW_RADIAL_POLAR_H

#include "draw/curve.h"

typedef struct {
  double radius, angle;
} Polar;

/* Each appends the Bézier curve of these polar control points, to within some hundredths of a
 * point. An empty curve is started; any other should end at the first control point. */
void curve_polar_cubic(Curve *curve, Polar from, Polar first, Polar second, Polar to);
void curve_polar_quadratic(Curve *curve, Polar from, Polar control, Polar to);

#endif
