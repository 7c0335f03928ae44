/* Each class as high as it may be, which takes the fewest levels.
 *
 * Needs:  a precedence.
 * Gives:  a level for each class. Fails past MAX_LEVELS.
 * Costs:  linear time.
 */
#ifndef SUGI_LEVEL_LAYERED_LONGEST_PATH_H
#define SUGI_LEVEL_LAYERED_LONGEST_PATH_H

#include "level/layered/precedence.h"

void longest_path_levels(const Precedence *precedence, int *level);

/* Pushes classes down from where they are, until each arc has its `min_length`; a negative one asks
 * for nothing. */
void push_down(const Digraph *classes, const int *min_length, int *level);

/* Fails if it is past MAX_LEVELS. */
int checked_level(int64_t level);

#endif
