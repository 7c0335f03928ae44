/* The first shape of each segment: through its extents, and in an S across the open gap.
 *
 * Needs:  a measured plan whose distances and steps hold, and its departures.
 * Gives:  curves that only ever move outwards. All segments of a gap have their control points on
 *         the same circles, so two of them cross no more often than their control polygons do.
 */
#ifndef SUGI_DRAW_RADIAL_SPIRALS_H
#define SUGI_DRAW_RADIAL_SPIRALS_H

#include "draw/radial/departures.h"
#include "draw/radial/polar.h"

/* Three cubics in polar coordinates. The last angle is that of the lower vertex. */
enum { SPIRAL_PIECES = 3 };
typedef struct {
  Polar points[3 * SPIRAL_PIECES + 1];
} Spiral;

Spiral spiral_of(const RadialPlan *plan, const Departure *departures, int segment);
double spiral_angle_at(const Spiral *spiral, double radius);
/* The curve must end where the spiral begins. */
void curve_add_spiral(Curve *curve, const Spiral *spiral);

/* An edge's i-th segment, counted from within. */
static inline int segment_from_within(const LevelGraph *graph, int edge, int i) {
  return runs_backward(graph, edge) ? graph->segment_start[edge + 1] - 1 - i
                                    : graph->segment_start[edge] + i;
}
static inline int segments_of_edge(const LevelGraph *graph, int edge) {
  return graph->segment_start[edge + 1] - graph->segment_start[edge];
}

#endif
