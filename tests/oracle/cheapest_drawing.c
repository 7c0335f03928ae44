#include "oracle/cheapest_drawing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/crossings.h"
#include "oracle/pairwise_crossings.h"

#include <math.h>

static double cost_of_leveling(const LevelGraph *graph) {
  double cost = 0.15 * graph->segment_count;
  for (int e = 0; e < graph->edge_count; e++) cost += via_count(graph, e) ? 0.1 : 0;
  for (int level = 0; level < graph->level_count; level++) {
    int nodes = 0;
    for (int v = 0; v < graph->node_count; v++) nodes += graph->level[v] == level;
    cost += (nodes ? 0.5 : 0) + 0.00125 * level * nodes;
  }
  return cost;
}

static double cost_of_slants(const LevelGraph *graph) {
  double cost = 0;
  for (const Segment *at = graph->segments; at < graph->segments + graph->segment_count; at++) {
    double upper = graph->place[at->upper] - level_width(graph, graph->level[at->upper]) / 2.0;
    double lower = graph->place[at->lower] - level_width(graph, graph->level[at->lower]) / 2.0;
    cost += 0.0625 * max_double(fabs(upper - lower) - 2, 0);
  }
  return cost;
}

double literal_cost(const LevelGraph *graph) {
  return cost_of_leveling(graph) + cost_of_slants(graph) +
         (double)total_crossings(pairwise_crossings(graph));
}

typedef struct {
  const Digraph *dag;
  int most_levels, *level;
  int64_t most_crossings;
  LevelGraph graph;
  double base, least;
} Enumeration;

/* Tries each vertex of the row's rest in place `at` of rows.items. */
// NOLINTNEXTLINE(misc-no-recursion)
static void try_orders(Enumeration *all, int at, int64_t crossings) {
  LevelGraph *graph = &all->graph;
  if (crossings > all->most_crossings || all->base + (double)crossings >= all->least) return;
  if (at == graph->vertex_count) {
    all->least = min_double(all->least, all->base + (double)crossings + cost_of_slants(graph));
    return;
  }
  int *items = graph->rows.items, level = graph->level[items[at]],
      end = graph->rows.start[level + 1];
  for (int i = at; i < end; i++) {
    int chosen = items[i];
    items[i] = items[at];
    items[at] = chosen;
    graph->place[chosen] = at - graph->rows.start[level];
    try_orders(all, at + 1,
               crossings +
                   (at + 1 == end && level > 0 ? count_gap_crossings(graph, level - 1) : 0));
    items[at] = items[i];
    items[i] = chosen;
  }
}

// NOLINTNEXTLINE(misc-no-recursion)
static void try_levels(Enumeration *all, int node) {
  const Digraph *dag = all->dag;
  if (node == dag->node_count) {
    all->graph = level_graph_new(dag, STYLE_LAYERED, all->most_levels, all->level);
    all->base = cost_of_leveling(&all->graph);
    try_orders(all, 0, 0);
    level_graph_free(&all->graph);
    return;
  }
  int first = 0;
  for (int i = dag->in.start[node]; i < dag->in.start[node + 1]; i++)
    first = max_int(first, all->level[dag->tail[dag->in.items[i]]] + 1);
  for (all->level[node] = first; all->level[node] < all->most_levels; all->level[node]++)
    try_levels(all, node + 1);
}

double least_literal_cost(const Digraph *dag, int most_levels, int64_t most_crossings,
                          double to_beat) {
  Enumeration all = {dag, most_levels, NEW(int, dag->node_count), most_crossings, .least = to_beat};
  try_levels(&all, 0);
  free(all.level);
  return all.least;
}
