/* What each --method does to one part, and how much of it the effort buys.
 *
 * Needs:  a part in its first order.
 * Gives:  a plan of independent attempts, each of which depends only on its number and the seed.
 * Costs:  for the automatic method, at most linear in the size of a large part, and twice as much
 *         for each step of effort; the others take the rounds and sweeps that they are given.
 */
#ifndef SUGI_SIFT_LAYERED_METHODS_H
#define SUGI_SIFT_LAYERED_METHODS_H

#include "sift/layered/attempt.h"
#include "sift/layered/sifting.h"

typedef struct {
  double budget; /* in the units of work_over_levels */
  int attempts;  /* 0 when the part has only one order */
  int sweeps;
  bool over_levels; /* else by rows */
  Schedule schedule;
} Plan;

Plan plan_part(const Part *part, const SiftOptions *options);

void run_attempt(Attempt *attempt, const Plan *plan, const SiftOptions *options);

#endif
