/* How long nodes are moved: for some rounds, or until the work or the time ends. */
#ifndef SUGI_REFINE_SWEEP_SCHEDULE_H
#define SUGI_REFINE_SWEEP_SCHEDULE_H

#include "base/message.h"
#include "base/numbers.h"
#include "base/search.h"

typedef struct {
  int rounds; /* each moves every node once */
  int64_t work;
  const Search *search;
  int64_t moves; /* so far */
  double done;   /* from 0 to 1 */
} MoveSchedule;

enum { ROUNDS_TO_SETTLE = 3 };

static inline bool schedule_goes_on(MoveSchedule *schedule, int node_count, int64_t work_done) {
  int64_t moves = (int64_t)schedule->rounds * node_count;
  if (schedule->moves >= moves || work_done >= schedule->work) return false;
  schedule->done = max_double((double)schedule->moves / (double)moves,
                              (double)work_done / (double)schedule->work);
  return !search_expired(schedule->search);
}

static inline void schedule_count_move(MoveSchedule *schedule) {
  if (++schedule->moves % 64 == 0) progress("moving nodes", schedule->done);
}

/* Whether enough rounds were made to bring most of the gain. */
static inline bool schedule_has_settled(const MoveSchedule *schedule, int node_count) {
  return schedule->moves / node_count >= min_int(schedule->rounds, ROUNDS_TO_SETTLE);
}

#endif
