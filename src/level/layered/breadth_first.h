/* Levels by distance, which leaves edges within levels.
 *
 * Needs:  a precedence.
 * Gives:  for each class its distance, along edges in either direction, from the top class. A
 *         component without that starts from its sources, or if not `directed` from its first
 *         class. An edge is as long as its minlen. Extreme sets and lengths of two or more are
 *         then enforced; without those, no edge passes a level.
 * Costs:  O(m log m).
 */
#ifndef SUGI_LEVEL_LAYERED_BREADTH_FIRST_H
#define SUGI_LEVEL_LAYERED_BREADTH_FIRST_H

#include "level/layered/precedence.h"

void breadth_first_levels(const Precedence *precedence, bool directed, int *level);

#endif
