/* Smooth segments that cross exactly where the order says.
 *
 * The difference of two curves is a Bézier too, and changes sign no more often than its ordinates
 * do. So if the second ordinates in a gap are in the order of the first, and the third in the order
 * of the fourth, two segments cross once if their ends interleave and otherwise never. Within that
 * rule a block keeps its slant, an edge has no corner at a via, and the edges of a node fan out.
 *
 * Needs:  x, slant, footprints and the surface's pitch.
 * Gives:  the layout's curves.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_CYCLIC_CURVES_H
#define SUGI_DRAW_CYCLIC_CURVES_H

#include "draw/cyclic/layout.h"

/* The inner ordinates, which do not depend on the pitch; then the outer ones, which do. */
void set_handles(CyclicLayout *layout);
void set_ends(CyclicLayout *layout);

/* How far a vertex's neighbours must stay for its parallel edges to bend apart. */
double gap_for_parallels(const CyclicLayout *layout, int vertex);

#endif
