/* Concentric levels by the distance from a root, along edges in either direction.
 *
 * Needs:  any graph, and the nodes wished for as roots, the most wanted first.
 * Gives:  level 0 to the first root, or without one to a centre of the largest component. Each
 *         other component starts on level 1, from its first root or from a centre.
 * Costs:  linear time: a centre is sought with a bounded number of searches, and is the best node
 *         found where they do not settle it.
 */
#ifndef SUGI_LEVEL_RADIAL_BREADTH_FIRST_H
#define SUGI_LEVEL_RADIAL_BREADTH_FIRST_H

#include "graph/digraph.h"

/* Returns the number of levels. */
int radial_bfs_levels(const Digraph *graph, const int *roots, int root_count, int *level);

#endif
