/* Where the edges between levels meet their nodes.
 *
 * An end would lie where the line towards the middle of its node meets the outline. Ends that would
 * crowd each other there move apart along the outline, which keeps their edges straight. Where that
 * is not enough, they must also arrive more squarely, and so bend.
 *
 * Gives:  terminals in the order of their fans, and control points close before them, with
 *         corridors from which the runs meet the outline at a fair angle.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_SPLINE_TERMINALS_H
#define SUGI_DRAW_SPLINE_TERMINALS_H

#include "draw/spline/control_mesh.h"

/* A first guess: at the ports, and else within the nodes. Needs bound_corridors. */
void aim_terminals(ControlMesh *mesh);
/* Once the vias are about where they will stay. */
void spread_terminals(ControlMesh *mesh);

/* The x at which the line from the terminal to the edge's next stop meets the control line. */
double straight_aim(const ControlMesh *mesh, int control);

#endif
