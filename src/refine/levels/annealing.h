/* Lowering the cost of one connected part, by rounds of moves that at first may also raise it.
 *
 * Between rounds, empty levels are dropped and new ones are put in at random, for nodes to move to.
 *
 * Needs:  a problem without self-loops, and a start that obeys its rules.
 * Gives:  the cheapest drawing seen that has no more crossings than the start allows.
 * Costs:  the work that it is given.
 */
#ifndef SUGI_REFINE_LEVELS_ANNEALING_H
#define SUGI_REFINE_LEVELS_ANNEALING_H

#include "base/search.h"
#include "refine/levels/band.h"
#include "refine/levels/problem.h"

typedef struct {
  const Search *search;
  int64_t work;
  int most_levels;
} AnnealingLimits;

/* Replaces the graph, if it finds a cheaper one, and returns whether it did. */
bool anneal_levels(const RefineProblem *problem, LevelGraph *graph, AnnealingLimits limits);

#endif
