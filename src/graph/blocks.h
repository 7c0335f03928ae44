/* Biconnected components, or blocks (Hopcroft and Tarjan 1973).
 *
 * Needs:  any multigraph; directions are ignored.
 * Gives:  the block of each edge, and the blocks of each component as a rooted tree. A bridge is a
 *         block of its own; self-loops and isolated nodes are in none.
 * Costs:  linear time, and no recursion.
 */
#ifndef SUGI_GRAPH_BLOCKS_H
#define SUGI_GRAPH_BLOCKS_H

#include "graph/digraph.h"

/* A component's root is its first node. A block hangs from its node that is nearest the root, and
 * has a lower number than the blocks that hang below it. */
typedef struct {
  int count;
  int *of_edge; /* -1 for a self-loop */
  int *top;     /* the node that each block hangs from */
  int *of_node; /* the one block that holds the node other than as its top; -1 for a root */
  Groups edges; /* of each block, rising */
  Groups nodes; /* of each block but for its top, rising */
} Blocks;

Blocks blocks_new(const Digraph *graph);
void blocks_free(Blocks *blocks);

#endif
