/* A heuristic for the outside edges at any k, which the paper leaves open from k = 2 on.
 *
 * A move takes one edge outside and sends back the lightest edges that stand in its way. Moves that
 * lose weight are taken too, less and less often.
 *
 * Needs:  a valid choice, which may be empty.
 * Gives:  a valid choice of at least its weight.
 * Costs:  O((k + 1)² log m) a move; their number doubles with each step of effort.
 */
#ifndef SUGI_CIRC2_LOCAL_SEARCH_H
#define SUGI_CIRC2_LOCAL_SEARCH_H

#include "base/search.h"
#include "circ2/goal.h"

/* `share` is this set's part of the whole graph, and so of the budget. */
void improve_outside(ChordSet *set, Goal goal, const Search *search, double share);

#endif
