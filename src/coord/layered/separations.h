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

/* Where the width is held or has a price, the last blocks are walls: left and right of all rows, and
 * before those a far one, which stands beyond both the right wall and the free width. */
static inline bool has_walls(const Spacing *spacing) {
  return spacing->walled || spacing->width_price > 0;
}
static inline int left_wall(const Separations *blocks) { return blocks->order.node_count - 2; }
static inline int far_wall(const Separations *blocks) { return blocks->order.node_count - 3; }

/* With all its distances least. */
double widest_packed_row(const LevelGraph *graph, const Spacing *spacing);

typedef struct {
  double low, high;
} XExtent;

XExtent extent_of(const double *x, int count);
/* With the vertices' reach, if the spacing has one. */
XExtent reach_of(const Spacing *spacing, const double *x, int count);

#endif
