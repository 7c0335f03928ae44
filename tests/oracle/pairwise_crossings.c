#include "oracle/pairwise_crossings.h"

#include "base/numbers.h"

#include <stdlib.h>

/* Whether t's end lies after (1) or before (-1) that of s, when t is moved on by whole turns. */
static int side(const LevelGraph *graph, const Segment *s, int s_end, const Segment *t, int t_end,
                int turns) {
  int difference = turns;
  if (!difference) difference = graph->place[t_end] - graph->place[s_end];
  if (!difference) difference = segment_port(graph, t, t_end) - segment_port(graph, s, s_end);
  return (difference > 0) - (difference < 0);
}

/* On the unrolled cylinder, s meets each copy of t at most once. */
static int segment_crossings(const LevelGraph *graph, const Segment *s, const Segment *t) {
  int apart = t->offset - s->offset, count = 0;
  for (int turns = -abs(apart); turns <= abs(apart); turns++) {
    int above = side(graph, s, s->upper, t, t->upper, turns);
    count += above * side(graph, s, s->lower, t, t->lower, turns + apart) < 0;
  }
  return count;
}

/* 1 strictly between the arc's ends, -1 strictly beyond them, 0 at one of them. */
static int between(const LevelGraph *graph, const Arc *arc, int vertex) {
  int64_t at = graph->place[vertex];
  int64_t product = (at - graph->place[arc->tail]) * (graph->place[arc->head] - at);
  return (product > 0) - (product < 0);
}

static int tally(int64_t *of_edge, int first, int second, int count) {
  if (of_edge) of_edge[first] += count;
  if (of_edge) of_edge[second] += count;
  return count;
}

Crossings pairwise_crossings(const LevelGraph *graph) {
  return pairwise_crossings_by_edge(graph, NULL);
}

Crossings pairwise_crossings_by_edge(const LevelGraph *graph, int64_t *of_edge) {
  Crossings crossings = {0};
  const Segment *segments_end = graph->segments + graph->segment_count;
  for (const Segment *s = graph->segments; s < segments_end; s++)
    for (const Segment *t = graph->segments; t < s; t++)
      if (graph->level[s->upper] == graph->level[t->upper])
        crossings.inter += tally(of_edge, s->edge, t->edge, segment_crossings(graph, s, t));
  for (const Arc *a = graph->arcs; a < graph->arcs + graph->arc_count; a++) {
    for (const Arc *b = graph->arcs; b < a; b++)
      if (graph->level[a->tail] == graph->level[b->tail] && a->outside == b->outside)
        crossings.intra += tally(of_edge, a->edge, b->edge,
                                 between(graph, a, b->tail) * between(graph, a, b->head) < 0);
    for (const Segment *s = graph->segments; s < segments_end; s++)
      if (graph->level[s->lower] == graph->level[a->tail])
        crossings.mixed +=
            tally(of_edge, a->edge, s->edge, between(graph, a, s->lower) == (a->offset ? -1 : 1));
  }
  return crossings;
}
