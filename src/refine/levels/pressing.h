/* Pressing a drawing down to fewer levels.
 *
 * Needs:  an ordered layered graph, and the user's wishes.
 * Gives:  levels that keep the rules of refine/levels/problem.h, near their scaled former ones. The
 *         order only resembles the former one, and may break the rules: sift it.
 * Costs:  O(m log m), and a pass over the graph for each link in a chain of relations on one level.
 */
#ifndef SUGI_REFINE_LEVELS_PRESSING_H
#define SUGI_REFINE_LEVELS_PRESSING_H

#include "refine/levels/problem.h"

/* Returns the fewest levels that the rules allow, and changes nothing if those are too many. */
int press_levels(LevelGraph *graph, const RefineWishes *wishes, int most_levels);

#endif
