#include "coord/layered/label_rows.h"

#include "base/memory.h"
#include "graph/subdivision.h"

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

RowGraph rows_with_labels(LevelGraph *graph, const bool *labelled) {
  RowGraph rows = {*graph, graph->level_count,
                   .row_of_level = subdivided_levels(graph->level_count, labelled)};
  if (rows.row_of_level[graph->level_count] > graph->level_count) {
    double *middle = midpoints(graph);
    rows.graph = subdivided(graph, rows.row_of_level, middle);
    free(middle);
    level_graph_free(graph);
  }
  *graph = (LevelGraph){0};
  return rows;
}
