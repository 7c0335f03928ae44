/* What each edge must keep off in the rows: nodes, their loops, arcs and the sides of clusters.
 *
 * The rows' order says on which side of each an edge passes. So at any height all that is one range
 * of x, and it is taken at the top and in the middle of each span. These ranges are the solver's
 * bounds, and no index of shapes: a search for what is near could not tell on which side to stay.
 *
 * Costs:  constant time for each control point.
 */
#ifndef SUGI_DRAW_SPLINE_WALLS_H
#define SUGI_DRAW_SPLINE_WALLS_H

#include "draw/spline/control_mesh.h"

/* Fills the mesh's walls and lanes. `drawing` has the clusters' boxes. An edge may cross the side
 * of its own cluster anywhere, except beside its label. */
void build_walls(ControlMesh *mesh, const Drawing *drawing);

/* Whether the straight line between the strand's ends enters no wall by more than `tolerance`. */
bool chord_clears_walls(const ControlMesh *mesh, const Strand *strand, double tolerance);
/* The x, times `side`, of its nearest wall on the left (-1) or the right (1) at some probes. */
double room_to_wall(const ControlMesh *mesh, const Strand *strand, int first, int last, int side);

#endif
