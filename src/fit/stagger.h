/* Staggering: a row that is too wide becomes several, and each of its nodes stands on one of them
 * while its edges pass the others.
 *
 * Needs:  an ordered layered graph, and the room that nodes and passing edges take along a row.
 * Gives:  a graph with the same crossings, in which no edge is shorter and all that stood left of
 *         something on a level still does. The nodes of a rank set, and those under one arc, stay on
 *         one level.
 * Costs:  linear time for each number of rows that is tried, times that number.
 */
#ifndef SUGI_FIT_STAGGER_H
#define SUGI_FIT_STAGGER_H

#include "graph/level_graph.h"
#include "graph/level_wishes.h"

typedef struct {
  const LevelGraph *graph;
  const LevelWishes *wishes;
  int root; /* stays first; -1 for none */
  const double
      *node_width; /* with the gap to a neighbour; 0 for a node that stays on the first row */
  double via_width;
} StaggerProblem;

typedef struct Staggerer Staggerer;

Staggerer *staggerer_new(const StaggerProblem *problem);
void staggerer_free(Staggerer *staggerer);

typedef struct {
  int level_count;
  double width; /* of the widest row */
} StaggerShape;

/* Each row is split as little as brings it within `limit`, or as near to that as any row comes. */
StaggerShape staggered_shape(Staggerer *staggerer, double limit);
/* With the ports of the problem's graph, but not its clusters. */
LevelGraph staggered_graph(Staggerer *staggerer, double limit);

#endif
