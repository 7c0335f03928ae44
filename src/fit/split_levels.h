/* Splitting the levels of an ordered graph, with no crossing added.
 *
 * Needs:  level l to become the levels first[l] to first[l+1]-1, and for each node one of those.
 *         The ends of an arc, and the nodes between them, must get the same one.
 * Gives:  rows in the old order. Where a node is not, its edges pass in the order of their far ends.
 * Costs:  O(m log m).
 */
#ifndef SUGI_FIT_SPLIT_LEVELS_H
#define SUGI_FIT_SPLIT_LEVELS_H

#include "graph/level_graph.h"

/* Copies the ports, but not the clusters. */
LevelGraph split_levels(const LevelGraph *graph, const int *first, const int *level);

/* The graph's nodes, edges and ports, in no order yet. */
LevelGraph on_other_levels(const LevelGraph *graph, int level_count, const int *level);

/* By segment, to be freed: a key just past the place of its upper or its lower end. Those at one
 * vertex rise with their far ends, then with their ports. */
double *fan_keys(const LevelGraph *graph, bool at_upper);

#endif
