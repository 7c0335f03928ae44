/* A first outline for a sketch, by stress majorization (Gansner, Koren and North 2004).
 *
 * Needs:  centres to start from, and the rings.
 * Gives:  centres whose distances resemble those in the graph, with each ring's nodes about a circle.
 * Costs:  cubic time for the distances, and quadratic time for each of a fixed number of sweeps.
 */
#ifndef SUGI_RELAX_STRESS_H
#define SUGI_RELAX_STRESS_H

#include "graph/long_cycles.h"
#include "scene/scene.h"

/* The radius at which all the ring's edges are long enough. */
double natural_radius(const Scene *scene, const IntList *ring);

/* The distance wanted for each pair of nodes, row by row; to be freed. */
double *wanted_distances(const Scene *scene, const Digraph *graph, const Cycles *rings);
void lower_stress(const double *wanted, int count, Point *centres);

#endif
