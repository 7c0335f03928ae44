/* The part of the cost that depends only on each node's level: the lengths of edges, the levels in
 * use and the heights of clusters.
 *
 * Needs:  a drawing.
 * Gives:  that cost, or one node's share of it, given the nodes that are placed.
 * Costs:  for a node, its edges and the nodes of its clusters.
 */
#ifndef SUGI_REFINE_LEVELS_LEVEL_COST_H
#define SUGI_REFINE_LEVELS_LEVEL_COST_H

#include "refine/levels/drawing.h"

/* No node may be lifted. */
Cost cost_of_levels(LevelDrawing *drawing);
/* Adds to costs[level - first] what the lifted node would add to the cost of levels there. */
void add_level_costs(LevelDrawing *drawing, int node, int first, int last, Cost *costs);

#endif
