/* The room that slanting edges claim, of each gap and beside busy nodes.
 *
 * Gives:  room for the edges that pass over one point to lie apart, and for none to be too flat.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_SPLINE_GAPS_H
#define SUGI_DRAW_SPLINE_GAPS_H

#include "draw/layered/layered.h"

/* Keeps the neighbours away from a node whose edges are broader together than it is. */
void claim_fan_room(Layered *layered);
void claim_slanting_room(Layered *layered);

#endif
