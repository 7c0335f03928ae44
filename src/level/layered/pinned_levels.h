/* Levels that stay where they are pinned, as far as the arcs allow.
 *
 * Needs:  arcs without a cycle, and for some classes the level that they should keep.
 * Gives:  the levels with the least sum of distances from the pins, and of those, with the pinned
 *         classes held, the ones with the shortest arcs. All pins may move down together, to make
 *         room above them.
 * Costs:  two runs of the network simplex method.
 */
#ifndef SUGI_LEVEL_LAYERED_PINNED_LEVELS_H
#define SUGI_LEVEL_LAYERED_PINNED_LEVELS_H

#include "graph/constraints.h"
#include "graph/network_simplex.h"

/* For each class, the median of its nodes' pins, or -1; to be freed. */
int *pins_of_classes(const int *pinned, const int *class_of, int node_count, int class_count);

/* Turns each arc on a cycle that the pins have running backwards, and makes the arcs that agree with
 * the pins the heaviest in `weight`, so that cycle removal turns the others. */
void turn_towards_pins(Constraints *arcs, const int *pinned, int class_count, int64_t *weight);

/* The classes are the problem's first nodes. Sets `level` in each `component` that has a pin. */
void keep_pinned_levels(const RankProblem *problem, const int *component, const int *pinned,
                        int class_count, int *level);

#endif
