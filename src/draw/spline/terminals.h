/* Where the edges between levels start and end, and which way they may leave.
 *
 * An end with no port aims at its node's centre. Ends that would then crowd each other on the
 * outline move apart along it, which keeps their edges straight. Where that is not enough they must
 * also arrive more squarely, and so bend.
 *
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_SPLINE_TERMINALS_H
#define SUGI_DRAW_SPLINE_TERMINALS_H

#include "draw/spline/control_mesh.h"

/* For the end of a segment at a node: at its port, or else at the node's centre. */
Terminal first_terminal(const Layered *layered, int end);

/* Moves the ends with no port out to their nodes' outlines, in the order of their fans. Needs the
 * walls, and strands that are about where they will stay. */
void spread_terminals(ControlMesh *mesh);

#endif
