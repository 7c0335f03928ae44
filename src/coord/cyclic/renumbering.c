#include "coord/cyclic/renumbering.h"

#include "base/memory.h"

static void renumber_segments(const LevelGraph *old, Renumbering *renumbering) {
  LevelGraph *graph = &renumbering->graph;
  int m = old->segment_count, *upper = NEW(int, m), *lower = NEW(int, m);
  for (int i = 0, s = 0; i < old->vertex_count; i++) {
    int v = old->rows.items[i];
    for (int j = old->down.start[v]; j < old->down.start[v + 1]; j++, s++) {
      const Segment *segment = &old->segments[renumbering->old_segment[s] = old->down.items[j]];
      upper[s] = graph->rows.items[i];
      lower[s] = renumbering->new_vertex[segment->lower];
      graph->segments[s] = (Segment){upper[s], lower[s], segment->edge, 0};
    }
  }
  graph->up = groups_by_key(m, lower, old->vertex_count);
  graph->down = groups_by_key(m, upper, old->vertex_count);
  free(upper);
  free(lower);
}

Renumbering renumbered_by_rows(const LevelGraph *graph) {
  int n = graph->vertex_count, next_node = 0, next_via = graph->node_count;
  Renumbering result = {
      .graph = {.style = graph->style,
                .level_count = graph->level_count,
                .node_count = graph->node_count,
                .vertex_count = n,
                .segment_count = graph->segment_count,
                .level = NEW(int, n),
                .rows = {COPY(int, graph->rows.start, graph->level_count + 1), NEW(int, n)},
                .place = NEW(int, n),
                .segments = NEW(Segment, graph->segment_count)},
      .new_vertex = NEW(int, n),
      .old_segment = NEW(int, graph->segment_count)};
  for (int level = 0; level < graph->level_count; level++)
    for (int i = graph->rows.start[level]; i < graph->rows.start[level + 1]; i++) {
      int old = graph->rows.items[i], v = is_via(graph, old) ? next_via++ : next_node++;
      result.new_vertex[old] = result.graph.rows.items[i] = v;
      result.graph.level[v] = level;
    }
  if (graph->shortcut) result.graph.shortcut = COPY(bool, graph->shortcut, graph->edge_count);
  level_graph_update_places(&result.graph);
  renumber_segments(graph, &result);
  return result;
}

void renumbering_free(Renumbering *renumbering) {
  level_graph_free(&renumbering->graph);
  free(renumbering->new_vertex);
  free(renumbering->old_segment);
}

Groups segments_as_before(const Renumbering *renumbering, const Groups *segments) {
  const LevelGraph *graph = &renumbering->graph;
  Groups before = {NEW(int, graph->vertex_count + 1), NEW(int, graph->segment_count)};
  for (int old = 0, count = 0; old < graph->vertex_count; old++) {
    int v = renumbering->new_vertex[old];
    for (int i = segments->start[v]; i < segments->start[v + 1]; i++)
      before.items[count++] = renumbering->old_segment[segments->items[i]];
    before.start[old + 1] = count;
  }
  return before;
}
