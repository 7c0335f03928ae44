/* Crossings by looking at every pair: the definition that all faster counts must agree with. */
#ifndef SUGI_TESTS_PAIRWISE_CROSSINGS_H
#define SUGI_TESTS_PAIRWISE_CROSSINGS_H

#include "graph/crossings.h"

Crossings pairwise_crossings(const LevelGraph *graph);
/* The same; it also adds each crossing to both its edges. */
Crossings pairwise_crossings_by_edge(const LevelGraph *graph, int64_t *of_edge);

#endif
