/* A long simple cycle in each strongly connected component.
 *
 * The longest is NP-hard to find. Each of many depth-first searches prefers the successor that has
 * the fewest other ways in, as Warnsdorff's rule does, and every edge back to its path closes a cycle.
 *
 * Needs:  any digraph, and a span for each edge. Edges of span 0 or less are not used.
 * Gives:  cycles of three edges or more, each with a total span of at most `most_span`.
 * Costs:  linear time for each of a bounded number of searches.
 */
#ifndef SUGI_GRAPH_LONG_CYCLES_H
#define SUGI_GRAPH_LONG_CYCLES_H

#include "base/memory.h"
#include "graph/digraph.h"

typedef struct {
  int count;
  IntList *edges; /* of each cycle, in turn from its lowest node; the longest cycle comes first */
} Cycles;

/* `span` is NULL for all 1. */
Cycles long_cycles(const Digraph *graph, const int *span, int most_span);
void cycles_free(Cycles *cycles);

#endif
