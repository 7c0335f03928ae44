/* What each --method does to one part, and how much of it the effort buys.
 *
 * Needs:  a part in its first order.
 * Gives:  a plan of independent attempts, each of which depends only on its number and the seed.
 * Costs:  for the automatic method, linear in the size of the part, doubling with each step of
 *         effort; the others take the rounds and sweeps that they are given.
 */
#ifndef SUGI_SIFT_METHODS_H
#define SUGI_SIFT_METHODS_H

#include "sift/attempt.h"
#include "sift/sifting.h"

typedef struct {
  double budget; /* in the units of work_over_levels */
  int attempts;
  int sweeps;
  bool over_levels; /* else by rows */
  Schedule schedule;
} Plan;

Plan plan_part(const Part *part, const SiftOptions *options);

void run_attempt(Attempt *attempt, const Plan *plan, const SiftOptions *options);

/* Takes the best attempt's order and block order, and settles the ties for the picture. */
void finish_part(Part *part, int *block_order, const Plan *plan, const SiftOptions *options);

#endif
