/* A fan is the segments at one vertex that lead into one gap.
 *
 * Needs:  the exits of the ports.
 * Gives:  each fan from left to right: by port, then by the far end. Ends that meet the outline in
 *         this order cross no more often than the order of the rows says.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_LAYERED_FANS_H
#define SUGI_DRAW_LAYERED_FANS_H

#include "draw/layered/layered.h"

/* Fills layered->fans. */
void order_fans(Layered *layered);

/* A segment's ends are numbered 2 * segment at its upper vertex, and one more at its lower. */
static inline int end_vertex(const Layered *layered, int end) {
  const Segment *segment = &layered->graph->segments[end / 2];
  return end % 2 ? segment->lower : segment->upper;
}
static inline int end_edge(const Layered *layered, int end) {
  return layered->graph->segments[end / 2].edge;
}
/* Which end of its edge, for an end at a node. */
static inline End end_of_edge(const Layered *layered, int end) {
  return layered->graph->tail[end_edge(layered, end)] == end_vertex(layered, end) ? END_TAIL
                                                                                  : END_HEAD;
}

static inline const Exit *exit_of(const Layered *layered, int end) {
  return exit_at(layered, end_edge(layered, end), end_vertex(layered, end));
}
static inline const SceneEnd *scene_end_of(const Layered *layered, int end) {
  return &layered->scene->edges[end_edge(layered, end)].ends[end_of_edge(layered, end)];
}

typedef struct {
  const int *ends;
  int count;
} EndFan;

/* Towards the row after the vertex (0) or before it (1). */
static inline EndFan fan_at(const Layered *layered, int vertex, int before) {
  const Groups *segments = before ? &layered->graph->up : &layered->graph->down;
  return (EndFan){layered->fans[before] + segments->start[vertex], group_size(segments, vertex)};
}

/* That of its edge, and more where a label that stands by it, without a slot, has been crowded. */
double segment_breadth(const Layered *layered, int segment);

/* From its vertex, where the end sets out into the gap: its port or that port's track, else 0. */
double end_offset(const Layered *layered, int end);

#endif
