/* How long nodes are moved: for some rounds, or until the work or the time ends. */
#ifndef SUGI_REFINE_SCHEDULE_H
#define SUGI_REFINE_SCHEDULE_H

#include "base/search.h"

typedef struct {
  int rounds; /* each moves every node once */
  int64_t work;
  const Search *search;
  int64_t moves; /* so far */
  double done;   /* from 0 to 1 */
} Schedule;

bool schedule_goes_on(Schedule *schedule, int node_count, int64_t work_done);
void schedule_count_move(Schedule *schedule);
/* Whether enough rounds were made to bring most of the gain. */
bool schedule_has_settled(const Schedule *schedule, int node_count);

#endif
