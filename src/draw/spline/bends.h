/* The shape of a segment from one row's line to the next, given its control points. */
#ifndef SUGI_DRAW_SPLINE_BENDS_H
#define SUGI_DRAW_SPLINE_BENDS_H

#include "draw/spline/row_obstacles.h"

/* Each pair is for the upper and the lower end. */
typedef struct {
  float depth[2]; /* where the curve starts: 0 at the edge of the band, up to 1 on the row's line */
  float arm[2]; /* both 0 for one cubic; else each corner is rounded alone, this far into the gap */
} Bend;

/* Whether the edge turns at the control point. */
bool is_corner(const ControlMesh *mesh, int control);
static inline bool is_bent(const ControlMesh *mesh, int segment) {
  return is_corner(mesh, 2 * segment) || is_corner(mesh, 2 * segment + 1);
}

/* The point at this depth on the straight run that leads to the control point. */
Point bend_end(const ControlMesh *mesh, int control, double depth);

/* Goes on down to the bend, and through it. */
void follow_bend(const ControlMesh *mesh, int segment, const Bend *bend, Curve *curve);
void line_down_to(Curve *curve, Point to);

/* Replaces `line` by the segment from row to row; `scratch` is reused between calls. */
void trace_segment(const ControlMesh *mesh, int segment, const Bend *bend, double tolerance,
                   Curve *scratch, Polyline *line);

/* Whether, in the band of `control`, the traced segment keeps off nodes, labels and arcs, and
 * crosses no side of a cluster that its straight run does not. */
bool bend_is_clear(const ControlMesh *mesh, const RowObstacles *obstacles, int control,
                   double depth, const Polyline *line);

#endif
