/* Which nodes lie on a cycle, and which share one.
 *
 * Needs:  any graph. A self-loop is a cycle, and so are two undirected edges side by side.
 * Gives:  the strong components that hold a cycle; without directions, the 2-edge-connected ones.
 * Costs:  near-linear time.
 */
#ifndef SUGI_SELECT_CYCLES_H
#define SUGI_SELECT_CYCLES_H

#include "graph/digraph.h"

#include <stdbool.h>

/* By node, its component from 0, in the order of their first nodes, or NONE; to be freed. An edge
 * lies on a cycle if its ends have one number. */
int *number_cycles(const Digraph *graph, bool directed);

#endif
