#include "fit/split_levels.h"

#include "base/memory.h"

double *fan_keys(const LevelGraph *graph, bool at_upper) {
  int count = graph->segment_count, *order = ints_counting(count);
  double *key = NEW(double, count);
  for (int pass = graph->tail_port ? 0 : 2; pass < 3; pass++) {
    for (int s = 0; s < count; s++) {
      const Segment *segment = &graph->segments[s];
      int near = at_upper ? segment->upper : segment->lower;
      int far = segment->upper + segment->lower - near;
      key[s] = pass == 2 ? graph->place[far] : segment_port(graph, segment, pass ? near : far);
    }
    sort_by_key(order, count, key);
  }
  for (int i = 0; i < count; i++) {
    const Segment *segment = &graph->segments[order[i]];
    key[order[i]] = graph->place[at_upper ? segment->upper : segment->lower] + (double)i / count;
  }
  free(order);
  return key;
}

LevelGraph on_other_levels(const LevelGraph *graph, int level_count, const int *level) {
  const Digraph ends = {graph->node_count, graph->edge_count, graph->tail, graph->head, {0}, {0}};
  LevelGraph other = level_graph_new(&ends, STYLE_LAYERED, level_count, level);
  if (graph->tail_port) {
    other.tail_port = COPY(int, graph->tail_port, graph->edge_count);
    other.head_port = COPY(int, graph->head_port, graph->edge_count);
  }
  return other;
}

LevelGraph split_levels(const LevelGraph *graph, const int *first, const int *level) {
  int count = first[graph->level_count], *was = NEW(int, count);
  LevelGraph split = on_other_levels(graph, count, level);
  for (int row = 0; row < graph->level_count; row++)
    for (int tier = first[row]; tier < first[row + 1]; tier++) was[tier] = row;
  double *key = NEW(double, split.vertex_count);
  double *below = fan_keys(graph, true), *above = fan_keys(graph, false);
  for (int v = 0; v < graph->node_count; v++) key[v] = graph->place[v];
  for (int e = 0; e < graph->edge_count; e++)
    for (int via = split.via_start[e]; via < split.via_start[e + 1]; via++) {
      int step = abs(was[split.level[via]] - graph->level[graph->tail[e]]);
      int s = graph->segment_start[e] + (step ? step - 1 : 0);
      key[via] = (graph->segments[s].upper == edge_vertex(graph, e, step) ? below : above)[s];
    }
  level_graph_sort(&split, key);
  free(was);
  free(key);
  free(below);
  free(above);
  return split;
}
