/* Hanging the flat chains of a cyclic graph on one side, which the drawing can then turn outwards.
 *
 * A flat chain is a run of nodes that have no segments, each joined to the next by arcs, up to a
 * holder that has some. Mirroring a holder's chains about it changes no crossing.
 *
 * Needs:  an ordered graph whose order no rule binds.
 * Gives:  each holder's longer chain on its free side, and on a common side where both are free.
 * Costs:  linear time.
 */
#ifndef SUGI_SIFT_CYCLIC_FLAT_CHAINS_H
#define SUGI_SIFT_CYCLIC_FLAT_CHAINS_H

#include "graph/level_graph.h"

void hang_flat_chains(LevelGraph *graph);

#endif
