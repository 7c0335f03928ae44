/* How an outside edge rises from its node to its height, with x along the circle and y above it.
 *
 * A climb is a circular arc that ends level; one that would start too steeply is a flatter
 * one squeezed sideways. From the same foot, a higher and steeper climb stays above a lower one.
 */
#ifndef SUGI_DRAW_CIRCULAR_CLIMB_H
#define SUGI_DRAW_CIRCULAR_CLIMB_H

#include "scene/geometry.h"

typedef struct {
  double height, run;
} Climb;

/* For t from 0 to 1. Unless it is NULL, *speed gets the derivative. */
Point climb_at(Climb climb, double t, Point *speed);

/* The angle at its foot, and the reverse. */
double climb_angle(Climb climb);
double run_at_angle(double height, double angle);

/* Of the climb through p, which has a positive x; a longer one passes under it. */
double run_through(double height, Point p);

#endif
