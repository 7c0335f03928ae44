/* Edges that stand for paths through dropped nodes.
 *
 * Needs:  any graph, and the nodes that stay.
 * Gives:  each pair of different kept nodes that a path of dropped ones joins, and no edge does.
 * Costs:  near-linear time to contract the dropped part, then for each kept node a search of the
 *         forks that it reaches there.
 */
#ifndef SUGI_SELECT_BYPASSES_H
#define SUGI_SELECT_BYPASSES_H

#include "base/memory.h"
#include "graph/digraph.h"

#include <stdbool.h>

/* By rising tails. Without directions each pair comes once, the lower node first. */
typedef struct {
  IntList tails, heads;
} Bypasses;

/* Fails past MAX_EDGES. */
Bypasses find_bypasses(const Digraph *graph, bool directed, const bool *kept);
void bypasses_free(Bypasses *bypasses);

#endif
