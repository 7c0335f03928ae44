/* What an edge must keep off in each band: nodes, their loops, labels and clusters' sides. */
#ifndef SUGI_DRAW_SPLINE_ROW_OBSTACLES_H
#define SUGI_DRAW_SPLINE_ROW_OBSTACLES_H

#include "draw/spline/control_mesh.h"

typedef struct {
  Box box;
  int vertex;   /* whose shape it is, or on whose cluster's side; -1 for loops and labels */
  bool round;   /* the ellipse in the box */
  double reach; /* the right end of this or any obstacle before it in the row */
} RowObstacle;

typedef struct {
  int blocked; /* by things that no edge may enter: 1 for each, and more the deeper it goes */
  int sides;   /* of clusters, that the edge has no cause to pass */
} Encounter;

/* Row r has items start[r] to start[r+1]-1, from the left. */
typedef struct {
  const Layered *layered;
  RowObstacle *items;
  int *start;
  int count, capacity;
} RowObstacles;

/* Needs the final control points, since the labels follow their edges. */
RowObstacles row_obstacles_new(const ControlMesh *mesh);
void row_obstacles_free(RowObstacles *obstacles);

/* The room that is kept for the label of this via. */
Box label_slot(const ControlMesh *mesh, int via);

/* What a line through the points meets in the row, as a part of `edge` at its vertex `own`. */
Encounter obstacles_met(const RowObstacles *obstacles, int row, int edge, int own,
                        const Point *points, int count);

#endif
