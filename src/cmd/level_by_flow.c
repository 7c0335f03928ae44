#include "cmd/leveling.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "graph/network_simplex.h"
#include "level/cycles.h"

void level_by_flow(Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  bool *reversed = edges_to_reverse(graph, NULL, request->root);
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    tail[e] = reversed[e] ? graph->head[e] : graph->tail[e];
    head[e] = reversed[e] ? graph->tail[e] : graph->head[e];
  }
  int *level = NEW(int, graph->node_count), count = 0;
  network_simplex(&(RankProblem){graph->node_count, graph->edge_count, .tail = tail, .head = head},
                  level);
  for (int v = 0; v < graph->node_count; v++) count = max_int(count, level[v] + 1);
  annotations_write_levels(document, request->style, count, level);
  free(reversed);
  free(tail);
  free(head);
  free(level);
}
