/* What hangs off a ring, leveled as in a layered drawing so that it does not wind round.
 *
 * The core is the part of the ring's block that is strongly connected with it. Only an edge of that
 * block with an end in the core may wind. The others join the nodes into branches, each of which
 * holds at most one node of the core and can turn round the ring as a whole.
 *
 * Needs:  any digraph, and the edges of a simple cycle in it, or none.
 * Gives:  the branches, with depths of least total span. A short chain on the core gets one depth,
 *         so that it stands straight out from the ring.
 * Costs:  that of the network simplex.
 */
#ifndef SUGI_LEVEL_CYCLIC_BRANCHES_H
#define SUGI_LEVEL_CYCLIC_BRANCHES_H

#include "base/memory.h"
#include "graph/digraph.h"

#include <stdbool.h>

typedef struct {
  int count;
  int *of_node, *depth; /* by node; the depths of each branch count from 0 */
  int deepest;
  bool *winds; /* by edge */
} RingBranches;

/* Cycles are broken by a search from the core, or without one from `root`. */
RingBranches ring_branches_new(const Digraph *graph, const IntList *ring, int root);
void ring_branches_free(RingBranches *branches);

#endif
