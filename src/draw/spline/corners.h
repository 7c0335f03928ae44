/* Rounding sharp corners one by one.
 *
 * The cubics of a gap leave a sharp turn where a long, flat segment meets an upright run. All such
 * corners are given the widest round that keeps off the nodes. Then the segments are compared in
 * pairs, and the wider of two that now cross too often is tightened, at worst back to its cubic.
 */
#ifndef SUGI_DRAW_SPLINE_CORNERS_H
#define SUGI_DRAW_SPLINE_CORNERS_H

#include "draw/spline/bends.h"

/* `segments` are all those of one gap, and `spans` (by segment) the x ranges that they stay in. */
void round_sharp_corners(const ControlMesh *mesh, const RowObstacles *obstacles,
                         const int *segments, int count, const XRange *spans, Bend *bends);

#endif
