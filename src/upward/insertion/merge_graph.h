/* Sink arcs and the merge graph (Chimani et al. 2008, definition 5 and lemma 1).
 *
 * Needs:  a single-source embedding, and the edges that are yet to be inserted.
 * Gives:  whether they all still can be, and which nodes dominate which.
 * Costs:  linear time for each call.
 */
#ifndef SUGI_UPWARD_INSERTION_MERGE_GRAPH_H
#define SUGI_UPWARD_INSERTION_MERGE_GRAPH_H

#include "base/memory.h"
#include "graph/digraph.h"
#include "graph/planarization.h"

/* The embedding with its sink arcs, and the edges of `graph` that are pending. */
typedef struct {
  const Digraph *graph;
  const bool *pending; /* by edge */
  Planarization plan;
  int first_sink_arc; /* they are the last links */
  IntList waiting, stack;
} MergeGraph;

/* Joins each sink to the top of the face above it, which leaves every face with two chains. */
void merge_graph_add_sink_arcs(MergeGraph *merge);
void merge_graph_remove_sink_arcs(MergeGraph *merge);

/* With one more edge from `tail` to `head`, unless both are NONE. */
bool merge_graph_is_acyclic(MergeGraph *merge, int tail, int head);
/* Sets mark[v] = value for `node` and all that it leads to, going towards that end of each link. */
void merge_graph_mark_reach(MergeGraph *merge, int node, int end, int *mark, int value);

void merge_graph_free(MergeGraph *merge);

#endif
