/* Quick radial orders, from the mean or median direction of each vertex's neighbours.
 *
 * Needs:  a radial level graph, and by vertex which are `pinned`: those keep their order.
 * Gives:  orders and offsets. After a sweep outwards, a tree that grows outwards has no crossings.
 * Costs:  O(m log m) a sweep.
 */
#ifndef SUGI_SIFT_RADIAL_MEANS_H
#define SUGI_SIFT_RADIAL_MEANS_H

#include "graph/level_graph.h"

/* Orders each level as a depth-first search meets it. The offsets are left stale. */
void order_depth_first(LevelGraph *graph, const bool *pinned);

/* Orders each level by the one within it and sets all offsets of segments, or by the one around it,
 * which leaves the offsets stale. */
void sweep_means_outward(LevelGraph *graph, const bool *pinned, bool median);
void sweep_means_inward(LevelGraph *graph, const bool *pinned, bool median);

/* Turns each level without a pinned vertex, and shifts the offsets of each gap together, until the
 * segments wind as little as they can in the mean. No crossing changes; arcs' offsets go stale. */
void untwist_levels(LevelGraph *graph, const bool *pinned);

/* The squares of the turns that segments and arcs make, summed, once the levels are untwisted. */
double total_winding(const LevelGraph *graph);

#endif
