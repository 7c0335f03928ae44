/* Spreading the ends of edges along their nodes' outlines.
 *
 * An end would lie where the line towards the middle of its node meets the outline. Ends that would
 * crowd each other there move apart along the outline, which keeps their edges straight. Where that
 * is not enough, they must also arrive more squarely, and so bend.
 *
 * Needs:  aim_terminals, and vias that are about where they will stay.
 * Gives:  terminals in the order of their fans, and control points close before them, with
 *         corridors from which the runs meet the outline at a fair angle.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_SPLINE_SPREADING_H
#define SUGI_DRAW_SPLINE_SPREADING_H

#include "draw/spline/control_mesh.h"

void spread_terminals(ControlMesh *mesh);

#endif
