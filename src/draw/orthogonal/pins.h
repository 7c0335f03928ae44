/* The pins of each node, and the way from each to its gap.
 *
 * Needs:  the fans and the ports' exits.
 * Gives:  a pin for each end, in the order of its fan. The ends of one trunk, or at one compass
 *         point, have one pin between them.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_ORTHOGONAL_PINS_H
#define SUGI_DRAW_ORTHOGONAL_PINS_H

#include "draw/orthogonal/plan.h"

void form_pins(OrthogonalPlan *plan);

/* Starts the path on the node's outline, and takes it to where it is bound for the gap. */
void leave_pin(const OrthogonalPlan *plan, const Pin *pin, Polyline *path);

#endif
