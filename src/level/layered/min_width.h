/* Narrow levels, by list scheduling.
 *
 * Needs:  a precedence, and in `level` the levels with the shortest edges.
 * Gives:  levels of at most `max_width` nodes, but for a larger class, which has its level to
 *         itself. With max_width 0, bounds down to the square root of the number of nodes are
 *         tried, and the result is the one with the fewest nodes and passing edges on a level.
 * Costs:  O(m log n) for each bound.
 */
#ifndef SUGI_LEVEL_LAYERED_MIN_WIDTH_H
#define SUGI_LEVEL_LAYERED_MIN_WIDTH_H

#include "level/layered/precedence.h"

void min_width_levels(const Precedence *precedence, int max_width, int *level);

#endif
