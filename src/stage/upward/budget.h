/* What each --effort allows. Work is counted, in units of a nanosecond or two. */
#ifndef SUGI_STAGE_UPWARD_BUDGET_H
#define SUGI_STAGE_UPWARD_BUDGET_H

#include "base/search.h"

typedef struct {
  int runs, refined_runs;
  int rounds; /* of moving every node, for fewer crossings */
  int compaction_rounds;
  int64_t work; /* for a whole graph */
} Budget;

static inline Budget budget_of(const Search *search) {
  static const Budget budgets[MAX_EFFORT + 1] = {
      {1, 1, 1, 1, 50000000},        {1, 1, 3, 1, 150000000},     {1, 1, 6, 2, 400000000},
      {1, 1, 12, 3, 700000000},      {2, 1, 20, 3, 1000000000},   {2, 1, 34, 4, 1500000000},
      {4, 2, 60, 6, 6000000000},     {8, 2, 160, 8, 20000000000}, {16, 4, 250, 12, 60000000000},
      {32, 8, 400, 20, 200000000000}};
  return budgets[search->effort];
}

#endif
