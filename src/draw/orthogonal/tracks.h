/* Tracks for the level pieces in one gap (after Sander 2003).
 *
 * Needs:  wires from a pin on the gap's upper side to one on its lower. Wires with the same x on a
 *         side share that pin.
 * Gives:  a track for each level piece. Wires that share a pin share a track, as a trunk, unless
 *         that would suggest a wire that is not there. No other two lie on each other. Without
 *         trunks and doglegs, two cross once if their pins are in opposite orders, and else never.
 *         Where pins that face each other ask for a circle of tracks, a wire takes a dogleg.
 * Costs:  O(n log n), and reordering bounded by a multiple of n.
 */
#ifndef SUGI_DRAW_ORTHOGONAL_TRACKS_H
#define SUGI_DRAW_ORTHOGONAL_TRACKS_H

#include "draw/orthogonal/wire.h"

/* Returns the distance from the first track to the last. */
double assign_tracks(Wire *wires, int count);

#endif
