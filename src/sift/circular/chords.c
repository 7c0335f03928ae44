#include "sift/circular/chords.h"

#include "base/memory.h"
#include "graph/fenwick.h"

ChordGraph chord_graph_new(int node_count, int edge_count, const int *ends) {
  Groups neighbours = groups_by_key(2 * edge_count, ends, node_count);
  for (int i = 0; i < 2 * edge_count; i++) neighbours.items[i] = ends[neighbours.items[i] ^ 1];
  return (ChordGraph){node_count, edge_count, neighbours, NULL};
}

void chord_graph_free(ChordGraph *graph) { groups_free(&graph->neighbours); }

/* A chord crosses those that began before it and end under it. */
static int64_t count_chord_crossings(const ChordGraph *graph, const CircularOrder *order) {
  const Groups *neighbours = &graph->neighbours;
  int n = graph->node_count, *ends = NEW(int, n + 1);
  int64_t crossings = 0;
  for (int at = 0; at < n; at++) {
    int first = neighbours->start[order->node[at]], last = neighbours->start[order->node[at] + 1];
    int ended = fenwick_below(ends, at + 1);
    for (int k = first; k < last; k++) {
      int end = order->place[neighbours->items[k]];
      if (end > at) crossings += fenwick_below(ends, end) - ended;
    }
    for (int k = first; k < last; k++) {
      int end = order->place[neighbours->items[k]];
      if (end > at) fenwick_add(ends, n, end, 1);
    }
  }
  free(ends);
  return crossings;
}

CircularOrder circular_order_new(const ChordGraph *graph, int *node) {
  CircularOrder order = {node, NEW(int, graph->node_count), 0};
  for (int at = 0; at < graph->node_count; at++) order.place[node[at]] = at;
  order.crossings = count_chord_crossings(graph, &order);
  return order;
}

CircularOrder circular_order_copy(const ChordGraph *graph, const CircularOrder *order) {
  return (CircularOrder){COPY(int, order->node, graph->node_count),
                         COPY(int, order->place, graph->node_count), order->crossings};
}

void circular_order_free(CircularOrder *order) {
  free(order->node);
  free(order->place);
}

void circular_order_keep_better(CircularOrder *best, CircularOrder other) {
  if (other.crossings >= best->crossings) {
    circular_order_free(&other);
    return;
  }
  circular_order_free(best);
  *best = other;
}

int draw_cheap_place(Random *random, const int64_t *price, int count, int64_t slack) {
  int64_t least = price[0];
  for (int i = 1; i < count; i++) least = price[i] < least ? price[i] : least;
  int good = 0, chosen = -1;
  for (int i = 0; i < count; i++) good += price[i] <= least + slack;
  for (int skip = random_below(random, good); skip >= 0;) skip -= price[++chosen] <= least + slack;
  return chosen;
}
