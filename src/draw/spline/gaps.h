/* The room that slanting edges claim, of each gap.
 *
 * Gives:  room for the edges that pass over one point to lie apart, and for none to be too flat.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_SPLINE_GAPS_H
#define SUGI_DRAW_SPLINE_GAPS_H

#include "draw/layered/layered.h"

void claim_slanting_room(Layered *layered);

#endif
