/* Pulling every edge as straight as its gates allow.
 *
 * Gives:  control points still in order and within their gates. An edge with a free line of sight
 *         is that line.
 * Costs:  a few passes of about linear time.
 */
#ifndef SUGI_DRAW_LAYERED_STRAIGHTEN_H
#define SUGI_DRAW_LAYERED_STRAIGHTEN_H

#include "draw/layered/gates.h"

/* An edge's control points and their gates, from its upper end down, between its launch points. */
typedef struct {
  Point at;
  Range gate;
  int control; /* -1 at the launch points */
} Station;

typedef struct {
  Station *stations;
  int count, capacity;
} Track;

/* Without the gates. */
void track_of_edge(const Gates *gates, int edge, Track *track);

void straighten_edges(Gates *gates);

#endif
