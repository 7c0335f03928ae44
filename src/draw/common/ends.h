/* The room that edges take side by side, and spreading their ends. Every style spreads them here, along
 * a line of its own: a node's outline, one of its faces, the angle about it, or its level.
 *
 * Needs:  slots in their final order, for which some positions keep all bounds and least distances.
 * Gives:  such positions, as near to the wanted ones as the distances allow, in least squares.
 *         Distances shrink only where they do not fit.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_COMMON_ENDS_H
#define SUGI_DRAW_COMMON_ENDS_H

#include "graph/isotonic.h"
#include "scene/scene.h"

/* The width of the pen and of a visible gap. Two edges keep the mean of their breadths apart. */
double edge_breadth(const SceneEdge *edge);
/* The same at one end, where an arrowhead may need more. */
double end_breadth(const SceneEdge *edge, End end);
/* With right angles: how far an end, numbered 2 * edge + End, needs to run before it turns. */
double stub_length(const Scene *scene, int end);

typedef struct {
  double at;          /* the wanted position, and then the result */
  double weight;      /* of that wish; positive */
  double low, high;   /* equal for an end at a port */
  double apart;       /* from the slot before: the wanted distance, and then the one kept */
  double least_apart; /* below which it never shrinks */
  double floor;       /* scratch */
} EndSlot;

/* {0} is empty. It keeps its memory when `count` is set back to 0. */
typedef struct {
  EndSlot *slots;
  Fit *fits;
  int count, capacity, fit_capacity;
} EndRow;

void end_row_add(EndRow *row, EndSlot slot);
void end_row_spread(EndRow *row);
void end_row_free(EndRow *row);

#endif
