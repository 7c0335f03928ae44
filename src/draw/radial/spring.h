/* The shape of one spline as a taut, stiff wire that is held softly within a corridor.
 *
 * Left alone it is a logarithmic spiral, which is a ray when it starts in the centre.
 * Costs:  linear time, in a few banded solves.
 */
#ifndef SUGI_DRAW_RADIAL_SPRING_H
#define SUGI_DRAW_RADIAL_SPRING_H

#include <stdbool.h>

typedef struct {
  double low, high; /* the corridor, as angles */
  double angle;     /* in: where it is; out: where it rests. Both ends stay. */

  /* Scratch: whether and where it is held, its row of the equations, and the wire's part of that. */
  bool held;
  double hold, band[3], load, stiffness[3];
} SpringPoint;

/* `radius` rises, and there are three points or more. */
void settle_spring(SpringPoint *points, const double *radius, int count);

#endif
