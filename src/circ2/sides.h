/* Which edges to draw outside the circle (Klute and Nöllenburg).
 *
 * Needs:  an ordered level graph in the circular style.
 * Gives:  `outside` of each arc, with no outside edge crossed more than k times. For k up to 1 no
 *         choice leaves fewer crossings, or as few with fewer edges outside. A greater k never does
 *         worse than k = 1.
 * Costs:  an interval table for each component of the crossing graph; for a greater k, or for a
 *         component too large for the table, a local search.
 */
#ifndef SUGI_CIRC2_SIDES_H
#define SUGI_CIRC2_SIDES_H

#include "base/search.h"
#include "circ2/goal.h"

/* False when a component was too large for the table, so that those promises may not hold. */
bool choose_sides(LevelGraph *graph, Goal goal, const Search *search);

#endif
