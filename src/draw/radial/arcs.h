/* Nesting the arcs of a circle.
 *
 * Needs:  the extents of the level, measured.
 * Gives:  arcs that clear the nodes under them. Of two that overlap, the longer is both deeper and
 *         steeper, so they cross once when their ends interleave, and never otherwise.
 * Costs:  O(log n) for each arc, and the vertices under its corners.
 */
#ifndef SUGI_DRAW_RADIAL_ARCS_H
#define SUGI_DRAW_RADIAL_ARCS_H

#include "draw/radial/plan.h"
#include "scene/curve.h"

/* By level; on each, those that span fewer places come first. */
Groups arcs_shortest_first(const LevelGraph *graph);

/* Fills the arcs of a level, and returns the depth of the deepest. */
double measure_arcs(RadialPlan *plan, int level);

/* The angle from a node up to which its segments from within may spread, on one side. */
double room_between_arcs(const RadialPlan *plan, int node, Sense way);

/* From tail to head, into an empty curve. */
void draw_nested_arc(const RadialPlan *plan, int arc, Curve *curve);

#endif
