/* What an edge must keep off in each band: nodes, their loops, labels and clusters' sides. */
#ifndef SUGI_DRAW_LAYERED_SOLIDS_H
#define SUGI_DRAW_LAYERED_SOLIDS_H

#include "draw/layered/gates.h"

typedef struct {
  Box box;
  int node;     /* whose shape it is; or one of the two below */
  bool round;   /* the ellipse in the box */
  double reach; /* the right end of this or any solid before it in the row */
} Solid;

enum { SOLID_OTHER = -1, SOLID_SIDE = -2 };

typedef struct {
  bool blocked; /* by something that no edge may enter */
  int sides;
} Encounter;

/* Row r has items start[r] to start[r+1]-1, from the left. */
typedef struct {
  Solid *items;
  int *start;
  int count, capacity;
} Solids;

/* Needs the final control points, since the labels follow their edges. */
Solids solids_new(const Gates *gates);
void solids_free(Solids *solids);

/* The room that is kept for the label of this via. */
Box label_slot(const Gates *gates, int via);

/* What a line through the points meets in the row, apart from the vertex `own`. */
Encounter solids_met(const Solids *solids, int row, int own, const Point *points, int count);

#endif
