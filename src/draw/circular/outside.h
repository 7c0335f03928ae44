/* The edges outside the circle: each climbs from its node, follows the circle just above all that
 * lies under it, and comes down again.
 *
 * Shorter edges are routed first, and each later one passes above those that it encloses or
 * meets, so the picture has no crossing but those of the order.
 *
 * Needs:  placed nodes, and the inside routed.
 * Gives:  routes from centre to centre, with room above for their labels. Widens the gaps in which
 *         a climb had to be too steep.
 * Costs:  O(m log m), and a bounded length of the circle looked at for each end.
 */
#ifndef SUGI_DRAW_CIRCULAR_OUTSIDE_H
#define SUGI_DRAW_CIRCULAR_OUTSIDE_H

#include "draw/circular/circle.h"

void circle_route_outside(Circle *circle);

#endif
