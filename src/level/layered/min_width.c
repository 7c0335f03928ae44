#include "level/layered/min_width.h"

#include "base/heap.h"
#include "base/numbers.h"
#include "level/layered/longest_path.h"

#include <math.h>
#include <string.h>

enum { NARROWING_ROUNDS = 8, MAX_PROBES = 32 };

/* Which of the classes that are ready gets a place first. */
typedef enum {
  HIGHEST_FIRST,   /* keeps the order of the levels that it starts from */
  NARROWEST_FIRST, /* ends the most edges and starts the fewest */
  DEEPEST_FIRST,   /* finishes one branch before the next */
  RULE_COUNT
} Rule;

typedef struct {
  int width; /* with the edges that pass */
  int level_count;
  double length;
} Shape;

static int64_t priority(const Digraph *graph, const int *start, Rule rule, int v) {
  if (rule == NARROWEST_FIRST) return group_size(&graph->out, v) - group_size(&graph->in, v);
  return rule == HIGHEST_FIRST ? start[v] : -start[v];
}

/* Fills the levels from the top. No class goes higher than it starts, so that none is parted from
 * its successors merely because there is room. */
static void schedule(const Precedence *precedence, const int *start, int max_width, Rule rule,
                     int *level) {
  const Digraph *graph = &precedence->graph;
  Heap coming = {0}, ready = {0};
  int *waiting = NEW(int, graph->node_count), current = 0, used = 0;
  for (int v = 0; v < graph->node_count; v++) {
    level[v] = start[v];
    if ((waiting[v] = group_size(&graph->in, v)) == 0) heap_push(&coming, level[v], v);
  }
  while (coming.count > 0 || ready.count > 0) {
    while (coming.count > 0 && coming.entries[0].key <= current) {
      int v = heap_pop(&coming).item;
      heap_push(&ready, priority(graph, start, rule, v), v);
    }
    if (!ready.count || (used && used + precedence->size[ready.entries[0].item] > max_width)) {
      current = checked_level(ready.count ? current + 1 : coming.entries[0].key);
      used = 0;
      continue;
    }
    int v = heap_pop(&ready).item;
    level[v] = current;
    used += precedence->size[v];
    for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++) {
      int arc = graph->out.items[k], w = graph->head[arc];
      level[w] = max_int(level[w], current + precedence->min_length[arc]);
      if (--waiting[w] == 0) heap_push(&coming, level[w], w);
    }
  }
  free(coming.entries);
  free(ready.entries);
  free(waiting);
}

static int count_levels(const Precedence *precedence, const int *level) {
  int count = 0;
  for (int v = 0; v < precedence->graph.node_count; v++) count = max_int(count, level[v] + 1);
  return count;
}

static int *nodes_on_levels(const Precedence *precedence, const int *level, int level_count) {
  int *used = NEW(int, level_count);
  for (int v = 0; v < precedence->graph.node_count; v++) used[level[v]] += precedence->size[v];
  return used;
}

/* The level with room that shortens v's edges most. A class never leaves a level empty. */
static int better_level(const Precedence *precedence, int v, const int *level, const int *used,
                        int max_width) {
  const Digraph *graph = &precedence->graph;
  int highest = 0, lowest = INT32_MAX;
  int64_t pull = 0;
  for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++) {
    int arc = graph->in.items[k];
    highest = max_int(highest, level[graph->tail[arc]] + precedence->min_length[arc]);
    pull -= precedence->weight[arc];
  }
  for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++) {
    int arc = graph->out.items[k];
    lowest = min_int(lowest, level[graph->head[arc]] - precedence->min_length[arc]);
    pull += precedence->weight[arc];
  }
  if (pull == 0 || used[level[v]] == precedence->size[v]) return level[v];
  int at = pull > 0 ? lowest : highest;
  for (int probe = 0; probe < MAX_PROBES && at != level[v]; probe++, at += pull > 0 ? -1 : 1)
    if (used[at] + precedence->size[v] <= max_width) return at;
  return level[v];
}

static void shorten_edges(const Precedence *precedence, int max_width, int *level) {
  int *used = nodes_on_levels(precedence, level, count_levels(precedence, level));
  bool moved = true;
  for (int round = 0; round < NARROWING_ROUNDS && moved; round++) {
    moved = false;
    for (int v = 0; v < precedence->graph.node_count; v++) {
      int to = better_level(precedence, v, level, used, max_width);
      moved |= to != level[v];
      used[level[v]] -= precedence->size[v];
      used[level[v] = to] += precedence->size[v];
    }
  }
  free(used);
}

static Shape shape_of(const Precedence *precedence, const int *level) {
  const Digraph *graph = &precedence->graph;
  Shape shape = {.level_count = count_levels(precedence, level)};
  int *used = nodes_on_levels(precedence, level, shape.level_count);
  int *more_passing = NEW(int, shape.level_count);
  for (int arc = 0; arc < precedence->edge_arc_count; arc++) {
    int from = level[graph->tail[arc]], to = level[graph->head[arc]];
    shape.length += (double)precedence->weight[arc] * (to - from);
    if (from == to) continue;
    more_passing[from + 1]++;
    more_passing[to]--;
  }
  for (int i = 0, passing = 0; i < shape.level_count; i++) {
    passing += more_passing[i];
    shape.width = max_int(shape.width, used[i] + passing);
  }
  free(used);
  free(more_passing);
  return shape;
}

static bool is_better(Shape a, Shape b) {
  if (a.width != b.width) return a.width < b.width;
  return a.level_count != b.level_count ? a.level_count < b.level_count : a.length < b.length;
}

static void try_bound(const Precedence *precedence, const int *start, int max_width, Shape *best,
                      int *level) {
  int count = precedence->graph.node_count, *trial = NEW(int, count);
  for (Rule rule = 0; rule < RULE_COUNT; rule++) {
    schedule(precedence, start, max_width, rule, trial);
    shorten_edges(precedence, max_width, trial);
    Shape shape = shape_of(precedence, trial);
    if (!is_better(shape, *best)) continue;
    *best = shape;
    memcpy(level, trial, (size_t)count * sizeof *level);
  }
  free(trial);
}

void min_width_levels(const Precedence *precedence, int max_width, int *level) {
  int *start = COPY(int, level, precedence->graph.node_count);
  Shape best = max_width ? (Shape){.width = INT32_MAX} : shape_of(precedence, level);
  int least = max_width ? max_width : (int)ceil(sqrt(precedence->node_count));
  for (int bound = best.width; !max_width && (bound -= (bound + 3) / 4) > least;)
    try_bound(precedence, start, bound, &best, level);
  try_bound(precedence, start, least, &best, level);
  free(start);
}
