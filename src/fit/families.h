/* The families of a graph: the trees that hang from the rest of it, which is its core, and those
 * members of a cluster that no edge ties to the core.
 *
 * Needs:  a levelled graph. For the trees that stand on it, pass it upside down.
 * Gives:  a forest of blocks, each of which can move whole. A block is a node with all that hangs
 *         from it, a cluster with all that it holds, or a bunch of small siblings. Children are in written order.
 * Costs:  O(m log m), and the depth of the clusters for each node.
 */
#ifndef SUGI_FIT_FAMILIES_H
#define SUGI_FIT_FAMILIES_H

#include "base/memory.h"
#include "fit/rules.h"
#include "graph/level_graph.h"

typedef struct {
  int parent;  /* the node of the core from which it hangs, or NONE */
  int cluster; /* in which it stands */
  int block;   /* which holds all of it */
} Family;

typedef struct {
  int node_count; /* the first blocks are the nodes; the next are the clusters, by their numbers */
  int block_count;
  Groups children; /* by block */
  int *edge;       /* by node: the one by which it hangs, or NONE */
  int *family_of;  /* by block: NONE for the core, and for a block that is not used */
  IntList order;   /* the blocks in use, each before its children */
  Family *families;
  int count;
} Families;

/* Without `loose_members`, only what hangs by an edge. */
Families find_families(const LevelGraph *graph, const FitRules *rules, bool loose_members);
void families_free(Families *families);

static inline bool is_node_block(const Families *families, int block) {
  return block < families->node_count;
}

#endif
