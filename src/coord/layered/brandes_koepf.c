#include "coord/layered/brandes_koepf.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/separations.h"

#include <math.h>

enum { RUNS = 4 };

typedef struct {
  double *x;
  double low, high;
} CompactedRun;

/* Puts each block right against its neighbours on one side; one with none there stays. */
static void push_against(const Separations *blocks, const int *sorted, bool left, double *x) {
  const Digraph *order = &blocks->order;
  const Groups *edges = left ? &order->in : &order->out;
  for (int i = 0; i < order->node_count; i++) {
    int b = sorted[left ? i : order->node_count - 1 - i];
    for (int k = edges->start[b]; k < edges->start[b + 1]; k++) {
      int e = edges->items[k];
      double at =
          left ? x[order->tail[e]] + blocks->distance[e] : x[order->head[e]] - blocks->distance[e];
      if (k == edges->start[b] || (at > x[b]) == left) x[b] = at;
    }
  }
}

static CompactedRun compacted(const LevelGraph *graph, const Spacing *spacing, const int *above,
                              bool from_left) {
  Separations blocks = separations_new(graph, spacing, above);
  int *sorted = digraph_sorted(&blocks.order);
  double *x = NEW(double, blocks.order.node_count);
  push_against(&blocks, sorted, from_left, x);
  push_against(&blocks, sorted, !from_left, x);
  CompactedRun run = {NEW(double, graph->vertex_count), INFINITY, -INFINITY};
  for (int v = 0; v < graph->vertex_count; v++) {
    run.x[v] = x[blocks.block[v]];
    run.low = min_double(run.low, run.x[v]);
    run.high = max_double(run.high, run.x[v]);
  }
  separations_free(&blocks);
  free(sorted);
  free(x);
  return run;
}

double *brandes_koepf(const Aligner *aligner, const Spacing *spacing) {
  const LevelGraph *graph = aligner->graph;
  int *above = NEW(int, graph->vertex_count), *below = NEW(int, graph->vertex_count);
  CompactedRun runs[RUNS], *narrowest = runs;
  for (int r = 0; r < RUNS; r++) {
    align(aligner, r < 2, r % 2 == 0, above, below);
    runs[r] = compacted(graph, spacing, above, r % 2 == 0);
    if (runs[r].high - runs[r].low < narrowest->high - narrowest->low) narrowest = &runs[r];
  }
  double *x = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) {
    double sum = 0, least = INFINITY, most = -INFINITY;
    for (int r = 0; r < RUNS; r++) {
      double at = runs[r].x[v] +
                  (r % 2 == 0 ? narrowest->low - runs[r].low : narrowest->high - runs[r].high);
      sum += at;
      least = min_double(least, at);
      most = max_double(most, at);
    }
    x[v] = (sum - least - most) / 2;
  }
  for (int r = 0; r < RUNS; r++) free(runs[r].x);
  free(above);
  free(below);
  return x;
}
