/* From a strand to few pieces that follow it closely: cubics whose tangents join, or straight lines.
 *
 * A piece that strays too far is split in two. It may stray less where another edge is near.
 *
 * Costs:  O(n log n) in the strand's control points.
 */
#ifndef SUGI_DRAW_SPLINE_TRACING_H
#define SUGI_DRAW_SPLINE_TRACING_H

#include "draw/spline/control_mesh.h"

typedef struct {
  Point at, heading;
  double length;    /* up to here */
  double tolerance; /* by which the curve may miss it */
} TracePoint;

/* {0} is ready for use, and keeps its memory from strand to strand. */
typedef struct {
  TracePoint *points;
  int count, capacity;
} Trace;

/* Starts the curve, which runs from the upper end down. The scene's `splines` chooses the pieces. */
void trace_strand(const ControlMesh *mesh, const Strand *strand, Trace *trace, Curve *curve);

#endif
