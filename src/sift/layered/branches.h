/* Mirroring and swapping whole branches where that costs no crossing and comes nearer the written
 * order. A branch is what hangs from a cut node, or a cluster. No move of one block can do this.
 *
 * Needs:  a part whose order obeys the rules.
 * Gives:  an order with the same weighted crossings, upright if it was.
 * Costs:  O(m log m) for each of at most `trials` trials.
 */
#ifndef SUGI_SIFT_LAYERED_BRANCHES_H
#define SUGI_SIFT_LAYERED_BRANCHES_H

#include "sift/layered/parts.h"

/* These return whether they changed the order. */
bool tidy_by_mirroring(Part *part);
bool tidy_branches(Part *part, const Search *search, int trials);

#endif
