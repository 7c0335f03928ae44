/* The order that every method starts from.
 *
 * Needs:  a connected or unconnected part, its rows as the input has them.
 * Gives:  the input's order as far as it goes, and the rest in the order of a depth-first search
 *         that meets things as they were written, which leaves a tree without crossings. The rules
 *         hold. Also fills in `written`.
 * Costs:  O(n log n).
 */
#ifndef SUGI_SIFT_LAYERED_FIRST_ORDER_H
#define SUGI_SIFT_LAYERED_FIRST_ORDER_H

#include "base/random.h"
#include "sift/layered/parts.h"

void set_first_order(Part *part);

/* Fills in `written` alone, as if no vertex had a place. */
void note_order_as_written(Part *part);

/* Another start: such a search in a random order. */
void set_random_order(Part *part, Random *random);

#endif
