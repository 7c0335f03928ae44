#include "coord/layered/label_rows.h"

#include "base/memory.h"

static double end_key(const LevelGraph *graph, const Segment *segment, int vertex) {
  return graph->place[vertex] + segment_port(graph, segment, vertex) * 0x1p-24;
}

/* Adds each segment's rank in its gap by one end, with ties decided by the other. */
static void add_ranks(const LevelGraph *graph, const double *own, const double *other,
                      double *rank) {
  int *sorted = ints_counting(graph->segment_count), *seen = NEW(int, graph->level_count);
  sort_by_key(sorted, graph->segment_count, other);
  sort_by_key(sorted, graph->segment_count, own);
  for (int i = 0; i < graph->segment_count; i++)
    rank[sorted[i]] += seen[graph->level[graph->segments[sorted[i]].upper]]++;
  free(sorted);
  free(seen);
}

static double *midpoints(const LevelGraph *graph) {
  double *upper = NEW(double, graph->segment_count), *lower = NEW(double, graph->segment_count);
  double *middle = NEW(double, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    upper[s] = end_key(graph, &graph->segments[s], graph->segments[s].upper);
    lower[s] = end_key(graph, &graph->segments[s], graph->segments[s].lower);
  }
  add_ranks(graph, upper, lower, middle);
  add_ranks(graph, lower, upper, middle);
  free(upper);
  free(lower);
  return middle;
}

static void copy_order(const LevelGraph *graph, const bool *labelled, LevelGraph *wider) {
  double *middle = midpoints(graph), *key = NEW(double, wider->vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = graph->place[v];
  for (int e = 0; e < graph->edge_count; e++) {
    int via = wider->via_start[e];
    for (int s = graph->segment_start[e], step = 1; s < graph->segment_start[e + 1]; s++, step++) {
      if (labelled[graph->level[graph->segments[s].upper]]) key[via++] = middle[s];
      if (step <= via_count(graph, e)) key[via++] = graph->place[edge_vertex(graph, e, step)];
    }
  }
  level_graph_sort(wider, key);
  free(middle);
  free(key);
}

RowGraph rows_with_labels(LevelGraph *graph, const bool *labelled) {
  RowGraph rows = {.level_count = graph->level_count, .row_of_level = NEW(int, graph->level_count)};
  int row_count = 0;
  for (int level = 0; level < graph->level_count; level++) {
    rows.row_of_level[level] = row_count;
    row_count += 1 + labelled[level];
  }
  if (row_count == graph->level_count) {
    rows.graph = *graph;
    *graph = (LevelGraph){0};
    return rows;
  }
  int *row = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) row[v] = rows.row_of_level[graph->level[v]];
  Digraph plain = digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head);
  rows.graph = level_graph_new(&plain, STYLE_LAYERED, row_count, row);
  copy_order(graph, labelled, &rows.graph);
  digraph_free(&plain);
  free(row);
  level_graph_free(graph);
  return rows;
}
