/* The clusters of a circular drawing.
 *
 * Needs:  an order of the nodes. A cluster that is not one arc in it gets no band.
 * Gives:  a place for each title, at one end of its arc; what the bands' ends ask of the gaps; and
 *         the sectors round the placed nodes.
 * Costs:  the depth of the nesting, for each node.
 */
#ifndef SUGI_DRAW_CIRCULAR_CLUSTERS_H
#define SUGI_DRAW_CIRCULAR_CLUSTERS_H

#include "draw/circular/circle.h"

/* `first_angle` is the direction of place 0. */
Bands circle_bands(const LevelGraph *graph, const Scene *scene, double first_angle);

/* Sets `borders` of each gap. */
void circle_reserve_borders(Circle *circle);

/* Fits the sectors round the nodes with their loops and xlabels. */
void circle_fit_bands(Circle *circle);

#endif
