/* Pulling the strands into smooth spirals.
 *
 * One strand after the other settles between its fences and the strands next to it. Crossings may
 * slide, but a move that would change how often two strands cross is taken back.
 *
 * Needs:  fenced strands.
 * Gives:  strands with the same crossings, apart from each other where there is room.
 * Costs:  about linear time in the knots, for each round.
 */
#ifndef SUGI_DRAW_RADIAL_SMOOTHING_H
#define SUGI_DRAW_RADIAL_SMOOTHING_H

#include "draw/radial/strands.h"

void smooth_strands(const RadialPlan *plan, Strands *strands, int rounds);

#endif
