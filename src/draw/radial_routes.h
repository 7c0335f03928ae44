/* From a radial plan to curves: spirals between the circles, bows within them, loops and guides.
 *
 * Needs:  a measured plan whose distances and steps hold.
 * Gives:  the nodes' centres, a route for each edge, and the labels of loops and of segments.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_RADIAL_ROUTES_H
#define SUGI_DRAW_RADIAL_ROUTES_H

#include "draw/drawing.h"
#include "draw/radial_plan.h"

/* The spirals keep clear of the captions that the drawing has by then. */
void radial_draw(const RadialPlan *plan, Drawing *drawing);
/* A circle for each level of the user's, with its caption if it has one. */
void radial_draw_guides(const RadialPlan *plan, Drawing *drawing);

#endif
