/* The part of a graph that some nodes reach, or are reached from.
 *
 * Needs:  any graph. An undirected one has each edge once.
 * Gives:  the nodes to keep.
 * Costs:  linear time: three breadth-first searches, and the search for cycles.
 */
#ifndef SUGI_SELECT_REACH_H
#define SUGI_SELECT_REACH_H

#include "graph/digraph.h"

#include <stdbool.h>

enum { ANY_DEPTH = -1 };

/* Each set is by node, and NULL when it is not given. */
typedef struct {
  bool directed;
  const bool *from, *to; /* with both, the nodes on a walk from one to the other */
  const bool *around;    /* adds what lies near, whichever way each edge points */
  int depth;             /* the most edges of a walk; ANY_DEPTH is 1 for `around` */
  const bool *hidden;    /* never kept */
  bool through_hidden;   /* walks and cycles may pass them */
  bool on_cycles;        /* of all that, only the nodes on a cycle */
} Selection;

/* By node; to be freed. */
bool *select_nodes(const Digraph *graph, const Selection *selection);

/* By node, how many other nodes it is joined to that are not kept; to be freed. */
int *count_lost_neighbours(const Digraph *graph, const bool *kept);

/* The same nodes, with the edges that are `wanted`. */
Digraph digraph_of_edges(const Digraph *graph, const bool *wanted);

#endif
