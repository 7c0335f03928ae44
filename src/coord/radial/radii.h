/* The radii of concentric levels.
 *
 * Needs:  for each level the least radius that holds it, and its least step from the level within.
 * Gives:  the smallest outer radius that allows both. Where a crowded level lies far out, the steps
 *         within it grow in proportion, and leave no empty annulus.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_RADIAL_RADII_H
#define SUGI_COORD_RADIAL_RADII_H

#include <stdbool.h>

/* step[0] is ignored and the other steps are positive. A least radius of 0 on level 0 is kept. */
void choose_radii(int count, const double *least, const double *step, bool equal_steps,
                  double *radius);

#endif
