/* The shape of one spline as a taut, stiff wire that is held softly within a corridor.
 *
 * Left alone it is a logarithmic spiral, which is a ray when it starts in the centre.
 * Costs:  linear time, in a few banded solves.
 */
#ifndef SUGI_DRAW_RADIAL_SPRING_H
#define SUGI_DRAW_RADIAL_SPRING_H

#include "draw/common/beam.h"

typedef struct {
  double low, high; /* angles */
} SpringCorridor;

/* Replaces the angles by those at which it rests; both ends stay. `radius` rises, and there are three
 * points or more. */
void settle_spring(Beam *beam, const SpringCorridor *corridors, const double *radius, int count,
                   double *angles);

#endif
