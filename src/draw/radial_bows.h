/* Nesting the arcs of a circle in their belt.
 *
 * Needs:  the wedges and the band of the level, measured.
 * Gives:  bows whose corners are all of one proportion. Two such cross once when their ends
 *         interleave, and never otherwise, since the one that holds the other is the deeper.
 */
#ifndef SUGI_DRAW_RADIAL_BOWS_H
#define SUGI_DRAW_RADIAL_BOWS_H

#include "draw/radial_plan.h"

/* By level; on each, those that span fewer places come first. */
Groups arcs_shortest_first(const LevelGraph *graph);

/* Fills the bows of a level, and returns the depth of the deepest. */
double measure_bows(RadialPlan *plan, int level);

/* The angle from a node up to which its segments from within may spread, on one side. */
double room_between_bows(const RadialPlan *plan, int node, Rotation way);

#endif
