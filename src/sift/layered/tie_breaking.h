/* Choosing among ranks with equal crossings, for the sake of the picture. From the strongest wish
 * to the weakest: no two long edges cross between their ends; parallel edges run side by side;
 * vias keep out of foreign clusters and close to their own; arcs are short, and run left to right;
 * edges make no detours; things stand as they were written.
 *
 * Needs:  an arrangement that obeys the rules.
 * Gives:  an order with the same weighted crossings.
 * Costs:  for a round, the width of its level for each vertex, besides a round of sifting.
 */
#ifndef SUGI_SIFT_LAYERED_TIE_BREAKING_H
#define SUGI_SIFT_LAYERED_TIE_BREAKING_H

#include "sift/layered/arrangement.h"

/* `window` is as in a Round. The part's rows follow. */
void break_ties(Arrangement *arrangement, const Search *search, int rounds, int window);

/* How far the whole order is from short rightward arcs and the written order. O(n log n). */
int64_t untidiness(const Part *part);

#endif
