/* What the choice of outside edges maximizes (Klute and Nöllenburg, Definition 1 and Lemma 1): the
 * degrees of the outside edges, less a penalty for each crossing among them. */
#ifndef SUGI_CIRC2_GOAL_H
#define SUGI_CIRC2_GOAL_H

#include "circ2/chords.h"

enum { DEFAULT_K = 1, MAX_K = 1000 };

typedef enum { MINIMIZE_TOTAL, MINIMIZE_INSIDE } Minimize;

typedef struct {
  int k; /* how often an outside edge may be crossed */
  Minimize minimize;
} Goal;

/* One saved crossing outweighs any number of edges, and each outside edge costs 1. So of two
 * choices that save as much, that with fewer edges outside weighs more. */
typedef struct {
  int64_t crossing, penalty;
} Scale;

static inline Scale scale_for(const ChordSet *set, Goal goal) {
  int64_t edges = 0;
  for (int c = 0; c < set->count; c++) edges += set->chords[c].copies;
  /* Weights must fit in 64 bits. This binds only far beyond the sizes that are solved exactly. */
  int64_t most = INT64_MAX / 16 / (chords_crossings(set) + 1);
  int64_t crossing = edges < most ? edges + 1 : most;
  return (Scale){crossing, crossing * (goal.minimize == MINIMIZE_TOTAL ? 2 : 1)};
}

/* Of one copy. */
static inline int64_t chord_weight(const Chord *chord, Scale scale) {
  return chord->degree * scale.crossing - 1;
}

#endif
