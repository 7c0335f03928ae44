/* Seeded DAGs for upward planarization. Edges run from lower to higher nodes. */
#ifndef SUGI_TESTS_UPWARD_GRAPHS_H
#define SUGI_TESTS_UPWARD_GRAPHS_H

#include "base/random.h"
#include "graph/digraph.h"

/* Connected, and node 0 is its only source. Edges may be parallel. */
Digraph random_rooted_dag(Random *random, int node_count, int edge_count);
/* Connected, with many sources and sinks: a tree and more edges, directed by a random order. */
Digraph random_connected_dag(Random *random, int node_count, int edge_count);
/* Single-source, drawn with no crossing, then shuffled. At most `widest` edges enter a node. */
Digraph random_upward_planar(Random *random, int node_count, int widest);

#endif
