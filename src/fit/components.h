/* Moving the components of a levelled graph whole, so that together they suit a page.
 *
 * They are taken in written order. Each stands right of all before it, and no higher than the last:
 * on the first levels where its outline fits within a breadth. That breadth is the best of several.
 *
 * Needs:  an ordered graph. A cluster or a rank set joins components into one.
 * Gives:  each component in its own order, without the levels on which it has no node.
 * Costs:  O(m log m), and for each breadth the levels times the components that share them.
 */
#ifndef SUGI_FIT_COMPONENTS_H
#define SUGI_FIT_COMPONENTS_H

#include "fit/rules.h"
#include "graph/level_graph.h"

/* By node, numbered in written order. Returns how many. */
int movable_components(const LevelGraph *graph, const FitRules *rules, int *component);

/* `trunk` is as in Measures. `rigid` is by node: a breadth that its component has at least. Sets
 * *breadth to that of them all. */
LevelGraph arrange_components(const LevelGraph *graph, const FitRules *rules, const int *trunk,
                              const double *rigid, double *breadth);

#endif
