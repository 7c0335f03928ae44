/* Rounding the corners of the control polygons.
 *
 * Each corner gets the widest round that keeps off nodes, labels and arcs. Then the segments of a
 * gap are compared in pairs, and a round that crosses or crowds another edge is tightened.
 *
 * A gap with too many pairs gets one cubic for each segment, from band to band. Those share their
 * y coordinates, so two of them cross no more often than their control polygons.
 */
#ifndef SUGI_DRAW_SPLINE_ROUNDING_H
#define SUGI_DRAW_SPLINE_ROUNDING_H

#include "draw/spline/row_obstacles.h"
#include "draw/spline/traces.h"

/* By control point: how far from the corner its round starts and ends. Both 0 for a sharp one. */
typedef struct {
  float on_run, on_slant;
} Arms;

#define ONE_CUBIC ((Arms){-1, -1})

void round_gap(const ControlMesh *mesh, const RowObstacles *obstacles, const GapPairs *gap,
               Arms *arms);

/* Goes on down to the segment's corners, and through them. */
void follow_segment(const ControlMesh *mesh, int segment, const Arms *arms, Curve *curve);
void line_down_to(Curve *curve, Point to);

#endif
