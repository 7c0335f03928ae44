#include "level/cyclic/pinned.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/numbers.h"
#include "level/cyclic/span_costs.h"

enum { FREE = -1, MOST_SWEEPS = 20, NEIGHBOURS_TRIED = 8 };

typedef struct {
  const Digraph *graph;
  CyclicPins pins;
  bool *two_way; /* NULL without shortcuts */
  int *level;
} PinnedLeveling;

static bool has_edge(const Digraph *graph, int tail, int head) {
  for (int k = graph->out.start[tail]; k < graph->out.start[tail + 1]; k++)
    if (graph->head[graph->out.items[k]] == head) return true;
  return false;
}

/* Follows the edge and then the first edge of each free node. Returns the pinned node that ends the
 * path, or FREE. */
static int follow_free_path(const PinnedLeveling *leveling, int edge, bool *seen, int *length) {
  const Digraph *graph = leveling->graph;
  int node = graph->head[edge];
  for (*length = 1; leveling->pins.level[node] == FREE; ++*length) {
    if (seen[node] || group_size(&graph->out, node) == 0) return FREE;
    seen[node] = true;
    node = graph->head[graph->out.items[graph->out.start[node]]];
  }
  return node;
}

/* With shortcuts, a path beside an old edge is a detour, and can do without levels of its own. */
static void insert_levels(PinnedLeveling *leveling) {
  const Digraph *graph = leveling->graph;
  int k = leveling->pins.level_count, *level = leveling->level;
  int *before = NEW(int, k + 1); /* how many new levels */
  bool *seen = NEW(bool, graph->node_count);
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], length;
    int head = level[tail] == FREE ? FREE : follow_free_path(leveling, e, seen, &length);
    if (head == FREE || level[head] == level[tail] || length == 1) continue;
    if (leveling->two_way && (has_edge(graph, tail, head) || has_edge(graph, head, tail))) continue;
    int lack = length - wrapped_level(level[head] - level[tail], k);
    before[level[tail] + 1] = max_int(before[level[tail] + 1], lack);
  }
  for (int l = 0; l < k; l++) before[l + 1] += before[l];
  if (k + before[k] <= MAX_LEVELS) {
    for (int v = 0; v < graph->node_count; v++)
      if (level[v] != FREE) level[v] += before[level[v]];
    leveling->pins.level_count += before[k];
  }
  free(before);
  free(seen);
}

/* By breadth: along the edges from what is placed, and then against them too. */
static void place_free_nodes(PinnedLeveling *leveling) {
  const Digraph *graph = leveling->graph;
  int *level = leveling->level, *queue = NEW(int, graph->node_count), count = 0;
  for (int v = 0; v < graph->node_count; v++)
    if (level[v] != FREE) queue[count++] = v;
  for (int ways = 1, i = 0, next = 0; count < graph->node_count; i++) {
    if (i == count && ways++ == 1) i = 0;
    if (i == count) {
      while (level[next] != FREE) next++;
      level[queue[count++] = next] = 0;
    }
    for (int way = 0; way < min_int(ways, 2); way++) {
      const Groups *edges = way ? &graph->in : &graph->out;
      for (int k = edges->start[queue[i]]; k < edges->start[queue[i] + 1]; k++) {
        int other = digraph_other_end(graph, edges->items[k], queue[i]);
        if (level[other] != FREE) continue;
        level[other] = wrapped_level(level[queue[i]] + (way ? -1 : 1), leveling->pins.level_count);
        queue[count++] = other;
      }
    }
  }
  free(queue);
}

static int span_of(const PinnedLeveling *leveling, int edge) {
  const Digraph *graph = leveling->graph;
  int k = leveling->pins.level_count;
  int ahead = leveling->level[graph->head[edge]] - leveling->level[graph->tail[edge]];
  if (!leveling->two_way || leveling->pins.shortcut[edge] == 0)
    return wrapped_level(ahead - 1, k) + 1;
  if (leveling->pins.shortcut[edge] == 1) return -wrapped_level(-ahead, k);
  return cheaper_span(ahead, k, leveling->two_way[edge]);
}

static double node_cost(const PinnedLeveling *leveling, int node) {
  const Digraph *graph = leveling->graph;
  double cost = 0;
  for (int way = 0; way < 2; way++) {
    const Groups *edges = way ? &graph->in : &graph->out;
    for (int k = edges->start[node]; k < edges->start[node + 1]; k++) {
      int e = edges->items[k];
      if (graph->tail[e] != graph->head[e])
        cost += span_cost(span_of(leveling, e), leveling->two_way && leveling->two_way[e]);
    }
  }
  return cost;
}

/* To the best level at or next to a neighbour's. Returns whether it moved. */
static bool improve_node(PinnedLeveling *leveling, int node) {
  const Digraph *graph = leveling->graph;
  int *level = leveling->level, before = level[node], best = before;
  double least = node_cost(leveling, node);
  for (int way = 0; way < 2; way++) {
    const Groups *edges = way ? &graph->in : &graph->out;
    for (int i = 0; i < 3 * min_int(group_size(edges, node), NEIGHBOURS_TRIED); i++) {
      int other = digraph_other_end(graph, edges->items[edges->start[node] + i / 3], node);
      level[node] = wrapped_level(level[other] + i % 3 - 1, leveling->pins.level_count);
      double cost = node_cost(leveling, node);
      if (cost < least) best = level[node];
      least = min_double(least, cost);
    }
  }
  level[node] = best;
  return best != before;
}

/* By the turn that suits the most pins. */
static void turn_start(const CyclicPins *pins, int node_count, int *level) {
  int k = pins->level_count, *votes = NEW(int, k), turn = 0;
  for (int v = 0; v < node_count; v++) {
    int wanted = wrapped_level(pins->level[v] - level[v], k);
    if (pins->level[v] != FREE && ++votes[wanted] > votes[turn]) turn = wanted;
  }
  for (int v = 0; v < node_count; v++) level[v] = (level[v] + turn) % k;
  free(votes);
}

int pinned_cyclic_levels(const Digraph *graph, CyclicPins pins, int *level, bool *shortcut) {
  PinnedLeveling leveling = {graph, pins, shortcut ? find_two_way_edges(graph) : NULL, level};
  if (pins.has_start) turn_start(&pins, graph->node_count, level);
  bool moved = !pins.has_start;
  for (int v = 0; v < graph->node_count; v++) {
    if (pins.level[v] == FREE && pins.has_start) continue;
    moved |= level[v] != pins.level[v];
    level[v] = pins.level[v] == FREE ? FREE : pins.level[v] % pins.level_count;
  }
  if (pins.has_start && !moved) {
    free(leveling.two_way);
    return pins.level_count;
  }
  if (pins.may_grow) insert_levels(&leveling);
  place_free_nodes(&leveling);
  for (int sweep = 0; sweep < MOST_SWEEPS && moved; sweep++) {
    moved = false;
    for (int v = 0; v < graph->node_count; v++)
      moved |= pins.level[v] == FREE && improve_node(&leveling, v);
  }
  for (int e = 0; shortcut && e < graph->edge_count; e++)
    shortcut[e] = graph->tail[e] != graph->head[e] && span_of(&leveling, e) <= 0;
  free(leveling.two_way);
  return leveling.pins.level_count;
}
