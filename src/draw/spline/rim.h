/* The half of a node's outline that faces a gap, measured by length from left to right. Points are
 * in the layered frame, from the node's centre. */
#ifndef SUGI_DRAW_SPLINE_RIM_H
#define SUGI_DRAW_SPLINE_RIM_H

#include "draw/layered/layered.h"

enum { RIM_STEPS = 16 }; /* a multiple of 4, so that the steps meet a box's corners */

typedef struct {
  Outline outline;
  Flow flow;
  Size size;
  int way; /* 1 for the gap after the node, -1 for the one before */
  RimPoint points[RIM_STEPS + 1];
  double length[RIM_STEPS + 1]; /* up to each point */
} Rim;

/* Without the points, which only rim_length_to and rim_point_at need. */
void rim_start(Rim *rim, const Layered *layered, int node, int way);
void rim_measure(Rim *rim);

RimPoint rim_hit(const Rim *rim, Point from, Point direction);
double rim_length_to(const Rim *rim, Point at);
RimPoint rim_point_at(const Rim *rim, double length);

#endif
