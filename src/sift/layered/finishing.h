/* What is done to the best order of a part before it is drawn.
 *
 * Needs:  the part in that order, and the order of its blocks if it was found over all levels.
 * Gives:  an order that costs no more, with its ties settled as in sift/layered/tie_breaking.h.
 * Costs:  a fraction of the budget, but at least one round.
 */
#ifndef SUGI_SIFT_LAYERED_FINISHING_H
#define SUGI_SIFT_LAYERED_FINISHING_H

#include "sift/layered/parts.h"

/* `block_order` may be NULL. */
void tidy_part(Part *part, const int *block_order, double budget, const SiftOptions *options);

/* Lets single vias leave their blocks, where that saves crossings. */
void polish_part(Part *part, double budget, const Search *search);

#endif
