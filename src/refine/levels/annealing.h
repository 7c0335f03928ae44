/* Lowering the cost of one connected part, by rounds of moves that at first may also raise it.
 *
 * Between rounds, empty levels are dropped and new ones are put in at random, for nodes to move to.
 *
 * Needs:  a problem without self-loops, and a start that obeys its rules.
 * Gives:  the cheapest drawing seen that has no more crossings than the start allows.
 * Costs:  the work that it is given; for the reader half of it, if that brings nothing.
 */
#ifndef SUGI_REFINE_LEVELS_ANNEALING_H
#define SUGI_REFINE_LEVELS_ANNEALING_H

#include "base/search.h"
#include "refine/levels/band.h"
#include "refine/levels/reader_cost.h"

typedef struct {
  const Search *search;
  int64_t work;
  int most_levels;
  bool is_tall; /* as in RefineOptions */
  const Traits
      *whole; /* for the reader: of the picture that this is a part of, or NULL if it is all */
} AnnealingLimits;

typedef struct {
  bool improved;  /* the graph was replaced by a cheaper one */
  bool cut_short; /* before the end of the first round */
} AnnealingOutcome;

/* About what it takes to move each node once, alone. */
double work_of_round(const LevelGraph *graph);

AnnealingOutcome anneal_levels(RefineProblem *problem, LevelGraph *graph, AnnealingLimits limits);

#endif
