#include "level/layered/breadth_first.h"

#include "base/heap.h"
#include "level/layered/longest_path.h"

enum { UNREACHED = -1 };

static void follow(const Precedence *precedence, const Groups *arcs, int v, const int *level,
                   Heap *heap) {
  for (int k = arcs->start[v]; k < arcs->start[v + 1]; k++) {
    int arc = arcs->items[k], other = digraph_other_end(&precedence->graph, arc, v);
    if (arc < precedence->edge_arc_count && level[other] == UNREACHED)
      heap_push(heap, level[v] + precedence->min_length[arc], other);
  }
}

static void spread(const Precedence *precedence, Heap *heap, int *level) {
  while (heap->count > 0) {
    HeapEntry next = heap_pop(heap);
    if (level[next.item] != UNREACHED) continue;
    level[next.item] = checked_level(next.key);
    follow(precedence, &precedence->graph.out, next.item, level, heap);
    follow(precedence, &precedence->graph.in, next.item, level, heap);
  }
}

static bool is_source(const Precedence *precedence, int v) {
  const Groups *in = &precedence->graph.in;
  return group_size(in, v) == 0 || in->items[in->start[v]] >= precedence->edge_arc_count;
}

static void enforce_wishes(const Precedence *precedence, int *level) {
  int *firm_length = COPY(int, precedence->min_length, precedence->graph.edge_count);
  for (int arc = 0; arc < precedence->edge_arc_count; arc++)
    if (firm_length[arc] < 2) firm_length[arc] = -1;
  push_down(&precedence->graph, firm_length, level);
  free(firm_length);
}

void breadth_first_levels(const Precedence *precedence, bool directed, int *level) {
  int count = precedence->graph.node_count;
  Heap heap = {0};
  for (int v = 0; v < count; v++) level[v] = UNREACHED;
  if (precedence->top >= 0) heap_push(&heap, 0, precedence->top);
  spread(precedence, &heap, level);
  for (int v = 0; v < count; v++) {
    if (level[v] != UNREACHED || (directed && !is_source(precedence, v))) continue;
    heap_push(&heap, 0, v);
    if (!directed) spread(precedence, &heap, level);
  }
  spread(precedence, &heap, level);
  free(heap.entries);
  enforce_wishes(precedence, level);
}
