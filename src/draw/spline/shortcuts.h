/* Taking out the bends that only the control lines asked for.
 *
 * Two slants that must cross keep their order as far as the control lines, which dents edges that
 * could have been straight. Here each corner beside a node is cut off, wholly or in part, if that
 * meets no obstacle and neither crosses nor crowds another edge.
 *
 * Needs:  the pairs of a gap.
 * Gives:  control points nearer to their straight lines, with the same crossings.
 * Costs:  a few comparisons for each pair.
 */
#ifndef SUGI_DRAW_SPLINE_SHORTCUTS_H
#define SUGI_DRAW_SPLINE_SHORTCUTS_H

#include "draw/spline/row_obstacles.h"
#include "draw/spline/traces.h"

void cut_corners(ControlMesh *mesh, const RowObstacles *obstacles, const GapPairs *gap);

#endif
