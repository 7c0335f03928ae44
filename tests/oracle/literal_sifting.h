/* One-sided sifting as Bachmaier et al. 2010 spell it out, swap by swap. The level before is the
 * fixed one, and ports are ignored.
 *
 * Each `_swaps` function puts vertex u first in its row, and then swaps it to the right end. It
 * gives the change in crossings of each swap, one fewer than the row is long, and leaves the graph
 * as it was. */
#ifndef SUGI_TESTS_LITERAL_SIFTING_H
#define SUGI_TESTS_LITERAL_SIFTING_H

#include "graph/crossings.h"

/* Algorithms 2 to 7. */
void literal_swaps(const LevelGraph *graph, int u, Crossings *changes);
/* Section 2.1, which knows only inter-level crossings. */
void crossing_matrix_swaps(const LevelGraph *graph, int u, int64_t *changes);
/* Section 3.1: both levels on one circle, and Lemma 2.1. It cannot tell the kinds apart. */
void compact_method_swaps(const LevelGraph *graph, int u, int64_t *changes);

/* Algorithm 1. */
void literal_round(LevelGraph *graph, int level, CrossingWeights weights);

/* The paper's random input: two levels of `width` nodes, all arcs on the second. */
LevelGraph random_two_levels(uint64_t seed, int width, int segment_count, int arc_count);

#endif
