#include "graph/digraph.h"

#include "base/memory.h"

Digraph digraph_new(int node_count, int edge_count, const int *tail, const int *head) {
  return (Digraph){.node_count = node_count,
                   .edge_count = edge_count,
                   .tail = COPY(int, tail, edge_count),
                   .head = COPY(int, head, edge_count),
                   .out = groups_by_key(edge_count, tail, node_count),
                   .in = groups_by_key(edge_count, head, node_count)};
}

void digraph_free(Digraph *graph) {
  free(graph->tail);
  free(graph->head);
  groups_free(&graph->out);
  groups_free(&graph->in);
  *graph = (Digraph){0};
}
