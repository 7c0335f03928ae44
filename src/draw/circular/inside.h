/* The edges inside the circle: straight chords, bent towards the centre where a node is in the way.
 *
 * Every edge is a circular arc that meets the circle at no more than a right angle, and passes
 * under all that it encloses. Two such arcs cross exactly when their chords do, and only once.
 *
 * Needs:  placed nodes.
 * Gives:  routes from centre to centre, and the labels of edges between neighbours. Widens the gaps
 *         in which an arc had to be too steep.
 * Costs:  O(m log m), and a bounded number of places looked at for each edge.
 */
#ifndef SUGI_DRAW_CIRCULAR_INSIDE_H
#define SUGI_DRAW_CIRCULAR_INSIDE_H

#include "draw/circular/circle.h"

void circle_route_inside(Circle *circle);

#endif
