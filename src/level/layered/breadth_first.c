#include "level/layered/breadth_first.h"

#include "base/heap.h"
#include "level/layered/longest_path.h"

enum { UNREACHED = -1 };

static void follow(const Precedence *precedence, const Groups *arcs, int v, const int *level,
                   Queue *queue) {
  for (int k = arcs->start[v]; k < arcs->start[v + 1]; k++) {
    int arc = arcs->items[k], other = digraph_other_end(&precedence->graph, arc, v);
    if (arc < precedence->edge_arc_count && level[other] == UNREACHED)
      queue_push(queue, level[v] + precedence->min_length[arc], other);
  }
}

static void spread(const Precedence *precedence, Queue *queue, int *level) {
  while (queue->count > 0) {
    Queued next = queue_pop(queue);
    if (level[next.item] != UNREACHED) continue;
    level[next.item] = checked_level(next.key);
    follow(precedence, &precedence->graph.out, next.item, level, queue);
    follow(precedence, &precedence->graph.in, next.item, level, queue);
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
  Queue queue = {0};
  for (int v = 0; v < count; v++) level[v] = UNREACHED;
  if (precedence->top >= 0) queue_push(&queue, 0, precedence->top);
  spread(precedence, &queue, level);
  for (int v = 0; v < count; v++) {
    if (level[v] != UNREACHED || (directed && !is_source(precedence, v))) continue;
    queue_push(&queue, 0, v);
    if (!directed) spread(precedence, &queue, level);
  }
  spread(precedence, &queue, level);
  free(queue.entries);
  enforce_wishes(precedence, level);
}
