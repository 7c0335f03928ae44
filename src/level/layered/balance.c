#include "level/layered/balance.h"

#include "base/memory.h"
#include "base/numbers.h"

/* A node takes about as much room as this many edges that pass its level. */
enum { NODE_WIDTH = 4 };
enum { BALANCING_ROUNDS = 6, MAX_STEPS = 16, MAX_LEVELS_PER_NODE = 64 };

typedef struct {
  const Constraints *arcs;
  Digraph graph; /* of the arcs */
  const int *group, *component;
  Groups members;
  int *level;
  int *first_row; /* by component: where its levels start in `width` */
  int64_t *width;
  int *room, *edges_in, *edges_out; /* by node */
} Balance;

/* Returns the change in the square. */
static int64_t widen(int64_t *width, int amount) {
  *width += amount;
  return amount * (2 * *width - amount);
}

/* Moves the group by one level, and returns the change in the sum of squares. A node that moves down
 * leaves its edges in on its old level, and takes the place of its edges out on the new one. */
static int64_t step_group(Balance *balance, int group, int step) {
  int64_t change = 0, *width = balance->width + balance->first_row[balance->component[group]];
  for (int k = balance->members.start[group]; k < balance->members.start[group + 1]; k++) {
    int v = balance->members.items[k], upper = balance->level[v] - (step < 0);
    change += widen(&width[upper], step * (balance->edges_in[v] - balance->room[v]));
    change += widen(&width[upper + 1], step * (balance->room[v] - balance->edges_out[v]));
    balance->level[v] += step;
  }
  return change;
}

/* How many levels the group can move in the direction of `step`. */
static int slack(const Balance *balance, int group, int step) {
  const Digraph *graph = &balance->graph;
  const Groups *arcs = step > 0 ? &graph->out : &graph->in;
  const int *level = balance->level, *rows = balance->first_row + balance->component[group];
  int steps = MAX_STEPS;
  for (int i = balance->members.start[group]; i < balance->members.start[group + 1] && steps; i++) {
    int v = balance->members.items[i];
    steps = min_int(steps, step > 0 ? rows[1] - rows[0] - 1 - level[v] : level[v]);
    for (int k = arcs->start[v]; k < arcs->start[v + 1]; k++) {
      int arc = arcs->items[k], tail = graph->tail[arc], head = graph->head[arc];
      if (balance->group[tail] != balance->group[head])
        steps = min_int(steps, level[head] - level[tail] - balance->arcs->min_length[arc]);
    }
  }
  return steps;
}

/* Of equally good levels it takes the highest. Returns whether the group moved. */
static bool place_group(Balance *balance, int group) {
  int up = slack(balance, group, -1), range = up + slack(balance, group, 1), best = 0;
  for (int i = 0; i < up; i++) step_group(balance, group, -1);
  int64_t cost = 0, least = 0;
  for (int at = 1; at <= range; at++) {
    cost += step_group(balance, group, 1);
    if (cost >= least) continue;
    least = cost;
    best = at;
  }
  for (int at = range; at > best; at--) step_group(balance, group, -1);
  return best != up;
}

static bool has_no_edge(const Balance *balance, int group) {
  for (int k = balance->members.start[group]; k < balance->members.start[group + 1]; k++)
    if (balance->edges_in[balance->members.items[k]] ||
        balance->edges_out[balance->members.items[k]])
      return false;
  return true;
}

/* Whether a node that stands just below one of its parents has a sibling on its level. */
static bool stands_by_sibling(const Balance *balance, int node, const int *children_below) {
  const Digraph *graph = &balance->graph;
  for (int k = graph->in.start[node]; k < graph->in.start[node + 1]; k++) {
    int parent = graph->tail[graph->in.items[k]];
    if (balance->level[parent] + 1 == balance->level[node] && children_below[parent]) return true;
  }
  return false;
}

/* A node with no edge rises to the top of its cluster. Any other that is free to joins its siblings
 * below their parent, unless that would make a level the widest. */
static void raise_free_nodes(Balance *balance, const Precedence *precedence) {
  int count = balance->graph.node_count, *children_below = NEW(int, count);
  for (int arc = 0; arc < precedence->edge_arc_count; arc++) {
    int tail = precedence->graph.tail[arc];
    children_below[tail] += balance->level[tail] + 1 == balance->level[precedence->graph.head[arc]];
  }
  int64_t *widest = NEW(int64_t, count);
  for (int c = 0; c < count; c++)
    for (int row = balance->first_row[c]; row < balance->first_row[c + 1]; row++)
      if (balance->width[row] > widest[c]) widest[c] = balance->width[row];
  for (int v = 0; v < precedence->graph.node_count; v++) {
    if (balance->group[v] != v) continue;
    int steps = slack(balance, v, -1), component = balance->component[v];
    for (int i = 0; i < steps; i++) step_group(balance, v, -1);
    if (has_no_edge(balance, v)) {
      while (slack(balance, v, -1) > 0) step_group(balance, v, -1);
      continue;
    }
    bool stays =
        group_size(&balance->members, v) == 1 && stands_by_sibling(balance, v, children_below) &&
        balance->width[balance->first_row[component] + balance->level[v]] <= widest[component];
    for (int i = 0; i < steps && !stays; i++) step_group(balance, v, 1);
  }
  free(children_below);
  free(widest);
}

/* False when long edges make the levels too many to be worth it. */
static bool number_rows(Balance *balance) {
  int count = balance->graph.node_count, *first_row = balance->first_row;
  for (int v = 0; v < count; v++)
    first_row[balance->component[v]] =
        max_int(first_row[balance->component[v]], balance->level[v] + 1);
  int64_t rows = 0;
  for (int c = 0; c <= count; c++) {
    int height = first_row[c];
    first_row[c] = (int)rows;
    rows += height;
    if (rows > (int64_t)MAX_LEVELS_PER_NODE * count || rows > INT32_MAX) return false;
  }
  return true;
}

static void measure_widths(Balance *balance, const Precedence *precedence) {
  for (int arc = 0; arc < precedence->edge_arc_count; arc++) {
    balance->edges_out[precedence->graph.tail[arc]]++;
    balance->edges_in[precedence->graph.head[arc]]++;
  }
  int rows = balance->first_row[balance->graph.node_count];
  int *more_passing = NEW(int, rows + 1);
  balance->width = NEW(int64_t, rows);
  for (int v = 0; v < precedence->graph.node_count; v++) {
    int row = balance->first_row[balance->component[v]] + balance->level[v];
    balance->width[row] += balance->room[v] = NODE_WIDTH * precedence->size[v];
    more_passing[row] -= balance->edges_in[v];
    more_passing[row + 1] += balance->edges_out[v];
  }
  for (int row = 0, passing = 0; row < rows; row++)
    balance->width[row] += passing += more_passing[row];
  free(more_passing);
}

void balance_levels(const Precedence *precedence, const Constraints *arcs, int node_count,
                    const int *group, const int *component, int *level) {
  Arena arena = {0};
  Balance balance = {.arcs = arcs,
                     .graph = digraph_new(node_count, arcs->count, arcs->tail, arcs->head),
                     .group = group,
                     .component = component,
                     .members = groups_by_key(node_count, group, node_count),
                     .level = level,
                     .first_row = ARENA_NEW(&arena, int, node_count + 1),
                     .room = ARENA_NEW(&arena, int, node_count),
                     .edges_in = ARENA_NEW(&arena, int, node_count),
                     .edges_out = ARENA_NEW(&arena, int, node_count)};
  bool moved = number_rows(&balance);
  if (moved) measure_widths(&balance, precedence);
  for (int round = 0; round < BALANCING_ROUNDS && moved; round++) {
    moved = false;
    for (int v = 0; v < node_count; v++)
      if (group[v] == v) moved |= place_group(&balance, v);
  }
  if (balance.width) raise_free_nodes(&balance, precedence);
  digraph_free(&balance.graph);
  groups_free(&balance.members);
  free(balance.width);
  arena_free(&arena);
}
