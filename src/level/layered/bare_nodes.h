/* Folding a long row of nodes that have no edge into a block, as text is wrapped.
 *
 * Needs:  levels, with the `bare` nodes on the first, and the nodes' measures.
 * Gives:  those nodes on the fewest levels that leave the text about as large as any number does,
 *         in their written order.
 * Costs:  O(n log n).
 */
#ifndef SUGI_LEVEL_LAYERED_BARE_NODES_H
#define SUGI_LEVEL_LAYERED_BARE_NODES_H

#include "graph/digraph.h"
#include "graph/measures.h"

void fold_bare_nodes(const Digraph *graph, const bool *bare, const Measures *measures, int *level);

#endif
