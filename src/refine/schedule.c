#include "refine/schedule.h"

#include "base/message.h"
#include "base/numbers.h"

enum { ROUNDS_TO_SETTLE = 3 };

bool schedule_goes_on(Schedule *schedule, int node_count, int64_t work_done) {
  int64_t moves = (int64_t)schedule->rounds * node_count;
  if (schedule->moves >= moves || work_done >= schedule->work) return false;
  schedule->done = max_double((double)schedule->moves / (double)moves,
                              (double)work_done / (double)schedule->work);
  return !search_expired(schedule->search);
}

void schedule_count_move(Schedule *schedule) {
  if (++schedule->moves % 64 == 0) progress("moving nodes", schedule->done);
}

bool schedule_has_settled(const Schedule *schedule, int node_count) {
  return schedule->moves / node_count >= min_int(schedule->rounds, ROUNDS_TO_SETTLE);
}
