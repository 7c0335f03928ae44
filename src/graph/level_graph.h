/* A graph on levels, made proper, with an order on each level.
 *
 * Vertices are the user's nodes, then one via for each level that an edge passes. A segment joins
 * vertices of consecutive levels; an arc is an intra-level edge. Self-loops are neither.
 * All of it is flat arrays, built in linear time.
 */
#ifndef SUGI_GRAPH_LEVEL_GRAPH_H
#define SUGI_GRAPH_LEVEL_GRAPH_H

#include "base/sort.h"
#include "graph/clusters.h"
#include "graph/digraph.h"

#include <stdbool.h>
#include <stdint.h>

typedef enum { STYLE_LAYERED, STYLE_RADIAL, STYLE_CYCLIC, STYLE_CIRCULAR } Style;
/* Indexed by Style; ends with NULL. */
extern const char *const STYLE_NAMES[];

typedef struct {
  /* `lower` is on the level after that of `upper`, whichever way the edge runs. In the cyclic
   * style level 0 comes after the last. */
  int upper, lower;
  int edge;
  int offset; /* radial: signed crossings of the ray on the way from upper to lower */
} Segment;

typedef struct {
  int tail, head;
  int edge;
  int offset;   /* radial: +1 or -1 when it runs from tail to head through the ray, else 0 */
  bool outside; /* circular */
} Arc;

typedef struct {
  Style style;
  int level_count, node_count, edge_count, vertex_count, segment_count, arc_count;
  int *tail, *head; /* of each edge */
  int *level;       /* of each vertex */
  /* Cyclic, by edge: it runs backwards, or along its level as an arc. NULL when none does. */
  bool *shortcut;

  /* The order: the only part that a search changes, apart from offsets and sides. */
  Groups rows; /* each level's vertices, left to right or counterclockwise */
  int *place;  /* of each vertex in its row, from 0 */

  int *via_start;     /* edge e has vertices via_start[e] to via_start[e+1]-1, tail to head */
  int *segment_start; /* and segments segment_start[e] to segment_start[e+1]-1, tail to head */
  Segment *segments;
  Arc *arcs;       /* in the order of their edges */
  Groups up, down; /* each vertex's segments to the level before and to the level after */

  /* Set by whoever needs them, and freed with the graph. */
  Clusters clusters;
  int *tail_port, *head_port; /* how far along the level each edge meets its node, from the centre;
                                 both NULL without ports */
} LevelGraph;

/* How many levels lie strictly between the ends of an edge that is no self-loop or shortcut. */
int levels_passed(Style style, int level_count, int tail_level, int head_level);

/* Starts with each row in the order of the vertex numbers. Fails past MAX_PLACES. */
LevelGraph level_graph_new(const Digraph *graph, Style style, int level_count, const int *level);
/* The same; `shortcut` is copied, and may be NULL. */
LevelGraph level_graph_with_shortcuts(const Digraph *graph, Style style, int level_count,
                                      const int *level, const bool *shortcut);
/* With its order, offsets, sides and ports, but not its clusters. */
LevelGraph level_graph_copy(const LevelGraph *graph);
void level_graph_free(LevelGraph *graph);

/* Sorts each row by key[vertex]; equal keys keep their order. */
void level_graph_sort(LevelGraph *graph, const double *key);
/* Makes `place` follow after a change to `rows`, and the reverse. */
void level_graph_update_places(LevelGraph *graph);
void level_graph_set_places(LevelGraph *graph, const int *place);

static inline int level_width(const LevelGraph *graph, int level) {
  return group_size(&graph->rows, level);
}
static inline int *level_row(const LevelGraph *graph, int level) {
  return graph->rows.items + graph->rows.start[level];
}
/* The vertex's index in rows.items. */
static inline int row_index(const LevelGraph *graph, int vertex) {
  return graph->rows.start[graph->level[vertex]] + graph->place[vertex];
}
static inline bool is_via(const LevelGraph *graph, int vertex) {
  return vertex >= graph->node_count;
}
static inline int via_count(const LevelGraph *graph, int edge) {
  return graph->via_start[edge + 1] - graph->via_start[edge];
}
static inline int edge_of_via(const LevelGraph *graph, int via) {
  return graph->segments[graph->up.items[graph->up.start[via]]].edge;
}
/* The tail for step 0, then the vias, and the head for step via_count + 1. */
static inline int edge_vertex(const LevelGraph *graph, int edge, int step) {
  if (step == 0) return graph->tail[edge];
  return step > via_count(graph, edge) ? graph->head[edge] : graph->via_start[edge] + step - 1;
}
/* Of an edge between a node and its child in a tree: the segment at the child, which has no other
 * on that side. */
static inline const Segment *branch_segment(const LevelGraph *graph, int edge) {
  const Groups *side =
      graph->level[graph->tail[edge]] < graph->level[graph->head[edge]] ? &graph->up : &graph->down;
  bool at_head = group_size(side, graph->head[edge]) == 1;
  return &graph
              ->segments[at_head ? graph->segment_start[edge + 1] - 1 : graph->segment_start[edge]];
}
static inline bool is_shortcut(const LevelGraph *graph, int edge) {
  return graph->shortcut && graph->shortcut[edge];
}
static inline bool runs_backward(const LevelGraph *graph, int edge) {
  int tail = graph->level[graph->tail[edge]], head = graph->level[graph->head[edge]];
  return graph->style == STYLE_CYCLIC ? is_shortcut(graph, edge) && tail != head : tail > head;
}
/* The port offset at `vertex`, one end of `segment`; 0 at a via. */
static inline int segment_port(const LevelGraph *graph, const Segment *segment, int vertex) {
  if (!graph->tail_port || is_via(graph, vertex)) return 0;
  return (vertex == graph->tail[segment->edge] ? graph->tail_port
                                               : graph->head_port)[segment->edge];
}

#endif
