#include "refine/levels/twins.h"

#include "base/memory.h"

enum { MOST_TWIN_KINDS = 8 }; /* that are sought in one class of alike nodes */

typedef struct {
  const RefineProblem *problem;
  const LevelGraph *graph;
  Groups edges; /* each node's ends, 2 * edge + Travel, sorted by the other end */
  int *place;   /* the new one, by vertex */
} TwinSorter;

static int far_node(const TwinSorter *sorter, int end) {
  return edge_origin(sorter->problem, end / 2, opposite((Travel)(end % 2)));
}

static Groups ends_by_far_node(const TwinSorter *sorter) {
  const Digraph *graph = &sorter->problem->graph;
  int *node = NEW(int, 2 * graph->edge_count);
  double *key = NEW(double, 2 * graph->edge_count);
  for (int end = 0; end < 2 * graph->edge_count; end++) {
    node[end] = far_node(sorter, end ^ 1);
    key[end] = far_node(sorter, end);
  }
  Groups ends = groups_by_key(2 * graph->edge_count, node, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    sort_by_key(ends.items + ends.start[v], group_size(&ends, v), key);
  free(node);
  free(key);
  return ends;
}

static bool is_free_edge(const EdgeTerms *terms) {
  return terms->min_length > 0 && !terms->column && !terms->port[DOWNWARD] &&
         !terms->port[UPWARD] && !terms->turn[DOWNWARD] && !terms->turn[UPWARD];
}

static bool are_twins(const TwinSorter *sorter, int u, int v) {
  const RefineProblem *problem = sorter->problem;
  const Groups *edges = &sorter->edges;
  if (sorter->graph->level[u] != sorter->graph->level[v] || is_pinned(problem, u) ||
      is_pinned(problem, v) || group_size(edges, u) != group_size(edges, v) ||
      group_size(&problem->relation_ends, u) + group_size(&problem->relation_ends, v) > 0)
    return false;
  for (int i = 0; i < group_size(edges, u); i++) {
    int own = edges->items[edges->start[u] + i], other = edges->items[edges->start[v] + i];
    const EdgeTerms *a = &problem->edges[own / 2], *b = &problem->edges[other / 2];
    if (far_node(sorter, own) != far_node(sorter, other) || !is_free_edge(a) || !is_free_edge(b) ||
        a->invisible != b->invisible)
      return false;
  }
  return true;
}

static void swap_places(int *place, int u, int v) {
  int own = place[u];
  place[u] = place[v];
  place[v] = own;
}

static void swap_twins(TwinSorter *sorter, int u, int v) {
  const LevelGraph *graph = sorter->graph;
  swap_places(sorter->place, u, v);
  for (int i = 0; i < group_size(&sorter->edges, u); i++) {
    int own = sorter->edges.items[sorter->edges.start[u] + i] / 2;
    int other = sorter->edges.items[sorter->edges.start[v] + i] / 2;
    for (int step = 0; step < via_count(graph, own); step++)
      swap_places(sorter->place, graph->via_start[own] + step, graph->via_start[other] + step);
  }
}

/* The twins come in written order. Each in turn changes places with the one that has its place. */
static void sort_twins(TwinSorter *sorter, const IntList *twins, double *key) {
  int *holder = ints_counting(twins->count), *rank = NEW(int, twins->count);
  for (int i = 0; i < twins->count; i++) key[i] = sorter->place[twins->items[i]];
  sort_by_key(holder, twins->count, key);
  for (int i = 0; i < twins->count; i++) rank[holder[i]] = i;
  for (int i = 0; i < twins->count; i++) {
    int other = holder[i];
    if (other == i) continue;
    swap_twins(sorter, twins->items[i], twins->items[other]);
    holder[rank[other] = rank[i]] = other;
  }
  free(holder);
  free(rank);
}

void put_twins_in_order(const RefineProblem *problem, LevelGraph *graph) {
  TwinSorter sorter = {problem, graph, .place = COPY(int, graph->place, graph->vertex_count)};
  sorter.edges = ends_by_far_node(&sorter);
  const Groups *alike = &problem->alike_nodes;
  bool *done = NEW(bool, graph->node_count);
  double *key = NEW(double, graph->node_count);
  IntList twins = {0};
  for (int class = 0; class < graph->node_count; class ++) {
    const int *end = alike->items + alike->start[class + 1];
    int kinds = 0;
    for (const int *u = alike->items + alike->start[class]; u < end && kinds < MOST_TWIN_KINDS;
         u++) {
      if (done[*u]) continue;
      twins.count = 0;
      for (const int *v = u; v < end; v++)
        if (!done[*v] && (done[*v] = v == u || are_twins(&sorter, *u, *v)))
          int_list_push(&twins, *v);
      sort_twins(&sorter, &twins, key);
      kinds++;
    }
  }
  level_graph_set_places(graph, sorter.place);
  groups_free(&sorter.edges);
  free(sorter.place);
  free(done);
  free(key);
  free(twins.items);
}
