/* The shapes of self-loops with right angles. All points are from the node's centre. */
#ifndef SUGI_DRAW_COMMON_SQUARE_LOOPS_H
#define SUGI_DRAW_COMMON_SQUARE_LOOPS_H

#include "draw/common/detour.h"

/* Distances are along `side`, or across it from the line through the node's centre. */
typedef struct {
  Point feet[2]; /* to the left of `side`, and to its right */
  Point side;
  double reach;
  double half_width; /* if that is more than at the feet, the loop steps out to it */
  double shoulder;   /* at this distance */
} SquareLoop;

void draw_square_loop(const Scene *scene, const SceneEdge *edge, SquareLoop loop, Curve *curve);
/* Like curve_round_box. */
void draw_square_ring(const Scene *scene, const SceneEdge *edge, Anchor from, Anchor to, Box ring,
                      Curve *curve);

#endif
