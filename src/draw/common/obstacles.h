/* What a label must keep off, in a grid of bounded size. */
#ifndef SUGI_DRAW_COMMON_OBSTACLES_H
#define SUGI_DRAW_COMMON_OBSTACLES_H

#include "base/memory.h"
#include "scene/curve.h"

typedef enum { OBSTACLE_BOX, OBSTACLE_ELLIPSE, OBSTACLE_LINE } ObstacleKind;

typedef struct {
  ObstacleKind kind;
  Point a, b; /* the corners, low and high, or the line's ends */
  int visit;  /* the last query that met it */
} Obstacle;

typedef struct {
  Point origin;
  Size cell;
  int columns, rows;
  IntList *cells;
  Obstacle *items;
  int count, capacity, queries;
} Obstacles;

/* Things outside `area` are still found, only more slowly. */
Obstacles obstacles_new(Box area);
void obstacles_free(Obstacles *obstacles);
void obstacles_add(Obstacles *obstacles, ObstacleKind kind, Point a, Point b);
void obstacles_add_curve(Obstacles *obstacles, const Curve *curve, double tolerance);

/* 1 for each line through the box, and COVERING_COST for each box or ellipse that it meets. Stops
 * counting at `enough`. */
double obstacles_cost(Obstacles *obstacles, Box box, double enough);
#define COVERING_COST 1000.0

#endif
