/* Seeded random input. */
#ifndef SUGI_TESTS_RANDOM_GRAPHS_H
#define SUGI_TESTS_RANDOM_GRAPHS_H

#include "base/random.h"
#include "graph/level_graph.h"

/* Ends drawn evenly, so with self-loops, parallel edges and cycles. */
Digraph random_digraph(Random *random, int node_count, int edge_count);

/* Such a graph on random levels, in a random order; radial ones get random offsets. */
LevelGraph random_level_graph(Random *random, Style style, int level_count, int node_count,
                              int edge_count);

/* A cyclic one in which half the edges are shortcuts. */
LevelGraph random_shortcut_graph(Random *random, int level_count, int node_count, int edge_count);

void shuffle_order(Random *random, LevelGraph *graph);

/* `digraph { n0 n1 ... n0 -> n1 ... }`, to be freed. */
char *digraph_as_dot(const Digraph *graph);

#endif
