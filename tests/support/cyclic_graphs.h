/* Ordered cyclic graphs whose blocks form rings. */
#ifndef SUGI_TESTS_CYCLIC_GRAPHS_H
#define SUGI_TESTS_CYCLIC_GRAPHS_H

#include "base/random.h"
#include "graph/level_graph.h"

/* A random graph whose edges follow parallel helices, so that no two inner segments cross. The
 * first `strands` edges have ends of their own, and the other `links` join any of those. */
LevelGraph helical_graph(Random *random, int level_count, int strands, int links);

/* The graph C(n,k) of Theorem 4, with each edge in two parts so that no block is too high. */
LevelGraph quadratic_graph(int n, int level_count);

/* The graph with its levels and order as DOT, to be freed. `defaults` is put first. */
char *ordered_cyclic_dot(const LevelGraph *graph, const char *defaults);

#endif
