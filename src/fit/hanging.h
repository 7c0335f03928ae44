/* Hanging stacked families back into the core of their graph.
 *
 * Each starts where its middle child was, and goes down between the edges of the core. Where those
 * close in on it, levels are inserted.
 *
 * Needs:  an ordered graph with the same core as that in which the families were found.
 * Gives:  the core in its old order. A family crosses nothing beyond the gap after its parent. Levels
 *         may be left with no node, and clusters in an order that boxes cannot have.
 * Costs:  O(m log m) in the size of the result.
 */
#ifndef SUGI_FIT_HANGING_H
#define SUGI_FIT_HANGING_H

#include "fit/stacks.h"

LevelGraph hang_families(const LevelGraph *graph, const Clusters *clusters,
                         const Families *families, const Stacks *stacks);

/* The same order, with the last level first. */
LevelGraph upside_down(const LevelGraph *graph);

#endif
