/* Making pinned places give way to clusters and to the written order of edges.
 *
 * Needs:  a graph with its clusters, and options in which the pinned vertices are the placed ones
 *         of fixed levels.
 * Gives:  the same rows if all of that can hold at once. Otherwise the nearest that obey the rules,
 *         still with the placed vertices first.
 * Costs:  O(n log n), times the depth of the clusters.
 */
#ifndef SUGI_SIFT_LAYERED_PINNED_ORDER_H
#define SUGI_SIFT_LAYERED_PINNED_ORDER_H

#include "sift/layered/rules.h"

/* `user_fixed` marks the levels that were fixed for their own sake, and do not give way. */
void reconcile_pins(LevelGraph *graph, const SiftOptions *options, const bool *user_fixed,
                    const EdgeWishes *edges);

#endif
