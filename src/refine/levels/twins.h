/* Twins in their written order. Two nodes on one row are twins if their edges are alike and have the
 * same other ends, so that they can change places, edges and all, and no crossing changes.
 *
 * Needs:  a problem that serves the reader, and an order for it.
 * Gives:  the same picture with other names in it. Nodes that a rule binds stay.
 * Costs:  O(m log m).
 */
#ifndef SUGI_REFINE_LEVELS_TWINS_H
#define SUGI_REFINE_LEVELS_TWINS_H

#include "refine/levels/problem.h"

void put_twins_in_order(const RefineProblem *problem, LevelGraph *graph);

#endif
