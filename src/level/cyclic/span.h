/* A cyclic leveling of small total span, by local search over the cuts of spanning trees.
 *
 * Some best leveling has a spanning forest of edges of span 1. So the search takes a forest of the
 * shortest edges and turns each subtree, and each single node, to its best place on the cycle.
 *
 * Needs:  any digraph and k >= 1. Self-loops are ignored.
 * Gives:  a level from 0 to k-1 for each node. The problem is NP-hard: it may not be the best.
 * Costs:  O(m log m) and the sizes of the tree's cuts for a pass; passes are bounded by the effort.
 */
#ifndef SUGI_LEVEL_CYCLIC_SPAN_H
#define SUGI_LEVEL_CYCLIC_SPAN_H

#include "base/search.h"
#include "graph/digraph.h"

/* Improves `level`, and returns its slack: the total span beyond 1 an edge. */
int64_t shorten_cyclic_spans(const Digraph *graph, int level_count, const Search *search,
                             int *level);

/* How many levels an edge passes between its ends; 0 for a self-loop. */
int cyclic_slack(const Digraph *graph, int level_count, const int *level, int edge);
int64_t total_cyclic_slack(const Digraph *graph, int level_count, const int *level);

#endif
