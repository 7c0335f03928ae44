#include "oracle/upward_embeddings.h"

/* The edges that have begun and not ended, left to right. */
typedef struct {
  int count, edge[MOST_BRUTE_FORCE_EDGES];
} Front;

static bool can_finish(const Digraph *graph, const Front *front);

static bool any_permutation(const Digraph *graph, Front *front, int from, int to) {
  if (from == to) return can_finish(graph, front);
  for (int i = from; i < to; i++) {
    Front swapped = *front;
    swapped.edge[from] = front->edge[i];
    swapped.edge[i] = front->edge[from];
    if (any_permutation(graph, &swapped, from + 1, to)) return true;
  }
  return false;
}

static bool can_draw_next(const Digraph *graph, const Front *front, int node, int at) {
  int in = group_size(&graph->in, node), out = group_size(&graph->out, node);
  for (int i = at; i < at + in; i++)
    if (i == front->count || graph->head[front->edge[i]] != node) return false;
  Front next = {0};
  for (int i = 0; i < at; i++) next.edge[next.count++] = front->edge[i];
  for (int i = 0; i < out; i++)
    next.edge[next.count++] = graph->out.items[graph->out.start[node] + i];
  for (int i = at + in; i < front->count; i++) next.edge[next.count++] = front->edge[i];
  return any_permutation(graph, &next, at, at + out);
}

static bool can_finish(const Digraph *graph, const Front *front) {
  for (int at = 0; at < front->count; at++)
    if (can_draw_next(graph, front, graph->head[front->edge[at]], at)) return true;
  return front->count == 0;
}

bool has_upward_embedding(const Digraph *graph) {
  int source = 0;
  while (group_size(&graph->in, source) > 0) source++;
  return can_draw_next(graph, &(Front){0}, source, 0);
}

static bool rows_are_sound(const Planarization *plan) {
  int listed = 0;
  for (int v = 0; v < plan->node_count; v++)
    for (int end = TAIL; end <= HEAD; end++) {
      int left = NONE;
      for (int link = plan->nodes[v].outermost[end][LEFT]; link != NONE;
           left = link, link = plan->links[link].beside[end][RIGHT], listed++)
        if (plan->links[link].node[end] != v || plan->links[link].beside[end][LEFT] != left)
          return false;
      if (plan->nodes[v].outermost[end][RIGHT] != left) return false;
      if ((left == NONE) != (v == (end == TAIL ? super_sink(plan) : super_source(plan))))
        return false;
    }
  return listed == 2 * plan->link_count;
}

/* Dart 2 * link + end. Clockwise is rightwards along the tails then leftwards along the heads. */
static int clockwise(const Planarization *plan, int dart) {
  int end = dart % 2, beside = plan->links[dart / 2].beside[end][!end];
  if (beside != NONE) return 2 * beside + end;
  const Junction *node = &plan->nodes[plan->links[dart / 2].node[end]];
  if (node->outermost[!end][LEFT] != NONE) end = !end;
  return 2 * node->outermost[end][end] + end;
}

static bool is_planar(const Planarization *plan) {
  bool *seen = NEW(bool, 2 * plan->link_count);
  int faces = 0;
  for (int first = 0; first < 2 * plan->link_count; first++) {
    faces += !seen[first];
    for (int dart = first; !seen[dart]; dart = clockwise(plan, dart ^ 1)) seen[dart] = true;
  }
  free(seen);
  return plan->node_count - plan->link_count + faces == 2;
}

static bool merges_without_cycle(const RoutingNetwork *router) {
  const Planarization *plan = &router->merge.plan;
  const Digraph *graph = router->merge.graph;
  IntList tail = {0}, head = {0};
  for (int i = -plan->link_count; i < graph->edge_count; i++) {
    if (i >= 0 && !router->pending[i]) continue;
    int_list_push(&tail, i < 0 ? plan->links[-1 - i].node[TAIL] : graph->tail[i]);
    int_list_push(&head, i < 0 ? plan->links[-1 - i].node[HEAD] : graph->head[i]);
  }
  Digraph merged = digraph_new(plan->node_count, tail.count, tail.items, head.items);
  int *order = digraph_sorted(&merged);
  bool acyclic = order != NULL;
  free(order);
  free(tail.items);
  free(head.items);
  digraph_free(&merged);
  return acyclic;
}

/* Follows an edge straight through its crossings, and counts those with edges that are not free. */
static int head_beyond(const Planarization *plan, int link, int *crossings) {
  for (int node; is_crossing(plan, node = plan->links[link].node[HEAD]);) {
    int side = plan->nodes[node].outermost[HEAD][LEFT] == link ? RIGHT : LEFT;
    *crossings +=
        !plan->links[link].free && !plan->links[plan->nodes[node].outermost[HEAD][side]].free;
    link = plan->nodes[node].outermost[TAIL][side];
  }
  return plan->links[link].node[HEAD];
}

static bool holds_its_edges(const RoutingNetwork *router) {
  const Planarization *plan = &router->merge.plan;
  const Digraph *graph = router->merge.graph;
  int count = graph->node_count, *missing = NEW(int, count *count), crossings = 0;
  for (int e = 0; e < graph->edge_count; e++)
    missing[graph->tail[e] * count + graph->head[e]] += !router->pending[e];
  for (int link = FRAME_LINKS; link < router->merge.first_sink_arc; link++)
    if (plan->links[link].node[TAIL] < count)
      missing[plan->links[link].node[TAIL] * count + head_beyond(plan, link, &crossings)]--;
  bool holds = crossings == 2 * router->crossings;
  for (int i = 0; i < count * count; i++) holds &= missing[i] == 0;
  free(missing);
  return holds;
}

/* A planar embedding with one source and one sink on the outer face, and no cycle, is upward. */
const char *planarization_fault(const RoutingNetwork *router) {
  if (!rows_are_sound(&router->merge.plan)) return "a node's links are broken or missing";
  if (!is_planar(&router->merge.plan)) return "not planar";
  if (!merges_without_cycle(router)) return "the merge graph has a cycle";
  return holds_its_edges(router) ? NULL : "other edges or crossings than it says";
}
