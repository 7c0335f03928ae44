#include "select/reach.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "select/cycles.h"

enum { ALONG = 1, AGAINST = 2, EITHER_WAY = ALONG | AGAINST, UNREACHED = 2 * MAX_NODES + 1 };

Digraph digraph_of_edges(const Digraph *graph, const bool *wanted) {
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count), count = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    if (!wanted[e]) continue;
    tail[count] = graph->tail[e];
    head[count++] = graph->head[e];
  }
  Digraph part = digraph_new(graph->node_count, count, tail, head);
  free(tail);
  free(head);
  return part;
}

/* With no sources every distance is 0, which bounds nothing. */
static int *distances_from(const Digraph *graph, const bool *sources, int ways) {
  int *distance = ints_filled(graph->node_count, sources ? UNREACHED : 0);
  int *queue = NEW(int, graph->node_count), count = 0;
  for (int v = 0; sources && v < graph->node_count; v++)
    if (sources[v]) distance[queue[count++] = v] = 0;
  for (int i = 0; i < count; i++)
    for (int way = ALONG, v = queue[i]; way <= AGAINST; way++) {
      const Groups *edges = way == ALONG ? &graph->out : &graph->in;
      for (int k = edges->start[v]; (ways & way) && k < edges->start[v + 1]; k++) {
        int w = digraph_other_end(graph, edges->items[k], v);
        if (distance[w] == UNREACHED) distance[queue[count++] = w] = distance[v] + 1;
      }
    }
  free(queue);
  return distance;
}

static void keep_reached(const Digraph *graph, const Selection *selection, bool *kept) {
  int *after = distances_from(graph, selection->from, selection->directed ? ALONG : EITHER_WAY);
  int *before = distances_from(graph, selection->to, selection->directed ? AGAINST : EITHER_WAY);
  int *near = distances_from(graph, selection->around, EITHER_WAY);
  bool bounded = selection->depth != ANY_DEPTH, walks = selection->from || selection->to;
  int longest = bounded ? min_int(selection->depth, UNREACHED - 1) : UNREACHED - 1;
  for (int v = 0; v < graph->node_count; v++) {
    bool on_walk = after[v] + before[v] <= longest;
    kept[v] =
        selection->around ? near[v] <= (bounded ? longest : 1) || (walks && on_walk) : on_walk;
  }
  free(after);
  free(before);
  free(near);
}

bool *select_nodes(const Digraph *graph, const Selection *selection) {
  const bool *hidden = selection->hidden;
  bool *open = NEW(bool, graph->edge_count), *kept = NEW(bool, graph->node_count);
  for (int e = 0; e < graph->edge_count; e++)
    open[e] =
        !hidden || selection->through_hidden || !(hidden[graph->tail[e]] || hidden[graph->head[e]]);
  Digraph passable = digraph_of_edges(graph, open);
  keep_reached(&passable, selection, kept);
  for (int v = 0; hidden && v < graph->node_count; v++) kept[v] &= !hidden[v];
  if (selection->on_cycles) {
    int *cycle = number_cycles(&passable, selection->directed);
    for (int v = 0; v < graph->node_count; v++) kept[v] &= cycle[v] != NONE;
    free(cycle);
  }
  digraph_free(&passable);
  free(open);
  return kept;
}

int *count_lost_neighbours(const Digraph *graph, const bool *kept) {
  int *lost = NEW(int, graph->node_count), *counted_for = ints_filled(graph->node_count, NONE);
  const Groups *const sides[] = {&graph->out, &graph->in};
  for (int v = 0; v < graph->node_count; v++)
    for (int side = 0; side < COUNT_OF(sides); side++)
      for (int k = sides[side]->start[v]; k < sides[side]->start[v + 1]; k++) {
        int w = digraph_other_end(graph, sides[side]->items[k], v);
        lost[v] += w != v && !kept[w] && counted_for[w] != v;
        counted_for[w] = v;
      }
  free(counted_for);
  return lost;
}
