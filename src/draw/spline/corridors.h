/* How far each control point may go before its run meets a node, an arc's foot or a cluster.
 *
 * Costs:  constant time for each control point.
 */
#ifndef SUGI_DRAW_SPLINE_CORRIDORS_H
#define SUGI_DRAW_SPLINE_CORRIDORS_H

#include "draw/spline/control_mesh.h"

/* Sets the vias' corridors, and prepares for corridor_end. */
void bound_corridors(ControlMesh *mesh);

/* For a control point beside a node, if its run started at `from`: the farthest x to the left (-1)
 * or the right (1). */
double corridor_end(const ControlMesh *mesh, int control, Point from, int direction);

/* An edge may cross the side of its own cluster. This narrows the corridors of those vias that
 * have come to run along one, and tells whether any of them must now move. */
bool keep_off_cluster_sides(ControlMesh *mesh);

#endif
