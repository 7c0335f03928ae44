#include "support/upward_graphs.h"

#include "base/numbers.h"
#include "refine/sweep/sweep.h"

static Digraph tree_and_more(Random *random, int node_count, int edge_count, const int *name) {
  int *tail = NEW(int, edge_count), *head = NEW(int, edge_count);
  for (int e = 0; e < edge_count; e++) {
    int a = e + 1 < node_count ? e + 1 : random_below(random, node_count);
    int b = e + 1 < node_count ? random_below(random, a)
                               : (a + 1 + random_below(random, node_count - 1)) % node_count;
    tail[e] = min_int(name[a], name[b]);
    head[e] = max_int(name[a], name[b]);
  }
  Digraph graph = digraph_new(node_count, edge_count, tail, head);
  free(tail);
  free(head);
  return graph;
}

Digraph random_rooted_dag(Random *random, int node_count, int edge_count) {
  int *name = ints_counting(node_count);
  Digraph graph = tree_and_more(random, node_count, edge_count, name);
  free(name);
  return graph;
}

Digraph random_connected_dag(Random *random, int node_count, int edge_count) {
  int *name = ints_counting(node_count);
  random_shuffle(random, name, node_count);
  Digraph graph = tree_and_more(random, node_count, edge_count, name);
  free(name);
  return graph;
}

Digraph random_upward_planar(Random *random, int node_count, int widest) {
  IntList row = {0}, tail = {0}, head = {0}; /* the row holds the tails of the open edges */
  for (int v = 0; v < node_count; v++) {
    int in = min_int(row.count, 1 + random_below(random, widest));
    int out = max_int(random_below(random, widest + 2), in == row.count);
    Event event = {v, random_below(random, row.count - in + 1), {in, out}};
    for (int i = 0; i < in; i++) {
      int_list_push(&tail, row.items[event.position + i]);
      int_list_push(&head, v);
    }
    int *own = row_apply(&row, &event);
    for (int i = 0; i < out; i++) own[i] = v;
  }
  Random same = *random;
  random_shuffle(&same, tail.items, tail.count);
  random_shuffle(random, head.items, head.count);
  Digraph graph = digraph_new(node_count, tail.count, tail.items, head.items);
  free(row.items);
  free(tail.items);
  free(head.items);
  return graph;
}
