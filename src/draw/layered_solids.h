/* What an edge must keep off in each band: nodes, their loops, labels and clusters' sides. */
#ifndef SUGI_DRAW_LAYERED_SOLIDS_H
#define SUGI_DRAW_LAYERED_SOLIDS_H

#include "draw/layered_gates.h"

typedef struct {
  Box box;
  bool round; /* the ellipse in the box */
} Solid;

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

/* How many solids of the row a line through the points meets. */
int solids_met(const Solids *solids, int row, const Point *points, int count);

#endif
