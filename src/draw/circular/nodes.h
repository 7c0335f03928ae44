/* The smallest circle that holds the nodes.
 *
 * Needs:  what each gap asks for.
 * Gives:  the radius, angles and centres; self-loops; xlabels, pointing away from the centre; and
 *         each node's obstacles. No node with all of these reaches the ray of a neighbour, so only
 *         neighbours could ever overlap, and an edge can always leave a node along its ray.
 * Costs:  linear time for each of a few dozen passes.
 */
#ifndef SUGI_DRAW_CIRCULAR_NODES_H
#define SUGI_DRAW_CIRCULAR_NODES_H

#include "draw/circular/circle.h"

/* The radius is `growth` times the smallest. */
void circle_place_nodes(Circle *circle, double growth);

#endif
