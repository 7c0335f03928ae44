/* Cycle removal: which edges to turn round.
 *
 * Needs:  any digraph; weights from 0 to 2^32, or NULL for all 1; a root, or -1.
 * Gives:  by edge (to be freed), whether it is reversed. Once they are, only self-loops remain of
 *         the cycles. Every edge into the root is reversed; otherwise only edges on cycles, and
 *         little weight. A cycle that no edge enters starts at its first-written node.
 * Costs:  O(m log m).
 */
#ifndef SUGI_LEVEL_LAYERED_CYCLES_H
#define SUGI_LEVEL_LAYERED_CYCLES_H

#include "graph/digraph.h"

#include <stdbool.h>
#include <stdint.h>

bool *edges_to_reverse(const Digraph *graph, const int64_t *weight, int root);

#endif
