/* From a radial plan to curves: spirals between the circles, arcs within them, and loops.
 *
 * Needs:  a measured plan whose distances and steps hold.
 * Gives:  the nodes' centres, a route for each edge, and the labels of loops and of segments.
 * Costs:  O(m log m), and a bounded amount of smoothing, which a very large drawing goes without.
 */
#ifndef SUGI_DRAW_RADIAL_ROUTES_H
#define SUGI_DRAW_RADIAL_ROUTES_H

#include "draw/radial/room.h"
#include "scene/drawing.h"

void radial_draw(const RadialPlan *plan, Drawing *drawing);

#endif
