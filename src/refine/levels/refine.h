/* A clearer picture, or fewer crossings, by moving nodes between levels and along them.
 *
 * Needs:  an ordered layered graph with its ports and clusters, and the user's wishes.
 * Gives:  one that keeps the rules of refine/levels/problem.h and costs less, by refine/levels/cost.h
 *         or, given measures, by refine/levels/reader_cost.h. It is the same for any number of threads.
 *         Without measures it has no more crossings, and a connected part with none stays as it is.
 * Costs:  linear in the size of the graph, and twice as much for each step of effort.
 */
#ifndef SUGI_REFINE_LEVELS_REFINE_H
#define SUGI_REFINE_LEVELS_REFINE_H

#include "base/search.h"
#include "refine/levels/problem.h"

typedef struct {
  Search search;
  int most_levels;
  double work_factor; /* times the usual work; 0 for 1 */
  /* The start was made with no regard to its height. Then a part with no crossing is refined too,
   * and one with some may get more, where that pays. */
  bool is_tall;
  bool *cut_short; /* unless it is NULL, set if the work or the time did not move each node once */
} RefineOptions;

/* Returns whether it changed the graph. */
bool refine_levels(LevelGraph *graph, const RefineWishes *wishes, const RefineOptions *options);
/* In crossings, or given measures in the reader's unit. */
double cost_of_order(const LevelGraph *graph, const RefineWishes *wishes);

#endif
