/* The prices that make up the cost of a drawing; refine/levels/cost.h adds them up, and
 * sugi-refine(1) states them. */
#ifndef SUGI_REFINE_LEVELS_PRICES_H
#define SUGI_REFINE_LEVELS_PRICES_H

#include "refine/levels/band.h"
#include "refine/levels/problem.h"

enum {
  PRICE_OF_THICKNESS = 2,
  PRICE_OF_CROSSING = PRICE_OF_THICKNESS * FULL_THICKNESS * FULL_THICKNESS,
  PRICE_OF_CLUSTER_LEVEL = PRICE_OF_CROSSING / 4, /* times the square root of its nodes */
  PRICE_OF_HOLE = 3 * PRICE_OF_CROSSING,          /* a level of a cluster with none of its nodes */
  PRICE_OF_TRESPASS = PRICE_OF_CROSSING, /* to go in, to come out, and for each level inside */
  PRICE_OF_DEPTH = 1, /* for each node and level: a node that may, stands early */
};

/* By RefineAim: each level of an ordinary edge, and each level that holds a node. */
static const int PRICE_OF_LENGTH[] = {PRICE_OF_CROSSING * 3 / 20, PRICE_OF_CROSSING / 20};
static const int PRICE_OF_LEVEL[] = {PRICE_OF_CROSSING / 2, PRICE_OF_CROSSING / 4};
/* Once for an edge that is longer than it must be, so that siblings keep their row on a tie. */
static const int PRICE_OF_SLACK[] = {PRICE_OF_CROSSING / 10, PRICE_OF_CROSSING / 20};
/* For each place that a segment runs sideways, beyond FREE_SLANT places. */
static const int PRICE_OF_SLANT[] = {PRICE_OF_CROSSING / 16, PRICE_OF_CROSSING / 40};
enum { FREE_SLANT = 2 };

static inline Cost price_of_length(const RefineProblem *problem, int edge) {
  return (Cost)problem->edges[edge].weight * PRICE_OF_LENGTH[problem->aim] / WEIGHT_UNIT;
}

/* What breaking a rule costs. Millions of them still fit a Cost. */
static const Cost FORBIDDEN = INT64_C(1) << 40;

#endif
