#include "graph/constraints.h"

#include "base/memory.h"
#include "graph/components.h"

void constraints_add(Constraints *arcs, int tail, int head, int min_length, int64_t weight) {
  if (arcs->count == arcs->capacity) {
    RESERVE(int, arcs->tail, arcs->capacity, arcs->count + 1);
    arcs->head = RESIZE(int, arcs->head, arcs->capacity);
    arcs->min_length = RESIZE(int, arcs->min_length, arcs->capacity);
    arcs->weight = RESIZE(int64_t, arcs->weight, arcs->capacity);
  }
  arcs->tail[arcs->count] = tail;
  arcs->head[arcs->count] = head;
  arcs->min_length[arcs->count] = min_length;
  arcs->weight[arcs->count++] = weight;
}

void constraints_free(Constraints *arcs) {
  free(arcs->tail);
  free(arcs->head);
  free(arcs->min_length);
  free(arcs->weight);
  *arcs = (Constraints){0};
}

int *constraints_strong_components(const Constraints *arcs, int node_count) {
  Digraph graph = digraph_new(node_count, arcs->count, arcs->tail, arcs->head);
  int *component = NEW(int, node_count);
  strong_components(&graph, component);
  digraph_free(&graph);
  return component;
}
