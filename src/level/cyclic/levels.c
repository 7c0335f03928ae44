#include "level/cyclic/levels.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "level/cyclic/lengths.h"
#include "level/cyclic/span.h"

#include <math.h>
#include <string.h>

enum {
  MORE_LEVELS_TRIED = 4,
  THINNEST_LEVEL = 3, /* may have this many times fewer nodes than the mean */
  FEWEST_ON_CYCLES = 10,
  TRIAL_EFFORT_SAVED = 3, /* while the number of levels is open, unless there are: */
  FEW_EDGES = 40,
  TOLERABLE_SLACK = 2000000, /* and so much for each edge: */
  TOLERABLE_SLACK_PER_EDGE = 20,
  TURNS_TRIED = 64,
};

static void wrap(int *level, int count, int level_count) {
  for (int v = 0; v < count; v++) level[v] = (level[v] % level_count + level_count) % level_count;
}

/* Searches from the better of two starts. Returns the slack. */
static int64_t level_afresh(const Digraph *graph, int level_count, const Search *search,
                            int *level) {
  int n = graph->node_count, *other = NEW(int, n);
  depths_by_longest_path(graph, level);
  depths_by_breadth(graph, other);
  wrap(level, n, level_count);
  wrap(other, n, level_count);
  if (total_cyclic_slack(graph, level_count, other) < total_cyclic_slack(graph, level_count, level))
    memcpy(level, other, (size_t)n * sizeof(int));
  free(other);
  return shorten_cyclic_spans(graph, level_count, search, level);
}

/* Where cycles overlap, too many levels gather the nodes on some and leave the rest to long edges.
 * Nodes off the cycles may stand where they like. */
static bool is_lopsided(const Digraph *graph, int level_count, const int *level) {
  int n = graph->node_count, *component = NEW(int, n), *load = NEW(int, level_count);
  int *size = NEW(int, strong_components(graph, component)), on_cycles = 0, least = n;
  for (int v = 0; v < n; v++) size[component[v]]++;
  for (int v = 0; v < n; v++) {
    load[level[v]] += size[component[v]] > 1;
    on_cycles += size[component[v]] > 1;
  }
  for (int l = 0; l < level_count; l++) least = min_int(least, load[l]);
  free(component);
  free(load);
  free(size);
  return on_cycles >= FEWEST_ON_CYCLES && (int64_t)least * level_count * THINNEST_LEVEL < on_cycles;
}

/* Tries a few numbers above `fewest`, whose levels and slack are given, and keeps the best. On a
 * tie more levels win, as they leave fewer edges to go all the way round. */
static int try_more_levels(const Digraph *graph, int fewest, int most, int64_t *slack,
                           const Search *search, int *level) {
  int chosen = fewest, *trial = NEW(int, graph->node_count);
  for (int k = fewest + 1; k <= most && *slack > 0; k++) {
    int64_t found = level_afresh(graph, k, search, trial);
    if (found > *slack) continue;
    *slack = found;
    chosen = k;
    memcpy(level, trial, (size_t)graph->node_count * sizeof(int));
  }
  free(trial);
  return chosen;
}

static int choose_levels(const Digraph *graph, const Search *search, int *level) {
  int cycle = longest_needed_cycle(graph), path = depths_by_longest_path(graph, level);
  int k = max_int(1, cycle ? cycle : path);
  /* A pair of opposite edges is no reason to crowd a large graph onto two levels. */
  if (cycle == 2) k = max_int(2, min_int(path, (int)sqrt(graph->node_count)));
  Search trial = *search;
  if (graph->edge_count > FEW_EDGES) trial.effort = max_int(0, search->effort - TRIAL_EFFORT_SAVED);
  int64_t slack = level_afresh(graph, k, &trial, level);
  k = try_more_levels(graph, k, min_int(path, k + MORE_LEVELS_TRIED), &slack, &trial, level);
  while (cycle > 2 && k > 3 && slack > 0 && is_lopsided(graph, k, level)) {
    k -= 1 + k / 8;
    slack = level_afresh(graph, k, &trial, level);
  }
  /* Beside one very long cycle, each short one would need a place on nearly every level. */
  while (slack > TOLERABLE_SLACK + (int64_t)TOLERABLE_SLACK_PER_EDGE * graph->edge_count) {
    k /= 2;
    slack = level_afresh(graph, k, &trial, level);
  }
  shorten_cyclic_spans(graph, k, search, level);
  return k;
}

static bool is_link(const Digraph *graph, int node) {
  return group_size(&graph->in, node) == 1 && group_size(&graph->out, node) == 1;
}

static int next_edge(const Digraph *graph, int edge) {
  return graph->out.items[graph->out.start[graph->head[edge]]];
}

/* Shares the slack evenly along the path that starts with `first` and goes on through links. */
static void even_out_path(const Digraph *graph, int level_count, int first, bool *done,
                          int *level) {
  int start = graph->tail[first];
  int64_t length = 0, span = 0;
  for (int e = first;; e = next_edge(graph, e)) {
    done[e] = true;
    length++;
    span += 1 + cyclic_slack(graph, level_count, level, e);
    if (graph->head[e] == start || !is_link(graph, graph->head[e])) break;
  }
  for (int e = first, i = 1; i < length; e = next_edge(graph, e), i++)
    level[graph->head[e]] = (int)((level[start] + span * i / length) % level_count);
}

/* Paths between branchings first; what remains are plain cycles. */
static void even_out(const Digraph *graph, int level_count, int *level) {
  bool *done = NEW(bool, graph->edge_count);
  for (int cycles = 0; cycles < 2; cycles++)
    for (int e = 0; e < graph->edge_count; e++)
      if (!done[e] && (cycles || !is_link(graph, graph->tail[e])))
        even_out_path(graph, level_count, e, done, level);
  free(done);
}

/* Turns a component to where the levels are emptiest, trying turns from `first` on. */
static void turn_component(const int *nodes, int count, int level_count, int first, int tries,
                           int *load, int *level) {
  int best = first;
  int64_t least = INT64_MAX;
  for (int turn = first; turn < first + tries; turn++) {
    int64_t met = 0;
    for (int i = 0; i < count; i++) met += load[(level[nodes[i]] + turn) % level_count];
    if (met >= least) continue;
    least = met;
    best = turn;
  }
  for (int i = 0; i < count; i++) {
    level[nodes[i]] = (level[nodes[i]] + best) % level_count;
    load[level[nodes[i]]]++;
  }
}

void turn_components(const Digraph *graph, int level_count, int root, int *level) {
  int *component = NEW(int, graph->node_count), *load = NEW(int, level_count);
  int count = connected_components(graph, component), tries = min_int(level_count, TURNS_TRIED);
  Groups members = groups_by_key(graph->node_count, component, count);
  for (int i = 0; i < count; i++) {
    int c = (component[root] + i) % count;
    int first = i ? (int)((int64_t)i * tries % level_count) : level_count - level[root];
    turn_component(members.items + members.start[c], group_size(&members, c), level_count, first,
                   i ? tries : 1, load, level);
  }
  groups_free(&members);
  free(component);
  free(load);
}

int cyclic_levels(const Digraph *graph, int level_count, int root, const Search *search,
                  int *level) {
  if (level_count)
    level_afresh(graph, level_count, search, level);
  else
    level_count = choose_levels(graph, search, level);
  even_out(graph, level_count, level);
  turn_components(graph, level_count, max_int(root, 0), level);
  return level_count;
}
