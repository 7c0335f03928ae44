/* Edges between levels with no search, for pictures that are too large for one.
 *
 * An edge runs upright through each row, and crosses each gap in one cubic. Those of a gap share
 * their y coordinates, so two of them cross only if the order says so.
 *
 * Costs:  linear time, and no memory but for the curves.
 */
#ifndef SUGI_DRAW_SPLINE_UPRIGHT_H
#define SUGI_DRAW_SPLINE_UPRIGHT_H

#include "draw/spline/control_mesh.h"

/* By end of a segment, to be freed: its x. The ends at a node keep the order of their fan, and those
 * with no port spread over `share` of its width. */
double *upright_ends(const Layered *layered, double share);

/* The edge's segments from its upper end down. */
static inline int segment_from_top(const LevelGraph *graph, int edge, int step) {
  return runs_backward(graph, edge) ? graph->segment_start[edge + 1] - 1 - step
                                    : graph->segment_start[edge] + step;
}

/* From tail to head, with its label. */
void draw_upright(const Layered *layered, const double *end_x, int edge, Route *route);

#endif
