/* Choosing among equally short levelings: one whose levels are evenly full draws narrowest.
 *
 * Needs:  feasible levels, and groups of nodes that cost nothing to move together.
 * Gives:  the groups moved, within the levels of their components, so that the sum of the squared
 *         widths of each component's levels is small. Then nodes with no edge stand first in their
 *         clusters, and siblings share a level where the widest level allows it.
 * Costs:  linear time.
 */
#ifndef SUGI_LEVEL_LAYERED_BALANCE_H
#define SUGI_LEVEL_LAYERED_BALANCE_H

#include "graph/constraints.h"
#include "level/layered/precedence.h"

/* `arcs` may join more nodes than the precedence has classes; those take no room. `group` names a
 * node of each node's group, and `component` is below `node_count`. */
void balance_levels(const Precedence *precedence, const Constraints *arcs, int node_count,
                    const int *group, const int *component, int *level);

#endif
