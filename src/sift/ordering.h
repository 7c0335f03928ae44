/* Ordering the levels of a layered or cyclic graph.
 *
 * Needs:  the graph in its input order, with its ports and clusters.
 * Gives:  an order with few weighted crossings that obeys the rules of sift/rules.h, the same for
 *         any number of threads. A complete input order that obeys them is kept unless a better one
 *         is found; but the global method always leaves a cyclic graph upright.
 * Costs:  see sift/methods.h.
 */
#ifndef SUGI_SIFT_ORDERING_H
#define SUGI_SIFT_ORDERING_H

#include "sift/options.h"
#include "sift/rules.h"

Concessions sift_levels(LevelGraph *graph, const SiftOptions *options, const EdgeWishes *edges);

#endif
