#include "select/bypasses.h"

#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "select/reach.h"

/* The dropped part with its cycles contracted, and without its dead ends and its chains. A stop is
 * a kept node, or the first node of a dropped component from which two ways lead on. */
typedef struct {
  int *stop;        /* by node: the next one, which may be the node itself, or NONE */
  int *first, *end; /* by dropped stop: its run of `onward` */
  IntList onward;
} Forks;

static Digraph with_both_directions(const Digraph *graph) {
  int count = graph->edge_count, *ends = NEW(int, 3 * (int64_t)count);
  for (int e = 0; e < count; e++) {
    ends[e] = ends[2 * count + e] = graph->tail[e];
    ends[count + e] = graph->head[e];
  }
  Digraph both = digraph_new(graph->node_count, 2 * count, ends, ends + count);
  free(ends);
  return both;
}

/* Grouped so that the edges between dropped nodes lead to later groups. */
static Groups dropped_components(const Digraph *graph, const bool *kept, int *count) {
  bool *inner = NEW(bool, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    inner[e] = !kept[graph->tail[e]] && !kept[graph->head[e]];
  Digraph dropped = digraph_of_edges(graph, inner);
  int *component = NEW(int, graph->node_count);
  *count = strong_components(&dropped, component);
  Groups members = groups_by_key(graph->node_count, component, *count);
  digraph_free(&dropped);
  free(component);
  free(inner);
  return members;
}

static Forks find_forks(const Digraph *graph, const bool *kept) {
  int n = graph->node_count, count, *listed_by = ints_filled(n, NONE);
  Forks forks = {NEW(int, n), NEW(int, n), NEW(int, n), {0}};
  for (int v = 0; v < n; v++) forks.stop[v] = kept[v] ? v : NONE;
  Groups members = dropped_components(graph, kept, &count);
  for (int c = count - 1; c >= 0; c--) {
    int leader = members.items[members.start[c]], first = forks.onward.count;
    if (kept[leader]) continue;
    for (int i = members.start[c]; i < members.start[c + 1]; i++)
      for (int v = members.items[i], k = graph->out.start[v]; k < graph->out.start[v + 1]; k++) {
        int next = forks.stop[graph->head[graph->out.items[k]]];
        if (next == NONE || listed_by[next] == c) continue;
        listed_by[next] = c;
        int_list_push(&forks.onward, next);
      }
    forks.first[leader] = first;
    forks.end[leader] = forks.onward.count;
    int ways = forks.onward.count - first;
    int stop = ways == 0 ? NONE : ways == 1 ? forks.onward.items[first] : leader;
    for (int i = members.start[c]; i < members.start[c + 1]; i++)
      forks.stop[members.items[i]] = stop;
  }
  groups_free(&members);
  free(listed_by);
  return forks;
}

typedef struct {
  const Digraph *graph;
  const bool *kept;
  bool directed;
  Forks forks;
  int *seen_from;
  IntList queue;
  Bypasses found;
} BypassSearch;

static void arrive(BypassSearch *search, int tail, int stop) {
  if (stop == NONE || search->seen_from[stop] == tail) return;
  search->seen_from[stop] = tail;
  if (!search->kept[stop]) {
    int_list_push(&search->queue, stop);
  } else if (search->directed || tail < stop) {
    if (search->found.tails.count == MAX_EDGES)
      fail("the paths through dropped nodes need more than %d edges", MAX_EDGES);
    int_list_push(&search->found.tails, tail);
    int_list_push(&search->found.heads, stop);
  }
}

static void search_from(BypassSearch *search, int tail) {
  const Digraph *graph = search->graph;
  const Forks *forks = &search->forks;
  search->queue.count = 0;
  search->seen_from[tail] = tail;
  for (int k = graph->out.start[tail]; k < graph->out.start[tail + 1]; k++) {
    int head = graph->head[graph->out.items[k]];
    if (search->kept[head]) search->seen_from[head] = tail;
  }
  for (int k = graph->out.start[tail]; k < graph->out.start[tail + 1]; k++)
    arrive(search, tail, forks->stop[graph->head[graph->out.items[k]]]);
  for (int i = 0; i < search->queue.count; i++)
    for (int fork = search->queue.items[i], k = forks->first[fork]; k < forks->end[fork]; k++)
      arrive(search, tail, forks->onward.items[k]);
}

Bypasses find_bypasses(const Digraph *graph, bool directed, const bool *kept) {
  Digraph both = directed ? (Digraph){0} : with_both_directions(graph);
  if (!directed) graph = &both;
  BypassSearch search = {graph, kept, directed, find_forks(graph, kept),
                         .seen_from = ints_filled(graph->node_count, NONE)};
  for (int v = 0; v < graph->node_count; v++)
    if (kept[v]) search_from(&search, v);
  free(search.forks.stop);
  free(search.forks.first);
  free(search.forks.end);
  free(search.forks.onward.items);
  free(search.seen_from);
  free(search.queue.items);
  digraph_free(&both);
  return search.found;
}

void bypasses_free(Bypasses *bypasses) {
  free(bypasses->tails.items);
  free(bypasses->heads.items);
}
