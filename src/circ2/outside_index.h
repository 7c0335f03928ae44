/* Finds the outside chords that cross a given chord, in O(log m) for each one found. */
#ifndef SUGI_CIRC2_OUTSIDE_INDEX_H
#define SUGI_CIRC2_OUTSIDE_INDEX_H

#include "base/memory.h"
#include "circ2/chords.h"

/* The chords in the order of one end, under a tournament of how far the outside ones reach. */
typedef struct {
  Groups by_end;
  int *leaf;  /* of each chord */
  int *reach; /* a binary heap's layout; towards the left it is negated, so that more is further */
} ReachTree;

typedef struct {
  const ChordSet *set;
  ReachTree trees[2]; /* by left end and by right end */
} OutsideIndex;

/* Starts with no chord listed. */
OutsideIndex outside_index_new(const ChordSet *set);
void outside_index_free(OutsideIndex *index);

/* Call when the chord's `outside` has changed. */
void outside_index_update(OutsideIndex *index, int chord);

/* Replaces `found`. Gives up, and returns false, once it has found more than `most`. */
bool outside_index_crossers(const OutsideIndex *index, int chord, int most, IntList *found);

#endif
