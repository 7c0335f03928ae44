/* Sifting in rounds: the extended sweep, descent and annealing.
 *
 * Needs:  an attempt whose order obeys the rules, and an arrangement of its part.
 * Gives:  better orders, offered to the attempt.
 * Costs:  for a round, O(n (m + n)) over all levels, or the same for each level by rows.
 */
#ifndef SUGI_SIFT_LAYERED_SIFTING_H
#define SUGI_SIFT_LAYERED_SIFTING_H

#include "sift/layered/arrangement.h"
#include "sift/layered/attempt.h"

/* Bachmaier et al. 2010, section 3.4: each level against the one before it, down and then up. */
void sweep_by_sifting(Attempt *attempt, int sweeps, int rounds);

typedef struct {
  int noisy_rounds;
  double first_temperature, last_temperature; /* in weighted crossings */
  int noisy_bonus;   /* for visible crossings, if some edges are invisible */
  int greedy_rounds; /* at most; they follow the noisy ones */
  int window;        /* as in a Round */
} Schedule;

/* Counts the crossings on both sides of every block. Leaves the arrangement and the part at the
 * best order that any round ended with, and offers it. */
void sift_on_schedule(Attempt *attempt, Arrangement *arrangement, const Schedule *schedule);

#endif
