/* The network simplex method against brute force, and against a proof of optimality. */
#include "base/memory.h"
#include "base/random.h"
#include "graph/components.h"
#include "graph/network_simplex.h"
#include "support/suite.h"

#include <string.h>

enum { MOST_NODES = 1500, MOST_EDGES = 3000, SMALL = 9 };

typedef struct {
  RankProblem problem;
  int tail[MOST_EDGES], head[MOST_EDGES], min_length[MOST_EDGES], rank[MOST_NODES];
  int64_t weight[MOST_EDGES];
} Case;

/* With a start the edges run anywhere; without, from lower numbers to higher. */
static Case *random_case(int seed, int nodes, int edges, int longest, bool has_start) {
  Random random = random_seeded(seed, 0);
  Case *c = NEW(Case, 1);
  c->problem = (RankProblem){
      nodes, edges, c->tail, c->head, c->min_length, c->weight, .has_start = has_start};
  for (int v = 0; v < nodes; v++) c->rank[v] = random_below(&random, 10 * longest);
  for (int e = 0; e < edges; e++) {
    int a = random_below(&random, nodes), b = random_below(&random, nodes);
    int length = random_below(&random, longest + 1);
    c->tail[e] = has_start || a < b ? a : b;
    c->head[e] = a + b - c->tail[e];
    c->min_length[e] = has_start ? c->rank[b] - c->rank[a] - length : length;
    c->weight[e] = random_below(&random, 4) * (seed % 5 ? 1 : INT64_C(1) << 33);
  }
  return c;
}

/* INT64_MAX for ranks that are not feasible. */
static int64_t cost_of(const Case *c, const int *rank) {
  int64_t cost = 0;
  for (int e = 0; e < c->problem.edge_count; e++) {
    int length = rank[c->head[e]] - rank[c->tail[e]];
    if (length < c->min_length[e] && c->tail[e] != c->head[e]) return INT64_MAX;
    cost += c->weight[e] * length;
  }
  return cost;
}

/* The problem is convex in such a way that ranks are optimal when no set gains by rising by 1. */
static bool some_set_gains(const Case *c) {
  int n = c->problem.node_count, moved[SMALL];
  int64_t cost = cost_of(c, c->rank);
  for (int set = 0; set < 1 << n; set++) {
    for (int v = 0; v < n; v++) moved[v] = c->rank[v] + (set >> v & 1);
    if (cost_of(c, moved) < cost) return true;
  }
  return false;
}

START_TEST(no_set_of_nodes_can_gain) {
  int improved = 0;
  for (int seed = 0; seed < 600; seed++) {
    Case *c = random_case(seed, 1 + seed % SMALL, seed % 19, seed % 3 ? 2 : 500, _i);
    improved += _i && some_set_gains(c);
    ck_assert(network_simplex(&c->problem, c->rank));
    ck_assert_int_lt(cost_of(c, c->rank), INT64_MAX);
    ck_assert(!some_set_gains(c));
    free(c);
  }
  ck_assert(!_i || improved > 100);
}
END_TEST

/* Sends a unit from `from` to a node that lacks one, along tight edges or back along their flow. */
static bool augment(const Case *c, const Digraph *graph, int from, int64_t *surplus, int *flow) {
  static int via[MOST_NODES], queue[MOST_NODES];
  int count = 0;
  memset(via, -1, sizeof via);
  via[queue[count++] = from] = MOST_EDGES;
  for (int i = 0; i < count; i++) {
    int v = queue[i];
    if (surplus[v] < 0) {
      surplus[v]++;
      surplus[from]--;
      for (; v != from; v = digraph_other_end(graph, via[v], v))
        flow[via[v]] += c->head[via[v]] == v ? 1 : -1;
      return true;
    }
    for (int out = 0; out < 2; out++) {
      const Groups *edges = out ? &graph->out : &graph->in;
      for (int k = edges->start[v]; k < edges->start[v + 1]; k++) {
        int e = edges->items[k], w = digraph_other_end(graph, e, v);
        bool open = out ? c->rank[w] - c->rank[v] == c->min_length[e] : flow[e] > 0;
        if (open && via[w] < 0) via[queue[count++] = w] = e;
      }
    }
  }
  return false;
}

/* By duality, feasible ranks are optimal when tight edges can carry all the weights as a flow. */
static bool has_dual_flow(const Case *c) {
  Digraph graph = digraph_new(c->problem.node_count, c->problem.edge_count, c->tail, c->head);
  int64_t surplus[MOST_NODES] = {0};
  int flow[MOST_EDGES] = {0};
  for (int e = 0; e < graph.edge_count; e++) {
    surplus[c->tail[e]] += c->weight[e];
    surplus[c->head[e]] -= c->weight[e];
  }
  bool found = true;
  for (int v = 0; v < graph.node_count; v++)
    while (found && surplus[v] > 0) found = augment(c, &graph, v, surplus, flow);
  digraph_free(&graph);
  return found;
}

START_TEST(large_results_have_a_dual_flow) {
  Case *c = random_case(1 + _i, MOST_NODES, MOST_EDGES, _i < 2 ? 1 : 40, _i % 2);
  ck_assert(network_simplex(&c->problem, c->rank));
  ck_assert_int_lt(cost_of(c, c->rank), INT64_MAX);
  ck_assert(has_dual_flow(c));
  free(c);
}
END_TEST

START_TEST(more_work_never_costs_more) {
  int64_t last = INT64_MAX;
  bool optimal = false;
  for (int64_t limit = 1; !optimal; limit *= 8) {
    Case *c = random_case(1, 500, 1000, 40, true);
    if (limit == 1) last = cost_of(c, c->rank);
    c->problem.work_limit = limit;
    optimal = network_simplex(&c->problem, c->rank);
    ck_assert_int_le(cost_of(c, c->rank), last);
    last = cost_of(c, c->rank);
    if (limit == 1) ck_assert(!optimal && !has_dual_flow(c));
    free(c);
  }
}
END_TEST

START_TEST(components_start_at_zero_and_groups_move_freely) {
  int split = 0;
  for (int seed = 0; seed < 100; seed++) {
    Case *c = random_case(seed, 30, 30, 3, seed % 2);
    int group[30], component[30];
    c->problem.group = group;
    network_simplex(&c->problem, c->rank);
    Digraph graph = digraph_new(30, 30, c->tail, c->head);
    int count = connected_components(&graph, component);
    bool has_zero[30] = {0};
    int64_t pull[30] = {0};
    for (int i = 0; i < 30; i++) {
      ck_assert_int_ge(c->rank[i], 0);
      has_zero[component[i]] |= c->rank[i] == 0;
      pull[group[c->tail[i]]] += c->weight[i];
      pull[group[c->head[i]]] -= c->weight[i];
      split += group[c->tail[i]] != group[c->head[i]];
    }
    for (int i = 0; i < 30; i++) ck_assert(pull[i] == 0 && has_zero[i] == (i < count));
    digraph_free(&graph);
    free(c);
  }
  ck_assert_int_gt(split, 100);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, no_set_of_nodes_can_gain, 0, 2);
  tcase_add_loop_test(tests, large_results_have_a_dual_flow, 0, 4);
  tcase_add_test(tests, more_work_never_costs_more);
  tcase_add_test(tests, components_start_at_zero_and_groups_move_freely);
}
