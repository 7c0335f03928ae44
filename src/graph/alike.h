/* Nodes that play the same part in a graph, found by colour refinement: two nodes stay alike while
 * they have equally many edges of each kind to and from each class of nodes.
 *
 * Needs:  a first colour for each node, and a kind for each edge or NULL. Self-loops do not count.
 * Gives:  the classes, numbered from 0. Colours are hashed, in 64 bits.
 * Costs:  linear time for each round. A chain takes half its length in rounds, so they are bounded;
 *         past the bound, no two nodes are alike.
 */
#ifndef SUGI_GRAPH_ALIKE_H
#define SUGI_GRAPH_ALIKE_H

#include "graph/digraph.h"

#include <stdint.h>

/* By node, to be freed. */
int *alike_classes(const Digraph *graph, const int *colour, const int64_t *edge_kind);

#endif
