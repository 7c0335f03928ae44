/* Pulling every edge as straight as its ranges allow.
 *
 * Gives:  control points still in order and within their ranges. An edge with a free line of sight
 *         is that line.
 * Costs:  a few passes of about linear time.
 */
#ifndef SUGI_DRAW_SPLINE_STRAIGHTEN_H
#define SUGI_DRAW_SPLINE_STRAIGHTEN_H

#include "draw/spline/control_mesh.h"

/* An edge's control points and their ranges, from its upper end down, between its terminal points. */
typedef struct {
  Point at;
  XRange range;
  int control; /* -1 at the terminal points */
} PolygonPoint;

typedef struct {
  PolygonPoint *points;
  int count, capacity;
} ControlPolygon;

/* Without the ranges. */
void polygon_of_edge(const ControlMesh *mesh, int edge, ControlPolygon *polygon);

void straighten_edges(ControlMesh *mesh);

#endif
