/* Ordering the levels of a layered or cyclic graph.
 *
 * Needs:  the graph in its input order, with its ports and clusters.
 * Gives:  an order with few weighted crossings that obeys the rules of sift/layered/rules.h, the same for
 *         any number of threads. A complete input order that obeys them is kept unless a better one
 *         is found; but the global method always leaves a cyclic graph upright.
 * Costs:  see sift/layered/methods.h.
 */
#ifndef SUGI_SIFT_LAYERED_ORDERING_H
#define SUGI_SIFT_LAYERED_ORDERING_H

#include "sift/layered/rules.h"
#include "sift/options.h"

Concessions sift_levels(LevelGraph *graph, const SiftOptions *options, const EdgeWishes *edges);

/* The same with the usual options, from the order that the graph has. */
void sift_from_order(LevelGraph *graph, const Search *search, const EdgeWishes *edges);
/* Only settles ties, towards the order in which things were written; the crossings do not rise. An
 * order that breaks the rules stays as it is. */
void tidy_levels(LevelGraph *graph, Aim aim, const Search *search, const EdgeWishes *edges);

#endif
