/* What an edge must keep off in each band: nodes, their loops, labels and clusters' sides. */
#ifndef SUGI_DRAW_SPLINE_ROW_OBSTACLES_H
#define SUGI_DRAW_SPLINE_ROW_OBSTACLES_H

#include "draw/spline/control_mesh.h"

typedef struct {
  Box box;
  int node;     /* whose shape it is; or one of the two below */
  bool round;   /* the ellipse in the box */
  double reach; /* the right end of this or any obstacle before it in the row */
} RowObstacle;

enum { NOT_A_NODE = -1, CLUSTER_SIDE = -2 };

typedef struct {
  int blocked; /* by so many things that no edge may enter */
  int sides;
} Encounter;

/* Row r has items start[r] to start[r+1]-1, from the left. */
typedef struct {
  RowObstacle *items;
  int *start;
  int count, capacity;
} RowObstacles;

/* Needs the final control points, since the labels follow their edges. */
RowObstacles row_obstacles_new(const ControlMesh *mesh);
void row_obstacles_free(RowObstacles *obstacles);

/* The room that is kept for the label of this via. */
Box label_slot(const ControlMesh *mesh, int via);

/* What a line through the points meets in the row, apart from the vertex `own`. */
Encounter obstacles_met(const RowObstacles *obstacles, int row, int own, const Point *points,
                        int count);

#endif
