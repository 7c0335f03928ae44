/* Invisible edges shape an order, but what the reader sees comes first: a crossing of two visible
 * edges is counted again, many times over, in a view of the graph that lacks the others.
 *
 * Needs:  a level graph, and which of its edges are invisible.
 * Gives:  a graph with only the visible segments and arcs, which shares all else.
 * Costs:  linear time.
 */
#ifndef SUGI_SIFT_LAYERED_VISIBLE_H
#define SUGI_SIFT_LAYERED_VISIBLE_H

#include "graph/crossings.h"

enum { VISIBLE_BONUS = 1024 };

/* NULL if every edge is visible, or `invisible` is NULL. The vias of other edges have no segment. */
LevelGraph *visible_view_new(const LevelGraph *graph, const bool *invisible);
void visible_view_free(LevelGraph *view);

/* The weighted crossings of the graph, and `bonus` times those that the view, if any, has too. */
int64_t cost_with_bonus(const LevelGraph *graph, const LevelGraph *view, CrossingWeights weights,
                        int bonus);

#endif
