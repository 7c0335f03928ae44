/* Crossings by looking at every pair: the definition that all faster counts must agree with. */
#ifndef SUGI_TESTS_PAIRWISE_CROSSINGS_H
#define SUGI_TESTS_PAIRWISE_CROSSINGS_H

#include "graph/crossings.h"

Crossings pairwise_crossings(const LevelGraph *graph);

#endif
