/* Cyclic leveling: no edge is reversed, and every edge runs forwards, round the end if it must.
 *
 * Needs:  any digraph.
 * Gives:  levels of small total span, with the root (or else node 0) on level 0. Unless k is given,
 *         it is large enough for each edge of a cycle to lie on one that can go round just once;
 *         of the next few such numbers it is the one of least span. Overlapping cycles that leave
 *         levels nearly empty get fewer, and an acyclic graph those of its longest path.
 * Costs:  linear time for each start, then the search of span.h.
 */
#ifndef SUGI_LEVEL_CYCLIC_LEVELS_H
#define SUGI_LEVEL_CYCLIC_LEVELS_H

#include "base/search.h"
#include "graph/digraph.h"

/* `level_count` is 0 to have it chosen, and `root` -1 for none. Returns the number of levels. */
int cyclic_levels(const Digraph *graph, int level_count, int root, const Search *search,
                  int *level);

/* Turns the component of `root` so that it is on level 0, and the others to where levels are empty. */
void turn_components(const Digraph *graph, int level_count, int root, int *level);

#endif
