#include "level/cyclic/span.h"

#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/random.h"
#include "graph/components.h"
#include "graph/level_graph.h"

#include <string.h>

/* At the default effort. */
enum { ROUNDS = 96, BASE_WORK = 3200000, WORK_PER_EDGE = 384, IDLE_PASSES = 2 };

typedef struct {
  int *order;    /* the nodes in preorder */
  int *position; /* of each node in `order` */
  int *size;     /* of each node's subtree */
  int *parent_edge;
} SpanningForest;

/* A cut lists edge ends that lie inside it: 2e for the tail of e, 2e + 1 for its head. */
typedef struct {
  const Digraph *graph;
  int level_count;
  int *slack; /* of each edge; the levels follow from it along any forest */
  int64_t total, work_left;
  Random random;
  double *key; /* scratch, by edge end */
} Descent;

int cyclic_slack(const Digraph *graph, int level_count, const int *level, int edge) {
  int tail = graph->tail[edge], head = graph->head[edge];
  return tail == head ? 0 : levels_passed(STYLE_CYCLIC, level_count, level[tail], level[head]);
}

int64_t total_cyclic_slack(const Digraph *graph, int level_count, const int *level) {
  int64_t total = 0;
  for (int e = 0; e < graph->edge_count; e++) total += cyclic_slack(graph, level_count, level, e);
  return total;
}

/* Kruskal's algorithm, with ties broken at random so that each pass sees other cuts. */
static bool *shortest_forest_edges(Descent *descent) {
  const Digraph *graph = descent->graph;
  int *edges = ints_counting(graph->edge_count), *sets = ints_counting(graph->node_count);
  bool *chosen = NEW(bool, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    descent->key[e] = descent->slack[e] + random_unit(&descent->random);
  sort_by_key(edges, graph->edge_count, descent->key);
  for (int i = 0; i < graph->edge_count; i++) {
    int e = edges[i];
    chosen[e] = set_find(sets, graph->tail[e]) != set_find(sets, graph->head[e]);
    if (chosen[e]) set_join(sets, graph->tail[e], graph->head[e]);
  }
  free(edges);
  free(sets);
  return chosen;
}

static void push_ends(const Digraph *graph, int node, IntList *ends) {
  for (int is_head = 0; is_head < 2; is_head++) {
    const Groups *edges = is_head ? &graph->in : &graph->out;
    for (int i = edges->start[node]; i < edges->start[node + 1]; i++) {
      int e = edges->items[i];
      if (graph->tail[e] != graph->head[e]) int_list_push(ends, 2 * e + is_head);
    }
  }
}

static int far_node(const Digraph *graph, int end) {
  return (end % 2 ? graph->tail : graph->head)[end / 2];
}

static SpanningForest shortest_forest(Descent *descent) {
  const Digraph *graph = descent->graph;
  int n = graph->node_count, count = 0;
  SpanningForest forest = {NEW(int, n), ints_filled(n, -1), ints_filled(n, 1), ints_filled(n, -1)};
  bool *chosen = shortest_forest_edges(descent);
  IntList stack = {0}, ends = {0};
  for (int root = 0; root < n; root++) {
    if (forest.position[root] < 0) int_list_push(&stack, root);
    while (stack.count) {
      int v = stack.items[--stack.count];
      forest.order[forest.position[v] = count++] = v;
      ends.count = 0;
      push_ends(graph, v, &ends);
      for (int i = 0; i < ends.count; i++) {
        int e = ends.items[i] / 2, child = far_node(graph, ends.items[i]);
        if (!chosen[e] || e == forest.parent_edge[v]) continue;
        forest.parent_edge[child] = e;
        int_list_push(&stack, child);
      }
    }
  }
  for (int i = n - 1; i >= 0; i--) {
    int v = forest.order[i], e = forest.parent_edge[v];
    if (e >= 0) forest.size[digraph_other_end(graph, e, v)] += forest.size[v];
  }
  free(chosen);
  free(stack.items);
  free(ends.items);
  return forest;
}

static void forest_free(SpanningForest *forest) {
  free(forest->order);
  free(forest->position);
  free(forest->size);
  free(forest->parent_edge);
}

/* Moves all that is inside the cut `shift` levels on. */
static void turn_cut(Descent *descent, const int *ends, int count, int shift) {
  int k = descent->level_count;
  for (int i = 0; i < count; i++) {
    int *slack = &descent->slack[ends[i] / 2];
    int turned = (*slack + (ends[i] % 2 ? shift : k - shift)) % k;
    descent->total += turned - *slack;
    *slack = turned;
  }
}

/* The total is linear in the shift but for a jump of k wherever an edge wraps round, so the best
 * shift gives some edge span 1. Ties are taken at random, to wander over plateaus. */
static int best_shift(Descent *descent, int *ends, int count) {
  int k = descent->level_count, best = 0;
  int64_t rate = 0, jumps = 0, least = 0, slack_sum = 0;
  for (int i = 0; i < count; i++) {
    int slack = descent->slack[ends[i] / 2];
    descent->key[ends[i]] = ends[i] % 2 ? k - slack : slack + 0.5;
    rate += ends[i] % 2 ? 1 : -1;
    slack_sum += slack;
  }
  if (slack_sum == 0) return 0;
  sort_by_key(ends, count, descent->key);
  for (int i = 0; i < count; i++) {
    int shift = (int)descent->key[ends[i]];
    if (ends[i] % 2) jumps -= k;
    int64_t change = rate * shift + jumps;
    if (change < least || (change == least && random_below(&descent->random, 2))) {
      least = change;
      best = shift;
    }
    if (ends[i] % 2 == 0) jumps += k;
  }
  return best % k;
}

static void visit_cut(Descent *descent, int *ends, int count, double kick_chance) {
  if (count == 0) return;
  descent->work_left -= count;
  if (kick_chance == 0)
    turn_cut(descent, ends, count, best_shift(descent, ends, count));
  else if (random_unit(&descent->random) < kick_chance)
    turn_cut(descent, ends, count, random_below(&descent->random, descent->level_count));
}

/* Leaves first, so that a subtree's cut is what remains of its children's, which top the stack. */
static void pass(Descent *descent, double kick_chance) {
  const Digraph *graph = descent->graph;
  SpanningForest forest = shortest_forest(descent);
  IntList ends = {0};
  int *height = NEW(int, graph->node_count);
  for (int i = graph->node_count - 1; i >= 0; i--) {
    int v = forest.order[i], last = i + forest.size[v] - 1;
    height[i] = ends.count;
    push_ends(graph, v, &ends);
    if (ends.count == height[i]) continue;
    visit_cut(descent, ends.items + height[i], ends.count - height[i], kick_chance);
    if (last == i || descent->work_left <= 0) continue;
    int kept = height[last];
    for (int j = kept; j < ends.count; j++) {
      int far = forest.position[far_node(graph, ends.items[j])];
      if (far < i || far > last) ends.items[kept++] = ends.items[j];
    }
    ends.count = kept;
    visit_cut(descent, ends.items + height[last], kept - height[last], kick_chance);
  }
  descent->work_left -= graph->node_count;
  free(height);
  free(ends.items);
  forest_free(&forest);
}

static bool may_go_on(const Descent *descent, const Search *search) {
  return descent->total > 0 && descent->work_left > 0 && !search_expired(search);
}

static void descend(Descent *descent, const Search *search, int64_t budget) {
  for (int idle = 0; idle < IDLE_PASSES && may_go_on(descent, search);) {
    int64_t before = descent->total;
    pass(descent, 0);
    idle = descent->total < before ? 0 : idle + 1;
    progress("leveling", clamp(1 - (double)descent->work_left / (double)budget, 0, 1));
  }
}

static void read_levels(Descent *descent, int *level) {
  const Digraph *graph = descent->graph;
  SpanningForest forest = shortest_forest(descent);
  for (int i = 0, k = descent->level_count; i < graph->node_count; i++) {
    int v = forest.order[i], e = forest.parent_edge[v];
    if (e < 0)
      level[v] = 0;
    else if (graph->head[e] == v)
      level[v] = (level[graph->tail[e]] + 1 + descent->slack[e]) % k;
    else
      level[v] = (level[graph->head[e]] + k - 1 - descent->slack[e]) % k;
  }
  forest_free(&forest);
}

int64_t shorten_cyclic_spans(const Digraph *graph, int level_count, const Search *search,
                             int *level) {
  int m = graph->edge_count, rounds = (int)at_effort(search, ROUNDS);
  int64_t budget = (int64_t)at_effort(search, BASE_WORK + (double)WORK_PER_EDGE * m);
  int64_t least = total_cyclic_slack(graph, level_count, level);
  Descent descent = {.graph = graph,
                     .level_count = level_count,
                     .slack = NEW(int, m),
                     .total = least,
                     .work_left = budget,
                     .random = random_seeded(search->seed, (uint64_t)level_count),
                     .key = NEW(double, 2 * m)};
  for (int e = 0; e < m; e++) descent.slack[e] = cyclic_slack(graph, level_count, level, e);
  int *best = COPY(int, descent.slack, m);
  for (int round = 0; round < rounds && may_go_on(&descent, search); round++) {
    if (round > 0) pass(&descent, (1 + round % 4) / (double)graph->node_count);
    descend(&descent, search, budget);
    if (descent.total <= least) {
      least = descent.total;
      memcpy(best, descent.slack, (size_t)m * sizeof(int));
    } else {
      descent.total = least;
      memcpy(descent.slack, best, (size_t)m * sizeof(int));
    }
  }
  read_levels(&descent, level);
  free(best);
  free(descent.slack);
  free(descent.key);
  return least;
}
