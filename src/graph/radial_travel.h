/* How far the edges of a radial level graph go round, given an angle in radians for each vertex.
 * The angles rise along each row, and stay within one turn of the row's first. */
#ifndef SUGI_GRAPH_RADIAL_TRAVEL_H
#define SUGI_GRAPH_RADIAL_TRAVEL_H

#include "base/memory.h"
#include "graph/level_graph.h"

#include <math.h>

#define FULL_TURN (2 * M_PI)
#define TOP (M_PI / 2)

/* A lone innermost vertex stands in the centre, where it has no angle. */
static inline bool is_centre(const LevelGraph *graph, int level) {
  return level == 0 && level_width(graph, 0) <= 1;
}

/* Counterclockwise from the upper end to the lower. */
static inline double segment_travel(const LevelGraph *graph, const Segment *segment,
                                    const double *angle) {
  if (is_centre(graph, graph->level[segment->upper])) return 0;
  return angle[segment->lower] + FULL_TURN * segment->offset - angle[segment->upper];
}

/* The end from which the arc runs counterclockwise. */
static inline int arc_start(const LevelGraph *graph, const Arc *arc) {
  bool tail_is_first = graph->place[arc->tail] < graph->place[arc->head];
  return tail_is_first == (arc->offset == 0) ? arc->tail : arc->head;
}
static inline int arc_end(const LevelGraph *graph, const Arc *arc) {
  return arc_start(graph, arc) == arc->tail ? arc->head : arc->tail;
}
/* From its start to its end, so positive. */
static inline double arc_travel(const LevelGraph *graph, const Arc *arc, const double *angle) {
  return angle[arc_end(graph, arc)] - angle[arc_start(graph, arc)] + (arc->offset ? FULL_TURN : 0);
}

static inline Groups arcs_by_level(const LevelGraph *graph) {
  int *level = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) level[a] = graph->level[graph->arcs[a].tail];
  Groups arcs = groups_by_key(graph->arc_count, level, graph->level_count);
  free(level);
  return arcs;
}

/* The vertex after this one on its circle, and the angle to it. */
static inline int next_on_circle(const LevelGraph *graph, int vertex) {
  int level = graph->level[vertex];
  return level_row(graph, level)[(graph->place[vertex] + 1) % level_width(graph, level)];
}
static inline double angle_to_next(const LevelGraph *graph, int vertex, const double *angle) {
  int next = next_on_circle(graph, vertex);
  return angle[next] - angle[vertex] + (graph->place[next] == 0 ? FULL_TURN : 0);
}

#endif
