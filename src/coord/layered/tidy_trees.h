/* Shaping the trees that hang from a graph, or stand on it (Reingold and Tilford 1981).
 *
 * The shortest edges draw each parent towards the root, off the middle of its children. So each
 * such tree is laid out on its own, and its segments are told to keep the slants that they have there.
 *
 * Gives:  new shifts and weights. Where they are met, each parent is at the mean of its children,
 *         and small subtrees stand midway between large ones.
 * Costs:  linear time, times the height of the trees, which is bounded.
 */
#ifndef SUGI_COORD_LAYERED_TIDY_TREES_H
#define SUGI_COORD_LAYERED_TIDY_TREES_H

#include "graph/row_graph.h"

void shape_tidy_trees(const RowGraph *rows, Spacing *spacing);

#endif
