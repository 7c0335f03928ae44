/* Angles on concentric levels.
 *
 * Needs:  an ordered radial level graph, and the least angle from each vertex to the next of its
 *         level. Where these sum to more than a full turn, they shrink in proportion.
 * Gives:  angles in radians that rise along each row, stay within one turn of its first, and keep
 *         those distances. Each vertex is near its neighbours, in the sense of least squares.
 * Costs:  linear time for a sweep.
 */
#ifndef SUGI_GRAPH_RADIAL_ANGLES_H
#define SUGI_GRAPH_RADIAL_ANGLES_H

#include "graph/level_graph.h"

/* Even distances, with each level turned towards the one within. */
void spread_angles_evenly(const LevelGraph *graph, double *angle);

/* Improves `angle` in sweeps outwards and inwards; `weight` is by edge, and positive. With no
 * sweeps it moves the vertices just enough to keep their distances. */
void relax_angles(const LevelGraph *graph, const double *distance, const double *weight, int sweeps,
                  double *angle);

/* Turns all so that the first vertex of the innermost circle lies in `direction`. */
void turn_angles(const LevelGraph *graph, double direction, double *angle);

#endif
