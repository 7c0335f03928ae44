/* One of the independent attempts at ordering a part: its own rows, random numbers and best order.
 */
#ifndef SUGI_SIFT_LAYERED_ATTEMPT_H
#define SUGI_SIFT_LAYERED_ATTEMPT_H

#include "base/random.h"
#include "sift/layered/parts.h"

#include <stdatomic.h>

typedef struct {
  Part part; /* a fork */
  const Search *search;
  Random random;
  int number;
  /* The lowest number of an attempt that left no crossing. Those after it cannot win, so that it
   * changes no result when they stop. */
  const atomic_int *first_flawless;
  double progress_from, progress_share; /* its stretch of the whole search, from 0 to 1 */

  int64_t least_cost; /* INT64_MAX until an order is offered */
  int *best_place;
  int *best_order; /* of the blocks, if the best order was found over all levels; else NULL */
} Attempt;

/* Offers the part's present order, which costs this much. True if it is the best so far. */
bool attempt_offer(Attempt *attempt, int64_t cost);
void attempt_return_to_best(Attempt *attempt);

bool attempt_is_over(const Attempt *attempt);
void attempt_show_progress(const Attempt *attempt, int done, int total);

#endif
