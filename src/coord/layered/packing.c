#include "coord/layered/packing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"

#include <math.h>

/* All that a cluster's box holds moves with it. */
static int find_components(const RowGraph *rows, int *component) {
  const LevelGraph *graph = &rows->graph;
  int *parent = ints_counting(graph->vertex_count);
  for (int s = 0; s < graph->segment_count; s++)
    set_join(parent, graph->segments[s].upper, graph->segments[s].lower);
  for (int a = 0; a < graph->arc_count; a++)
    set_join(parent, graph->arcs[a].tail, graph->arcs[a].head);
  for (int i = 0, depth = 0; rows->side && i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (depth > 0) set_join(parent, graph->rows.items[i - 1], v);
    depth += (rows->side[v] < 0) - (rows->side[v] > 0);
  }
  int count = sets_number(parent, graph->vertex_count, component);
  free(parent);
  return count;
}

/* An edge for each two neighbours of different components; `at` gets the right one's index. */
static Digraph neighbourhood(const LevelGraph *graph, const int *component, int count,
                             IntList *at) {
  IntList left = {0}, right = {0};
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (graph->place[v] == 0 || component[u] == component[v]) continue;
    int_list_push(&left, component[u]);
    int_list_push(&right, component[v]);
    int_list_push(at, i);
  }
  Digraph beside = digraph_new(count, at->count, left.items, right.items);
  free(left.items);
  free(right.items);
  return beside;
}

/* Those that come before the largest have nothing to stop at but the left edge of the picture, so
 * they move right again, together, until they meet the rest. */
static void close_up_on_largest(const RowGraph *rows, const Spacing *spacing, const int *component,
                                const int *sorted, int count, double *x) {
  const LevelGraph *graph = &rows->graph;
  int *size = NEW(int, count), largest = 0;
  for (int v = 0; v < graph->vertex_count; v++) size[component[v]]++;
  for (int i = 1; i < count; i++)
    if (size[sorted[i]] > size[sorted[largest]]) largest = i;
  bool *moves = NEW(bool, count);
  for (int i = 0; i < largest; i++) moves[sorted[i]] = true;
  double room = INFINITY;
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i], before = graph->place[v] > 0 ? graph->rows.items[i - 1] : v;
    if (moves[component[before]] && !moves[component[v]])
      room = min_double(room, x[v] - x[before] - spacing->distance[before]);
  }
  for (int v = 0; v < graph->vertex_count && isfinite(room); v++)
    if (moves[component[v]]) x[v] += room;
  free(size);
  free(moves);
}

void pack_components(const RowGraph *rows, const Spacing *spacing, double *x) {
  const LevelGraph *graph = &rows->graph;
  int *component = NEW(int, graph->vertex_count), count = find_components(rows, component);
  IntList at = {0};
  Digraph beside = neighbourhood(graph, component, count, &at);
  int *sorted = digraph_sorted(&beside);
  double *shift = NEW(double, count);
  if (sorted) {
    for (int c = 0; c < count; c++) shift[c] = -INFINITY;
    for (int v = 0; v < graph->vertex_count; v++)
      shift[component[v]] = max_double(shift[component[v]], -x[v]);
    for (const int *c = sorted; c < sorted + count; c++)
      for (int k = beside.in.start[*c]; k < beside.in.start[*c + 1]; k++) {
        const int *pair = graph->rows.items + at.items[beside.in.items[k]] - 1;
        double least = x[pair[0]] + shift[component[pair[0]]] + spacing->distance[pair[0]];
        shift[*c] = max_double(shift[*c], least - x[pair[1]]);
      }
  }
  for (int v = 0; v < graph->vertex_count; v++) x[v] += shift[component[v]];
  if (sorted) close_up_on_largest(rows, spacing, component, sorted, count, x);
  digraph_free(&beside);
  free(component);
  free(at.items);
  free(sorted);
  free(shift);
}
