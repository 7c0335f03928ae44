/* Whether a ring or a strip is large enough for its nodes.
 *
 * The paper keeps points a unit apart. True nodes also reach into the gaps between the levels,
 * where a slanted edge can hit them. Both tests come true as the pitch grows.
 *
 * Needs:  a layout with footprints, coordinates and curves.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_CYCLIC_CLEARANCE_H
#define SUGI_DRAW_CYCLIC_CLEARANCE_H

#include "draw/cyclic/layout.h"

/* Nodes of different levels stay apart, each edge is long enough for its arrows and labels, and
 * the ring has a hole. */
bool levels_are_apart(const CyclicLayout *layout);

/* No edge touches a node that it passes. Unless `lack` is NULL, lack[v] is raised to how much wider
 * the gap after v would have to be. */
bool edges_miss_nodes(const CyclicLayout *layout, double *lack);

#endif
