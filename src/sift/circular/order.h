/* The order of all nodes on one circle, block by block.
 *
 * Needs:  a level graph in the circular style.
 * Gives:  an order in which no two blocks cross: each component is one run of places, and so is all
 *         that hangs from a cut node through one block. Every edge is put inside.
 *         With clusters, blocks give way: each cluster is one arc, unless fixed nodes part it.
 *         For two sides it only improves the given order, which should be a good one for one side.
 * Costs:  O(m log m), and the search of each block that is not outerplanar.
 */
#ifndef SUGI_SIFT_CIRCULAR_ORDER_H
#define SUGI_SIFT_CIRCULAR_ORDER_H

#include "sift/options.h"

void circular_order(LevelGraph *graph, const SiftOptions *options);

/* Reorders the nodes that a fixed circle would keep, as little as can be, so that they part none of
 * the graph's clusters. */
void gather_placed_nodes(LevelGraph *graph, const SiftOptions *options);

#endif
