/* Vertical alignment (Brandes and Köpf 2001), for the plain and the cyclic style.
 *
 * Needs:  an ordered level graph. Each gap is treated alone, the one that closes a cycle too.
 * Gives:  segments to be drawn straight along their block: at most one above and one below each
 *         vertex, and no two of them crossing.
 * Costs:  O(m log m) for the conflicts, then linear time for each of the four runs.
 */
#ifndef SUGI_COORD_ALIGNMENT_H
#define SUGI_COORD_ALIGNMENT_H

#include "graph/level_graph.h"

typedef struct {
  const LevelGraph *graph;
  Groups up, down; /* the graph's, but sorted by the place of the other end */
  bool *kept;      /* segments that every run aligns */
  bool *barred;    /* segments that cross a kept one or share an end with it */
} Aligner;

/* Keeps a heaviest set of segments that neither cross nor share an end, among those with a positive
 * priority. With priority NULL the inner segments (between two vias) weigh 1 and the rest 0, so all
 * inner segments are kept unless they cross each other. */
Aligner aligner_new(const LevelGraph *graph, const int64_t *priority);
void aligner_free(Aligner *aligner);

/* One run: each vertex joins a median neighbour on the level before it (`to_upper`) or after it,
 * going through the row from the left or the right. Fills the aligned segment above and below
 * each vertex, or -1. */
void align(const Aligner *aligner, bool to_upper, bool from_left, int *above, int *below);

#endif
