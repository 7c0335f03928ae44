#include "sift/layered/targets.h"

#include "base/memory.h"
#include "graph/isotonic.h"

enum { PASSES = 6 };
#define VIA_WIDTH 0.4

static double mean_of_neighbours(const LevelGraph *graph, const double *x, int v) {
  double sum = 0;
  for (int k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
    sum += x[graph->segments[graph->up.items[k]].upper];
  for (int k = graph->down.start[v]; k < graph->down.start[v + 1]; k++)
    sum += x[graph->segments[graph->down.items[k]].lower];
  int count = group_size(&graph->up, v) + group_size(&graph->down, v);
  return count ? sum / count : x[v];
}

/* Isotonic regression gives the x nearest to the wanted ones at which nothing overlaps. */
static void pull_level(const LevelGraph *graph, int level, const double *packed, double *x,
                       Fit *shifts) {
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  for (int i = 0; i < width; i++)
    shifts[i] = (Fit){.value = mean_of_neighbours(graph, x, row[i]) - packed[row[i]], .weight = 1};
  fit_rising(shifts, width);
  for (int i = 0; i < width; i++) x[row[i]] = packed[row[i]] + shifts[i].value;
}

/* Each level side by side with no room to spare, and centred. */
static double *packed_levels(const LevelGraph *graph) {
  double *x = NEW(double, graph->vertex_count);
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    double right = 0;
    for (int i = 0; i < level_width(graph, level); i++) {
      double width = is_via(graph, row[i]) ? VIA_WIDTH : 1;
      x[row[i]] = right + width / 2;
      right += width;
    }
    for (int i = 0; i < level_width(graph, level); i++) x[row[i]] -= right / 2;
  }
  return x;
}

void find_targets(const LevelGraph *graph, double *target) {
  double *packed = packed_levels(graph), *x = COPY(double, packed, graph->vertex_count);
  Fit *shifts = NEW(Fit, graph->vertex_count);
  for (int pass = 0; pass < PASSES; pass++)
    for (int i = 0; i < graph->level_count; i++)
      pull_level(graph, pass % 2 ? graph->level_count - 1 - i : i, packed, x, shifts);
  for (int v = 0; v < graph->node_count; v++) target[v] = mean_of_neighbours(graph, x, v);
  for (int e = 0; e < graph->edge_count; e++) {
    double from = x[graph->tail[e]], slope = (x[graph->head[e]] - from) / (via_count(graph, e) + 1);
    for (int step = 1; step <= via_count(graph, e); step++)
      target[edge_vertex(graph, e, step)] = from + slope * step;
  }
  free(shifts);
  free(packed);
  free(x);
}
