/* The chords of a circular order, and their crossing graph (Klute and Nöllenburg, section 2), which
 * is never built: it may have a quadratic number of edges.
 *
 * Chords that share an end do not cross. Parallel edges are one chord with several copies.
 */
#ifndef SUGI_CIRC2_CHORDS_H
#define SUGI_CIRC2_CHORDS_H

#include "graph/level_graph.h"

typedef struct {
  int left, right; /* places, left < right */
  int copies;
  int degree;  /* how many edges cross one copy when all are inside */
  int outside; /* how many copies are drawn there */
} Chord;

/* Sorted by left end, and then by right end. */
typedef struct {
  Chord *chords;
  int count, place_count;
} ChordSet;

/* All inside. Writes each arc's chord to `chord_of`. O(m log n). */
ChordSet chords_of_arcs(const LevelGraph *graph, int *chord_of);

/* The chords of each component of the crossing graph; one that nothing crosses is in none. Near
 * linear time. */
Groups crossing_components(const ChordSet *set, int *count);

/* The listed chords, which must be rising, on a circle of only their own ends. */
ChordSet chords_subset(const ChordSet *set, const int *members, int count);

/* The chords by their left or their right end; each group is sorted by the other end. */
Groups chords_by_end(const ChordSet *set, bool right);

int64_t chords_crossings(const ChordSet *set);

#endif
