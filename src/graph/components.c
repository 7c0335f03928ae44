#include "graph/components.h"

#include "base/memory.h"
#include "base/numbers.h"

int set_find(int *parent, int item) {
  while (parent[item] != item) item = parent[item] = parent[parent[item]];
  return item;
}

void set_join(int *parent, int a, int b) {
  a = set_find(parent, a);
  b = set_find(parent, b);
  parent[max_int(a, b)] = min_int(a, b);
}

int sets_number(int *parent, int count, int *number) {
  int sets = 0;
  for (int item = 0; item < count; item++) {
    int root = set_find(parent, item);
    number[item] = root == item ? sets++ : number[root];
  }
  return sets;
}

int connected_components(const Digraph *graph, int *component) {
  int *parent = ints_counting(graph->node_count);
  for (int e = 0; e < graph->edge_count; e++) set_join(parent, graph->tail[e], graph->head[e]);
  int count = sets_number(parent, graph->node_count, component);
  free(parent);
  return count;
}

int *finishing_order(const Digraph *graph, const int *roots, int root_count) {
  int n = graph->node_count, finished = 0;
  int *order = NEW(int, n), *stack = NEW(int, n), *next = ints_filled(n, -1);
  for (int i = 0; i < root_count; i++) {
    int root = roots[i];
    if (next[root] >= 0) continue;
    int depth = 0;
    stack[depth++] = root;
    next[root] = graph->out.start[root];
    while (depth > 0) {
      int v = stack[depth - 1];
      if (next[v] == graph->out.start[v + 1]) {
        order[finished++] = stack[--depth];
        continue;
      }
      int w = graph->head[graph->out.items[next[v]++]];
      if (next[w] >= 0) continue;
      next[w] = graph->out.start[w];
      stack[depth++] = w;
    }
  }
  free(stack);
  free(next);
  return order;
}

/* Kosaraju's method: search against the edges, from the last finished node on. */
int strong_components(const Digraph *graph, int *component) {
  int n = graph->node_count, count = 0;
  int *stack = NEW(int, n);
  for (int i = 0; i < n; i++) stack[i] = n - 1 - i;
  int *order = finishing_order(graph, stack, n);
  for (int v = 0; v < n; v++) component[v] = -1;
  for (int i = n - 1; i >= 0; i--) {
    if (component[order[i]] >= 0) continue;
    int depth = 0;
    stack[depth++] = order[i];
    component[order[i]] = count;
    while (depth > 0) {
      int v = stack[--depth];
      for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++) {
        int u = graph->tail[graph->in.items[k]];
        if (component[u] >= 0) continue;
        component[u] = count;
        stack[depth++] = u;
      }
    }
    count++;
  }
  free(order);
  free(stack);
  return count;
}
