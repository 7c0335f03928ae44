#include "upward/insertion/merge_graph.h"

#include <string.h>

/* Goes round the face on the right of `link`, which ends at its top, and lists the sinks. */
static void list_sinks(const Planarization *plan, int link, IntList *sinks) {
  const UpwardLink *links = plan->links;
  sinks->count = 0;
  for (;;) {
    while (links[link].beside[TAIL][RIGHT] == NONE)
      link = plan->nodes[links[link].node[TAIL]].outermost[HEAD][RIGHT];
    for (int up = links[link].beside[TAIL][RIGHT]; up != NONE;) {
      link = up;
      if (links[link].beside[HEAD][LEFT] != NONE) return;
      up = plan->nodes[links[link].node[HEAD]].outermost[TAIL][LEFT];
    }
    int_list_push(sinks, links[link].node[HEAD]);
    link = plan->nodes[links[link].node[HEAD]].outermost[HEAD][RIGHT];
  }
}

void merge_graph_add_sink_arcs(MergeGraph *merge) {
  Planarization *plan = &merge->plan;
  merge->first_sink_arc = plan->link_count;
  for (int link = 0; link < merge->first_sink_arc; link++) {
    if (plan->links[link].beside[HEAD][RIGHT] == NONE) continue;
    list_sinks(plan, link, &merge->stack);
    for (int i = merge->stack.count - 1; i >= 0; i--) {
      int arc = planarization_add_link(plan, true);
      planarization_attach(plan, arc, TAIL, merge->stack.items[i], RIGHT, NONE);
      planarization_attach(plan, arc, HEAD, plan->links[link].node[HEAD], RIGHT, link);
    }
  }
}

void merge_graph_remove_sink_arcs(MergeGraph *merge) {
  while (merge->plan.link_count > merge->first_sink_arc)
    planarization_remove_last_link(&merge->plan);
}

static void release(MergeGraph *merge, int node) {
  if (--merge->waiting.items[node] == 0) merge->stack.items[merge->stack.count++] = node;
}

static void start_stack(MergeGraph *merge, int node) {
  RESERVE(int, merge->stack.items, merge->stack.capacity, merge->plan.node_count);
  merge->stack.items[0] = node;
  merge->stack.count = 1;
}

bool merge_graph_is_acyclic(MergeGraph *merge, int tail, int head) {
  const Planarization *plan = &merge->plan;
  const Digraph *graph = merge->graph;
  int *waiting = RESERVE(int, merge->waiting.items, merge->waiting.capacity, plan->node_count);
  memset(waiting, 0, (size_t)plan->node_count * sizeof(int));
  for (int link = 0; link < plan->link_count; link++) waiting[plan->links[link].node[HEAD]]++;
  for (int e = 0; e < graph->edge_count; e++) waiting[graph->head[e]] += merge->pending[e];
  if (head != NONE) waiting[head]++;
  int released = 0;
  for (start_stack(merge, super_source(plan)); merge->stack.count > 0; released++) {
    int node = merge->stack.items[--merge->stack.count];
    for (int link = plan->nodes[node].outermost[TAIL][LEFT]; link != NONE;
         link = plan->links[link].beside[TAIL][RIGHT])
      release(merge, plan->links[link].node[HEAD]);
    if (node == tail) release(merge, head);
    if (node >= graph->node_count) continue;
    for (int i = graph->out.start[node]; i < graph->out.start[node + 1]; i++)
      if (merge->pending[graph->out.items[i]]) release(merge, graph->head[graph->out.items[i]]);
  }
  return released == plan->node_count;
}

static void reach(MergeGraph *merge, int node, int *mark, int value) {
  if (mark[node] == value) return;
  mark[node] = value;
  merge->stack.items[merge->stack.count++] = node;
}

void merge_graph_mark_reach(MergeGraph *merge, int node, int end, int *mark, int value) {
  const Planarization *plan = &merge->plan;
  const Digraph *graph = merge->graph;
  const Groups *edges = end == HEAD ? &graph->out : &graph->in;
  mark[node] = value;
  for (start_stack(merge, node); merge->stack.count > 0;) {
    int at = merge->stack.items[--merge->stack.count];
    for (int link = plan->nodes[at].outermost[!end][LEFT]; link != NONE;
         link = plan->links[link].beside[!end][RIGHT])
      reach(merge, plan->links[link].node[end], mark, value);
    if (at >= graph->node_count) continue;
    for (int i = edges->start[at]; i < edges->start[at + 1]; i++)
      if (merge->pending[edges->items[i]])
        reach(merge, digraph_other_end(graph, edges->items[i], at), mark, value);
  }
}

void merge_graph_free(MergeGraph *merge) {
  planarization_free(&merge->plan);
  free(merge->waiting.items);
  free(merge->stack.items);
}
