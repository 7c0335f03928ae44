/* A smaller likeness of a graph, whose order is a start for the graph's own. Sifting moves one node
 * at a time, so on a large graph it cannot mend the overall shape; here one node stands for many.
 *
 * Needs:  a connected graph.
 * Gives:  the graph with the edges of a heavy matching contracted.
 * Costs:  linear time.
 */
#ifndef SUGI_SIFT_CIRCULAR_COARSENING_H
#define SUGI_SIFT_CIRCULAR_COARSENING_H

#include "base/random.h"
#include "sift/circular/chords.h"

typedef struct {
  ChordGraph graph;
  Groups members; /* the nodes that each of its nodes stands for */
} Coarsening;

Coarsening coarsening_new(const ChordGraph *graph, Random *random);
void coarsening_free(Coarsening *coarse);

/* The fine nodes in the order of the coarse ones, to be freed. */
int *coarsening_expand(const Coarsening *coarse, const int *coarse_order);

#endif
