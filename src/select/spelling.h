/* How far a name is from what somebody typed.
 *
 * Gives:  first the fewest slips (a letter added, lost, wrong, or swapped with the next) that make
 *         the typed text a part of the name, then the difference in length. Case and * do not count.
 * Costs:  linear time in the name, as only the start of a long typed text is looked at.
 */
#ifndef SUGI_SELECT_SPELLING_H
#define SUGI_SELECT_SPELLING_H

#include <stdint.h>

/* Lower is nearer. */
int64_t spelling_distance(const char *typed, const char *name);

#endif
