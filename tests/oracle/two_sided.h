/* Two slow ways to the best outside edges of a circular order. */
#ifndef SUGI_TESTS_TWO_SIDED_H
#define SUGI_TESTS_TWO_SIDED_H

#include "circ2/goal.h"

typedef struct {
  int64_t crossings; /* those that the goal counts */
  int outside;       /* edges */
  int most_crossed;  /* how often an outside edge is crossed at most */
} SidesScore;

/* Of the sides that the arcs have, pair by pair. */
SidesScore score_sides(const LevelGraph *graph, Minimize minimize);

/* The fewest crossings, and then the fewest edges outside, over every subset of up to 20 arcs. */
SidesScore two_sided_brute_force(const LevelGraph *graph, Goal goal);

/* The fewest crossings for k = 0 or 1, by the recurrence of Klute and Nöllenburg (section 3.2). */
int64_t two_sided_recurrence(const LevelGraph *graph, Goal goal);

#endif
