/* Extended radial sifting as the paper has it (Bachmaier et al. 2010, Algorithms 8 to 10): one swap
 * at a time, with a parting, Lemma 4.2 for each pair, and a recount for each arc that turns round.
 */
#ifndef SUGI_TESTS_RADIAL_SIFTING_H
#define SUGI_TESTS_RADIAL_SIFTING_H

#include "base/random.h"
#include "graph/crossings.h"

/* The paper's random instances: two radial levels of `width` nodes in input order, with every
 * offset 0. All arcs are on level 1. Parallel edges may occur. */
LevelGraph random_two_circles(Random *random, int width, int inter, int intra);

/* Moves a vertex of level 1, which has four or more, to its best place and parting. Sets the arcs'
 * offsets too. Returns the weighted crossings then, as its own running count has them, less those
 * with the vertex in front; *in_front gets the latter, unless it is NULL. */
int64_t literal_radial_step(LevelGraph *graph, int vertex, CrossingWeights weights,
                            int64_t *in_front);

#endif
