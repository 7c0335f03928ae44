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

int *digraph_sorted(const Digraph *graph) {
  int *waiting = NEW(int, graph->node_count), *queue = NEW(int, graph->node_count), queued = 0;
  for (int v = 0; v < graph->node_count; v++)
    if ((waiting[v] = group_size(&graph->in, v)) == 0) queue[queued++] = v;
  for (int i = 0; i < queued; i++)
    for (int k = graph->out.start[queue[i]]; k < graph->out.start[queue[i] + 1]; k++)
      if (--waiting[graph->head[graph->out.items[k]]] == 0)
        queue[queued++] = graph->head[graph->out.items[k]];
  free(waiting);
  if (queued == graph->node_count) return queue;
  free(queue);
  return NULL;
}
