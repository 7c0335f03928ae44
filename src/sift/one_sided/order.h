/* One-sided crossing minimization: two levels, of which one keeps its order.
 *
 * Needs:  a layered graph of two levels with no arcs, ports or clusters.
 * Gives:  an order of `free_level` with fewer crossings than it had, or else the order that it had.
 *         Neighbours whose swap changes nothing stay as they were, and so do nodes without edges.
 * Costs:  O(m log m), and counted work in proportion to the size, doubling with each effort.
 */
#ifndef SUGI_SIFT_ONE_SIDED_ORDER_H
#define SUGI_SIFT_ONE_SIDED_ORDER_H

#include "base/search.h"
#include "graph/level_graph.h"

void order_free_level(LevelGraph *graph, int free_level, const Search *search);

#endif
