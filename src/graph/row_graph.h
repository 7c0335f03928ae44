/* The rows of a layered picture, as coord/ and draw/ hand them to each other. */
#ifndef SUGI_GRAPH_ROW_GRAPH_H
#define SUGI_GRAPH_ROW_GRAPH_H

#include "graph/level_graph.h"

typedef struct {
  int first_row, last_row;
  int left, right; /* the vertices of its two sides on the first row */
} ClusterSpan;

/* The user's level graph, with a row added in each gap that has labels, and two edges added for
 * each cluster as its sides. What is added is numbered after the user's nodes and edges. */
typedef struct {
  LevelGraph graph;
  int level_count;
  int *row_of_level;
  int *side;          /* by vertex: -c on the left side of cluster c, +c on its right, else 0 */
  ClusterSpan *spans; /* by cluster; this and `side` are NULL when no boxes are drawn */
} RowGraph;

static inline int cluster_side(const RowGraph *rows, int vertex) {
  return rows->side ? rows->side[vertex] : 0;
}

/* Two vertices that must be at least `distance` apart, and that `weight` pulls together. */
typedef struct {
  int left, right;
  double distance, weight;
} Tie;

/* What the x coordinates must keep to, and what they should minimise. */
typedef struct {
  double *distance; /* by vertex: the least distance to the next one in its row */
  double *weight;   /* by segment: the cost of each point by which it slants */
  double *shift;    /* by segment: how far right of the upper end the lower one makes it upright */
  Tie *ties;
  int tie_count;
  double most_width; /* between the outermost vertices, if the rows allow; 0 for any */
  bool walled;       /* the layout may not grow wider than it is */
  bool *column;      /* by segment, or NULL: it is upright before all others */
  /* For the reader, else {0}. Past `free_width` the text shrinks, so each point has a price. */
  double free_width, width_price;
  const double *reach[2]; /* by vertex: how far it counts to the left, and to the right */
  bool *centred;          /* by vertex, or NULL: it would stand over the middle of its children */
} Spacing;

void row_graph_free(RowGraph *rows);
void spacing_free(Spacing *spacing);

#endif
