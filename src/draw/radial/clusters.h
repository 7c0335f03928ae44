/* The clusters of a radial drawing.
 *
 * Needs:  an ordered graph. If its rows leave some cluster no sector, none gets a band.
 * Gives:  a place for each title, on its cluster's outermost level; and the sectors round the placed
 *         nodes. A cluster that holds all nodes from the centre to its last level is a disc.
 * Costs:  the depth of the nesting, for each node.
 */
#ifndef SUGI_DRAW_RADIAL_CLUSTERS_H
#define SUGI_DRAW_RADIAL_CLUSTERS_H

#include "draw/common/bands.h"
#include "draw/radial/plan.h"

Bands radial_bands(const LevelGraph *graph, const Scene *scene);

/* Sets each ring's `borders`. */
void radial_reserve_borders(RadialPlan *plan, const Bands *bands);

/* Fits the sectors round the nodes with their loops. */
void radial_fit_bands(const RadialPlan *plan, Bands *bands);

#endif
