/* Circular sifting (Baur and Brandes 2004; Bachmaier et al. 2010, section 2.3).
 *
 * Needs:  an order with its count of crossings.
 * Gives:  one node at a time moved to its best place, and the count kept true.
 * Costs:  O(n + m) a node for the whole circle; with a shorter reach, the degrees of those passed.
 */
#ifndef SUGI_SIFT_CIRCULAR_SIFTING_H
#define SUGI_SIFT_CIRCULAR_SIFTING_H

#include "base/random.h"
#include "sift/circular/chords.h"

typedef struct {
  const ChordGraph *graph;
  int reach; /* how many places a node may move either way */
  Random random;
  int *rank, *targets;
  int64_t *change;
} CircularSifter;

CircularSifter circular_sifter_new(const ChordGraph *graph, int reach, Random random);
void circular_sifter_free(CircularSifter *sifter);

/* Draws the node's place from those with at most `slack` crossings more than the best one. The
 * other nodes keep their order in order->node, and clusters stay arcs. */
void circular_sift_node(CircularSifter *sifter, CircularOrder *order, int node, int64_t slack);

/* Steps of work in sifting every node once. */
double circular_round_work(const ChordGraph *graph, int reach);
/* The longest reach, within reason, at which a round takes no more than `work`. */
int circular_reach_for(const ChordGraph *graph, double work);

#endif
