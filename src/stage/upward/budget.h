/* What each --effort allows. Work is counted, in units of a nanosecond or two. */
#ifndef SUGI_STAGE_UPWARD_BUDGET_H
#define SUGI_STAGE_UPWARD_BUDGET_H

#include "base/search.h"

typedef struct {
  int runs, refined_runs;
  int rounds;   /* of moving every node, for fewer crossings */
  int64_t work; /* for a whole graph */
} Budget;

static inline Budget budget_of(const Search *search) {
  const int64_t million = 1000000;
  const Budget budgets[MAX_EFFORT + 1] = {
      {.runs = 1, .refined_runs = 1, .rounds = 1, .work = 50 * million},
      {.runs = 1, .refined_runs = 1, .rounds = 3, .work = 150 * million},
      {.runs = 1, .refined_runs = 1, .rounds = 6, .work = 400 * million},
      {.runs = 1, .refined_runs = 1, .rounds = 12, .work = 700 * million},
      {.runs = 2, .refined_runs = 1, .rounds = 20, .work = 1000 * million},
      {.runs = 2, .refined_runs = 1, .rounds = 34, .work = 1500 * million},
      {.runs = 4, .refined_runs = 2, .rounds = 60, .work = 6000 * million},
      {.runs = 8, .refined_runs = 2, .rounds = 160, .work = 20000 * million},
      {.runs = 16, .refined_runs = 4, .rounds = 250, .work = 60000 * million},
      {.runs = 32, .refined_runs = 8, .rounds = 400, .work = 200000 * million}};
  return budgets[search->effort];
}

#endif
