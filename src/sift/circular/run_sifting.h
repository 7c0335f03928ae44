/* Sifting of a run of neighbouring nodes, which is one node or a cluster, on one side of the circle or on two.
 *
 * The run's edges are lifted, the run is tried in every gap as if it were one node, and each edge
 * goes back on its cheaper side. So order and sides are sought together, and a cluster can move.
 *
 * Needs:  an order in which every cluster is one arc, and at most MOST_SIDED nodes and edges.
 * Gives:  another such order, with sides at which no outside edge is crossed more than k times, and
 *         the true count of its crossings.
 * Costs:  O(n + m) for each edge of the run.
 */
#ifndef SUGI_SIFT_CIRCULAR_RUN_SIFTING_H
#define SUGI_SIFT_CIRCULAR_RUN_SIFTING_H

#include "base/memory.h"
#include "base/random.h"
#include "sift/circular/chords.h"
#include "sift/circular/sided_chords.h"

enum { ONE_SIDED = -1 }; /* in place of k */

typedef struct {
  const ChordGraph *graph;
  int k;
  int64_t crossing_price; /* where an inside edge costs 1 for each place that it spans */
  Random random;
  CircularOrder order;
  int (*ends)[2];  /* by edge: its nodes */
  Groups edges_at; /* by node: twice each edge's number, or one more */
  SidedChords chords;

  /* Of the run at hand. */
  IntList lifted;
  int64_t *tally;                       /* by edge */
  int64_t *change, *own_change, *price; /* by gap */
  ChordBlock *saved_chords;
  int *saved_row;
} RunSifter;

/* Starts from a copy of the order, with sides chosen greedily. */
RunSifter run_sifter_new(const ChordGraph *graph, const CircularOrder *order, int k, Random random);
void run_sifter_free(RunSifter *sifter);

/* Moves the `length` nodes from place `first` on, perhaps reversed, to a gap whose price is at most
 * `slack` above the best. Does nothing if that would part a cluster. */
void sift_run(RunSifter *sifter, int first, int length, int64_t slack);

/* Tries each inside edge that is crossed on the outside, where it sends back a few that are in its
 * way. Keeps a change that loses no more than a random slack, which is `heat` in the mean. */
void exchange_sides(RunSifter *sifter, double heat);

/* What the edges cost apart from their crossings: short ones and inside ones are cheaper. */
int64_t price_of_lengths(const RunSifter *sifter);

#endif
