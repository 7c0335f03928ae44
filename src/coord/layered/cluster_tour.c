#include "coord/layered/cluster_tour.h"

#include "base/memory.h"

/* An edge from each cluster to the sibling that follows it on some row. */
static Digraph sibling_order(const LevelGraph *graph, const Clusters *clusters) {
  IntList before = {0}, after = {0};
  int *last_child = NEW(int, clusters->count), *last_row = ints_filled(clusters->count, -1);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (is_via(graph, v)) continue;
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) {
      int parent = clusters->parent[c];
      if (last_row[parent] == graph->level[v] && last_child[parent] != c) {
        int_list_push(&before, last_child[parent]);
        int_list_push(&after, c);
      }
      last_row[parent] = graph->level[v];
      last_child[parent] = c;
    }
  }
  Digraph order = digraph_new(clusters->count, before.count, before.items, after.items);
  free(before.items);
  free(after.items);
  free(last_child);
  free(last_row);
  return order;
}

/* Where in their rows each cluster's nodes stand on average, from 0 to 1. */
static double *mean_positions(const LevelGraph *graph, const Clusters *clusters) {
  double *sum = NEW(double, clusters->count);
  int *members = NEW(int, clusters->count);
  for (int v = 0; v < graph->node_count; v++) {
    sum[clusters->of_node[v]] += (graph->place[v] + 0.5) / level_width(graph, graph->level[v]);
    members[clusters->of_node[v]]++;
  }
  for (int c = clusters->count - 1; c > 0; c--) {
    sum[clusters->parent[c]] += sum[c];
    members[clusters->parent[c]] += members[c];
    sum[c] /= members[c];
  }
  free(members);
  return sum;
}

/* Moves each position just far enough right to follow those before it. False on a cycle. */
static bool push_apart(const Digraph *order, double *position) {
  int *sorted = digraph_sorted(order);
  if (!sorted) return false;
  for (const int *c = sorted; c < sorted + order->node_count; c++)
    for (int k = order->out.start[*c]; k < order->out.start[*c + 1]; k++) {
      int next = order->head[order->out.items[k]];
      if (position[next] <= position[*c]) position[next] = position[*c] + 1e-9;
    }
  free(sorted);
  return true;
}

static int *tour_by(const Clusters *clusters, const double *position) {
  Groups children = groups_by_key(clusters->count, clusters->parent, clusters->count);
  int *tour = NEW(int, 2 * clusters->count), *inside = NEW(int, clusters->count);
  for (int c = 0; c < clusters->count; c++) {
    int *first = children.items + children.start[c], at = inside[c];
    sort_by_key(first, group_size(&children, c), position);
    for (const int *child = first; child < first + group_size(&children, c); child++) {
      tour[at] = -*child;
      inside[*child] = at + 1;
      at += 2 * (clusters->end[*child] - *child);
      tour[at - 1] = *child;
    }
  }
  groups_free(&children);
  free(inside);
  return tour;
}

int *cluster_tour(const LevelGraph *graph, const Clusters *clusters) {
  Digraph order = sibling_order(graph, clusters);
  double *position = mean_positions(graph, clusters);
  int *tour = push_apart(&order, position) ? tour_by(clusters, position) : NULL;
  digraph_free(&order);
  free(position);
  return tour;
}
