/* New levels in the middle of gaps, as the layered and radial styles need for edge labels.
 *
 * Needs:  an ordered layered or radial graph, and a key for the middle of each segment.
 * Gives:  the same order with a level of vias in each marked gap, in the order of those keys.
 * Costs:  O(m log m).
 */
#ifndef SUGI_GRAPH_SUBDIVISION_H
#define SUGI_GRAPH_SUBDIVISION_H

#include "graph/level_graph.h"

/* Where each level goes, and in one more entry the new number of levels; to be freed. `halved` is by
 * the level before the gap. */
int *subdivided_levels(int level_count, const bool *halved);

/* The new vias stand in the order of `middle`, by segment. In the radial style that is an angle in
 * turns, unwound from the segment's lower end, and the offsets follow from it. */
LevelGraph subdivided(const LevelGraph *graph, const int *new_level, const double *middle);

#endif
