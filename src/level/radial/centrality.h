/* How central each node is.
 *
 * Needs:  any graph. Self-loops do not count, and parallel edges count once. Only PageRank looks at
 *         directions.
 * Gives:  a value for each node, to be freed. Values that differ only by rounding are made equal.
 * Costs:  one breadth-first search from each node for closeness and betweenness (Brandes 2001).
 *         Where the effort does not pay for that, they are estimated from a sample of sources, with
 *         a warning. Near-linear time for the others.
 */
#ifndef SUGI_LEVEL_RADIAL_CENTRALITY_H
#define SUGI_LEVEL_RADIAL_CENTRALITY_H

#include "base/search.h"
#include "graph/digraph.h"

/* The number of neighbours. */
double *degree_centrality(const Digraph *graph);
/* One over the mean distance to the nodes in reach, times the share of the nodes in reach. */
double *closeness_centrality(const Digraph *graph, const Search *search);
/* The share of the shortest paths between two other nodes that pass through it, over all pairs. */
double *betweenness_centrality(const Digraph *graph, const Search *search);
/* With a damping factor of 0.85; the values sum to 1. */
double *pagerank_centrality(const Digraph *graph, bool directed);

#endif
