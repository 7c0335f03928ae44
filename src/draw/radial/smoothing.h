/* Pulling the splines into smooth spirals.
 *
 * One spline after the other settles in its corridor, between its neighbours. Crossings may
 * slide, but a move that would change how often two splines cross is taken back.
 *
 * Needs:  splines with corridors.
 * Gives:  splines with the same crossings, apart from each other where there is room.
 * Costs:  about linear time in the controls, for each round.
 */
#ifndef SUGI_DRAW_RADIAL_SMOOTHING_H
#define SUGI_DRAW_RADIAL_SMOOTHING_H

#include "draw/radial/splines.h"

void smooth_splines(const RadialPlan *plan, PolarGrid *grid, int rounds);

#endif
