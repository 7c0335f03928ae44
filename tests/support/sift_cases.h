/* Seeded input for the tests of layered and cyclic sifting. */
#ifndef SUGI_TESTS_SIFT_CASES_H
#define SUGI_TESTS_SIFT_CASES_H

#include "base/random.h"
#include "sift/layered/parts.h"

/* A random multigraph in a random order. Among the seeds are cyclic graphs, of one and two levels
 * too, and layered ones with ports. */
LevelGraph random_sift_graph(Random *random, int seed, int most_nodes);

void add_random_clusters(Random *random, LevelGraph *graph);

/* The whole graph as one part with no rules, sharing its memory; free only `frozen`. */
Part whole_part(const LevelGraph *graph, CrossingWeights weights);

#endif
