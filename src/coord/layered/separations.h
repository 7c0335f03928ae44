/* Blocks of aligned vertices, each with one x, and the distances that they must keep. */
#ifndef SUGI_COORD_LAYERED_SEPARATIONS_H
#define SUGI_COORD_LAYERED_SEPARATIONS_H

#include "graph/row_graph.h"

typedef struct {
  int *block;       /* by vertex */
  Digraph order;    /* over the blocks: the head lies right of the tail */
  double *distance; /* by edge of `order`; whole numbers, so that rounding down keeps them */
} Separations;

/* `above` gives each vertex's aligned segment to the row before, or -1. */
Separations separations_new(const LevelGraph *graph, const Spacing *spacing, const int *above);
void separations_free(Separations *blocks);
/* Such an `above` for the marked segments, to be freed. */
int *segments_above(const LevelGraph *graph, const bool *upright);

/* With spacing->walled, two last blocks stand left and right of all rows. */
static inline int left_wall(const Separations *blocks) { return blocks->order.node_count - 2; }

typedef struct {
  double low, high;
} XExtent;

XExtent extent_of(const double *x, int count);

#endif
