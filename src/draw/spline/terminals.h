/* Where the edges between levels start and end, and which way they may leave. */
#ifndef SUGI_DRAW_SPLINE_TERMINALS_H
#define SUGI_DRAW_SPLINE_TERMINALS_H

#include "draw/spline/control_mesh.h"

/* A first guess: at the ports, and else within the nodes. Needs bound_corridors. */
void aim_terminals(ControlMesh *mesh);

/* The terminal or the control point at the segment's other end. */
Point next_stop(const ControlMesh *mesh, int control);
/* The x at which the line from the terminal to the edge's next stop meets the control line. */
double straight_aim(const ControlMesh *mesh, int control);

/* Whether the end may lie anywhere on the outline: it has no port, and is clipped. */
bool is_free_end(const ControlMesh *mesh, int control);
/* A long node is aimed at along a spine, a line in the middle of its length.
 * This is the point of it that is nearest to the edge's next stop, which may itself be
 * anywhere within `slack` of `x`. */
Point spine_point(const ControlMesh *mesh, int control, double x, double slack);
/* From the direction of the flow into the gap, positive to the right. */
double lean_of(Point direction, int way);
/* Sets the corridor: clear of obstacles, and leaning by no more than `cone` from `lean`. */
void open_corridor(ControlMesh *mesh, int control, double lean, double cone);

#endif
