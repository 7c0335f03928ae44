/* Cyclic leveling with shortcuts: edges that run against the ring, or along their level.
 *
 * A long cycle is spread evenly round the ring, over enough levels that no branch covers more than
 * half of them. The branches are then turned, by annealing, to where their edges are shortest. A few
 * shorter cycles are tried too, and so is leaving the ring open, which wins when the cycles are a
 * small part of the graph.
 *
 * Needs:  any digraph.
 * Gives:  levels, and the edges that are shortcuts. The ring's own edges run forwards, and no cycle
 *         outside its block or its strong component goes round, if the number of levels is free.
 * Costs:  for each cycle tried, a network simplex and a bounded number of linear sweeps.
 */
#ifndef SUGI_LEVEL_CYCLIC_SHORTCUTS_H
#define SUGI_LEVEL_CYCLIC_SHORTCUTS_H

#include "base/search.h"
#include "graph/digraph.h"

/* `level_count` is 0 to have it chosen. Level 0 gets `root`, or for -1 the ring's first node.
 * Returns the number of levels. */
int cyclic_levels_with_shortcuts(const Digraph *graph, int level_count, int root,
                                 const Search *search, int *level, bool *shortcut);

#endif
