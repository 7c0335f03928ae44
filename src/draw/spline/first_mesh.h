/* The control mesh from which relaxing starts.
 *
 * Needs:  stacked rows with their x coordinates.
 * Gives:  each edge upright through its rows, from and to its ports or its nodes' centres, and the
 *         order on each line. There are no walls yet.
 * Costs:  O(n log n) in the control points.
 */
#ifndef SUGI_DRAW_SPLINE_FIRST_MESH_H
#define SUGI_DRAW_SPLINE_FIRST_MESH_H

#include "draw/spline/control_mesh.h"

ControlMesh mesh_new(const Layered *layered, double fineness);

#endif
