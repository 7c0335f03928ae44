#include "select/cycles.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"

/* Each edge as a depth-first search first meets it. That makes every 2-edge-connected component
 * strongly connected (Robbins 1939). */
static Digraph oriented_by_search(const Digraph *graph) {
  int *tail = ints_filled(graph->edge_count, NONE), *head = NEW(int, graph->edge_count);
  int *stack = NEW(int, graph->node_count), *tried = ints_filled(graph->node_count, NONE);
  for (int root = 0, depth = 0; root < graph->node_count; root++) {
    if (tried[root] == NONE) tried[stack[depth++] = root] = 0;
    while (depth > 0) {
      int v = stack[depth - 1], k = tried[v]++, outgoing = group_size(&graph->out, v);
      if (k == outgoing + group_size(&graph->in, v)) {
        depth--;
        continue;
      }
      int e = k < outgoing ? graph->out.items[graph->out.start[v] + k]
                           : graph->in.items[graph->in.start[v] + k - outgoing];
      if (tail[e] != NONE) continue;
      tail[e] = v;
      head[e] = digraph_other_end(graph, e, v);
      if (tried[head[e]] == NONE) tried[stack[depth++] = head[e]] = 0;
    }
  }
  Digraph oriented = digraph_new(graph->node_count, graph->edge_count, tail, head);
  free(tail);
  free(head);
  free(stack);
  free(tried);
  return oriented;
}

int *number_cycles(const Digraph *graph, bool directed) {
  Digraph oriented = directed ? (Digraph){0} : oriented_by_search(graph);
  int *component = NEW(int, graph->node_count);
  int count = strong_components(directed ? graph : &oriented, component);
  bool *cyclic = NEW(bool, count);
  for (int e = 0; e < graph->edge_count; e++)
    cyclic[component[graph->tail[e]]] |= component[graph->tail[e]] == component[graph->head[e]];
  int *number = ints_filled(count, NONE);
  for (int v = 0, next = 0; v < graph->node_count; v++) {
    if (cyclic[component[v]] && number[component[v]] == NONE) number[component[v]] = next++;
    component[v] = number[component[v]];
  }
  digraph_free(&oriented);
  free(cyclic);
  free(number);
  return component;
}
