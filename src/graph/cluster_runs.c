#include "graph/cluster_runs.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

int *cluster_arc_starts(const Clusters *clusters, const int *row, int node_count) {
  int *first = NEW(int, clusters->count);
  bool *begun = NEW(bool, clusters->count);
  int seam = 0, shallowest = clusters->count;
  for (int at = 0; at < node_count; at++) {
    int before = clusters->of_node[row[(at + node_count - 1) % node_count]];
    int common = common_cluster(clusters, clusters->of_node[row[at]], before);
    if (common < shallowest) seam = at;
    shallowest = min_int(shallowest, common);
    for (int c = clusters->of_node[row[at]]; !cluster_holds(clusters, c, before);
         c = clusters->parent[c]) {
      first[c] = begun[c] ? PARTED : at;
      begun[c] = true;
    }
  }
  /* A cluster of all nodes begins where it parts no other. */
  for (int c = 0; c < clusters->count; c++)
    if (!begun[c]) first[c] = seam;
  free(begun);
  return first;
}

/* The items are the clusters, and then the nodes. */
static int parent_of(const Clusters *clusters, int item) {
  return item < clusters->count ? clusters->parent[item]
                                : clusters->of_node[item - clusters->count];
}

/* An edge from each item to the sibling that follows it on some row. */
static Digraph sibling_order(const LevelGraph *graph, const Clusters *clusters) {
  IntList before = {0}, after = {0};
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    for (int i = 0, last = -1; i < level_width(graph, level); i++) {
      if (is_via(graph, row[i])) continue;
      int pair[] = {clusters->count + last, clusters->count + row[i]};
      if (last >= 0) {
        int common = common_cluster(clusters, clusters->of_node[last], clusters->of_node[row[i]]);
        for (int *item = pair; item < pair + 2; item++)
          while (parent_of(clusters, *item) != common) *item = parent_of(clusters, *item);
        int_list_push(&before, pair[0]);
        int_list_push(&after, pair[1]);
      }
      last = row[i];
    }
  }
  Digraph order =
      digraph_new(clusters->count + graph->node_count, before.count, before.items, after.items);
  free(before.items);
  free(after.items);
  return order;
}

/* Where in their rows each item's nodes stand on average, from 0 to 1, but after its forerunners. */
static double *item_positions(const LevelGraph *graph, const Clusters *clusters,
                              const Digraph *order, const int *sorted) {
  double *position = NEW(double, order->node_count), *weight = NEW(double, order->node_count);
  for (int item = order->node_count - 1; item > 0; item--) {
    int v = item - clusters->count;
    if (v >= 0) {
      /* A crowded row says more about directions. */
      weight[item] = level_width(graph, graph->level[v]);
      position[item] = graph->place[v] + 0.5;
    }
    position[parent_of(clusters, item)] += position[item];
    weight[parent_of(clusters, item)] += weight[item];
    position[item] /= weight[item];
  }
  for (const int *item = sorted; item < sorted + order->node_count; item++)
    for (int k = order->out.start[*item]; k < order->out.start[*item + 1]; k++) {
      int next = order->head[order->out.items[k]];
      if (position[next] <= position[*item]) position[next] = nextafter(position[*item], 2);
    }
  free(weight);
  return position;
}

static TourStop *walk_tree(const Clusters *clusters, int count, const double *position) {
  int *parent = NEW(int, count), *stack = NEW(int, count), stop_count = 0;
  for (int item = 0; item < count; item++) parent[item] = parent_of(clusters, item);
  Groups children = groups_by_key(count, parent, clusters->count);
  TourStop *stops = NEW(TourStop, count + clusters->count);
  for (int depth = 1; depth > 0;) {
    int item = stack[--depth];
    stops[stop_count++] = item < 0                 ? (TourStop){STOP_END, ~item}
                          : item < clusters->count ? (TourStop){STOP_START, item}
                                                   : (TourStop){STOP_NODE, item - clusters->count};
    if (item < 0 || item >= clusters->count) continue;
    int *inner = children.items + children.start[item];
    sort_by_key(inner, group_size(&children, item), position);
    stack[depth++] = ~item;
    for (int i = group_size(&children, item) - 1; i >= 0; i--) stack[depth++] = inner[i];
  }
  groups_free(&children);
  free(parent);
  free(stack);
  return stops;
}

Tour tour_of_sectors(const LevelGraph *graph, const Clusters *clusters) {
  Digraph order = sibling_order(graph, clusters);
  int *sorted = digraph_sorted(&order);
  Tour tour = {0};
  if (sorted) {
    double *position = item_positions(graph, clusters, &order, sorted);
    tour =
        (Tour){walk_tree(clusters, order.node_count, position), order.node_count + clusters->count};
    free(position);
  }
  free(sorted);
  digraph_free(&order);
  return tour;
}

LevelSpan *cluster_level_spans(const LevelGraph *graph, const Clusters *clusters) {
  LevelSpan *spans = NEW(LevelSpan, clusters->count);
  for (int c = 0; c < clusters->count; c++) spans[c] = (LevelSpan){graph->level_count, 0};
  for (int item = clusters->count + graph->node_count - 1; item > 0; item--) {
    int v = item - clusters->count;
    LevelSpan own = v < 0 ? spans[item] : (LevelSpan){graph->level[v], graph->level[v]};
    LevelSpan *outer = &spans[parent_of(clusters, item)];
    *outer = (LevelSpan){min_int(outer->first, own.first), max_int(outer->last, own.last)};
  }
  return spans;
}
