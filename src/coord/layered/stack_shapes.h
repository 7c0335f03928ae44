/* Shaping stacked families. A trunk stays upright under its parent, the leaves beside it form a grid,
 * and subtrees are packed by their contours (Reingold and Tilford 1981).
 *
 * Needs:  rows in which the edges of a stack have been joined into its trunk.
 * Gives:  new shifts and weights, as tidy_trees.h does. A family keeps those that it has from the
 *         point up where a ribbon of lines passes a row.
 * Costs:  linear time, times the height of the families.
 */
#ifndef SUGI_COORD_LAYERED_STACK_SHAPES_H
#define SUGI_COORD_LAYERED_STACK_SHAPES_H

#include "graph/row_graph.h"

typedef struct {
  const bool *stacked;        /* by edge, those of the clusters' sides included */
  const bool *solid;          /* by vertex: a node, or the label before one; not a mere line */
  const double *left, *right; /* by vertex: how far it reaches */
  double air;                 /* added between two components, which stacks would let seem one */
  bool indents;               /* a trunk may leave its parent off the centre */
} StackParts;

void shape_stacks(const RowGraph *rows, const StackParts *parts, Spacing *spacing);

#endif
