/* The edges that run along their own level.
 *
 * Between neighbours such an edge is straight, or one of a lens. Any other arches over what lies
 * between, on the side of the level before. Its depth is fixed in points, so a large enough pitch
 * leaves it just the crossings that the order counts.
 *
 * Needs:  a layout with footprints; for the shapes, also x.
 * Gives:  the gaps that they need, their shapes, and their curves.
 * Costs:  O(log n) for each.
 */
#ifndef SUGI_DRAW_CYCLIC_FLAT_EDGES_H
#define SUGI_DRAW_CYCLIC_FLAT_EDGES_H

#include "draw/cyclic/layout.h"

/* Raises gap[v] where an edge joins v to the next vertex. */
void widen_for_flat_edges(const CyclicLayout *layout, double *gap);
/* Moves each node that has no segments up to the neighbour that holds it by a flat edge. */
void close_up_flat_chains(CyclicLayout *layout, const double *gap);
void shape_flat_edges(CyclicLayout *layout);

/* As x and a share of the gap, which is negative upwards. From the left end, `t` runs through 1 for
 * each piece: up, along and down. */
enum { FLAT_PIECES = 3 };
Point flat_edge_point(const CyclicLayout *layout, const FlatEdge *flat, double t);

/* In the strip, an arch over the first level is drawn at the copies, where its crossings are. */
bool flat_edge_is_at_copies(const LevelGraph *graph, const Surface *surface, const Arc *arc);
void draw_flat_edges(const CyclicLayout *layout, Drawing *drawing);

#endif
