/* What every circular ordering works on: an undirected multigraph without self-loops, and orders of
 * its nodes round a circle. */
#ifndef SUGI_SIFT_CIRCULAR_CHORDS_H
#define SUGI_SIFT_CIRCULAR_CHORDS_H

#include "base/random.h"
#include "base/sort.h"
#include "sift/circular/cluster_arcs.h"

#include <stdint.h>

typedef struct {
  int node_count, edge_count;
  Groups neighbours;       /* once for each edge */
  const ClusterArcs *arcs; /* NULL, unless clusters must stay together */
} ChordGraph;

/* Edge e joins ends[2e] and ends[2e+1]. */
ChordGraph chord_graph_new(int node_count, int edge_count, const int *ends);
void chord_graph_free(ChordGraph *graph);

typedef struct {
  int *node;  /* at each place */
  int *place; /* of each node */
  int64_t crossings;
} CircularOrder;

/* Takes over `node`, and counts the crossings in O(m log n). */
CircularOrder circular_order_new(const ChordGraph *graph, int *node);
CircularOrder circular_order_copy(const ChordGraph *graph, const CircularOrder *order);
void circular_order_free(CircularOrder *order);

/* Leaves the one with fewer crossings in `best`, which wins a tie, and frees the other. */
void circular_order_keep_better(CircularOrder *best, CircularOrder other);

/* One of the places whose price is at most `slack` above the least. */
int draw_cheap_place(Random *random, const int64_t *price, int count, int64_t slack);

#endif
