/* Stacking families and moving components keep the rules of seeded random graphs. */
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/crossings.h"
#include "stage/aspect/regrouping.h"
#include "support/random_graphs.h"
#include "support/suite.h"

enum { NODES = 60, MOST_EDGES = NODES + 8, NODE_BREADTH = 50, GAP = 10 };

typedef struct {
  LevelGraph graph;
  Bulk sizes[NODES];
  BoxMargins boxes[1];
  bool ordered[NODES], steers[MOST_EDGES];
  int look[MOST_EDGES];
  Measures measures;
  Clusters clusters;
  LevelWishes wishes;
  FitRules rules;
} Case;

/* A forest in a random order, whose edges run down or up, with some more that make a core. */
static void make_case(Case *own, int seed, int extra_edges, bool mixed) {
  Random random = random_seeded((uint64_t)seed, 0);
  int level[NODES] = {NODES}, tail[MOST_EDGES], head[MOST_EDGES], count = 0, first = NODES,
      last = 0;
  for (int v = 1; v < NODES; v++) {
    level[v] = NODES;
    if (mixed && random_below(&random, 15) == 0) continue;
    tail[count] = random_below(&random, 1 + random_below(&random, v));
    level[v] = level[tail[count]] + (mixed && random_below(&random, 4) == 0 ? -1 : 1);
    head[count++] = v;
  }
  for (int i = 0; i < extra_edges; i++) {
    tail[count] = random_below(&random, NODES / 3);
    head[count++] = random_below(&random, NODES / 3);
  }
  for (int v = 0; v < NODES; v++) first = min_int(first, level[v]);
  for (int v = 0; v < NODES; v++) last = max_int(last, level[v] -= first);
  Digraph ends = digraph_new(NODES, count, tail, head);
  *own = (Case){level_graph_new(&ends, STYLE_LAYERED, last + 1, level),
                .clusters = clusters_new(1, ints_filled(1, NONE), NEW(int, NODES)),
                .wishes = level_wishes_new(count)};
  digraph_free(&ends);
  shuffle_order(&random, &own->graph);
  for (int v = 0; v < NODES; v++) own->sizes[v] = (Bulk){NODE_BREADTH, NODE_BREADTH};
  own->measures = (Measures){own->sizes, .boxes = own->boxes, .node_gap = GAP, .level_gap = GAP,
                             .rooms = {{{1, 1}}, 1, false}};
  own->rules =
      (FitRules){&own->measures, &own->clusters, &own->wishes, NONE,  own->ordered, own->steers,
                 own->look,      INT32_MAX,      INT32_MAX,    false, false};
}

static void free_case(Case *own) {
  level_graph_free(&own->graph);
  clusters_free(&own->clusters);
  level_wishes_free(&own->wishes);
}

static void free_regrouping(Regrouping *result) {
  level_graph_free(&result->graph);
  free(result->trunk);
}

static int direction(const LevelGraph *graph, int e) {
  int span = graph->level[graph->head[e]] - graph->level[graph->tail[e]];
  return (span > 0) - (span < 0);
}

START_TEST(a_tree_is_stacked_within_any_bound_without_a_crossing) {
  for (int seed = 0; seed < 40; seed++) {
    Case own;
    make_case(&own, seed, 0, false);
    Regrouper *regrouper = regrouper_new(&own.graph, &own.rules, true);
    for (int most = 1; most < NODES; most += 1 + most / 2) {
      Regrouping result = regrouped(regrouper, &own.graph, most);
      int nodes[NODES] = {0};
      for (int v = 0; v < NODES; v++) ck_assert_int_le(++nodes[result.graph.level[v]], most);
      ck_assert_int_eq(total_crossings(count_crossings(&result.graph)), 0);
      free_regrouping(&result);
    }
    regrouper_free(regrouper);
    free_case(&own);
  }
}
END_TEST

static bool is_in_core(const Regrouper *regrouper, const LevelGraph *graph, int e) {
  return !is_in_family(regrouper, graph->tail[e]) && !is_in_family(regrouper, graph->head[e]);
}

/* By trying all pairs of segments. An edge of a family may cross only where it leaves the core. */
static void check_family_edges(const Regrouper *regrouper, const LevelGraph *graph) {
  for (const Segment *a = graph->segments; a < graph->segments + graph->segment_count; a++) {
    int tail = graph->tail[a->edge], head = graph->head[a->edge];
    if (!is_in_family(regrouper, tail) || !is_in_family(regrouper, head)) continue;
    for (const Segment *b = graph->segments; b < graph->segments + graph->segment_count; b++)
      if (graph->level[a->upper] == graph->level[b->upper])
        ck_assert_msg((graph->place[a->upper] - graph->place[b->upper]) *
                              (graph->place[a->lower] - graph->place[b->lower]) >=
                          0,
                      "edges %d and %d cross after level %d", a->edge, b->edge,
                      graph->level[a->upper]);
  }
}

START_TEST(families_hang_between_the_edges_of_a_core_that_keeps_its_order) {
  int stacked = 0;
  for (int seed = 0; seed < 150; seed++) {
    Case own;
    make_case(&own, seed, seed % 8, true);
    own.rules.reads_backwards = seed % 3 == 0;
    const LevelGraph *old = &own.graph;
    Regrouper *regrouper = regrouper_new(old, &own.rules, false);
    Regrouping result = regrouped(regrouper, old, NODE_BREADTH * (1 + seed % 7));
    const LevelGraph *graph = &result.graph;
    stacked += result.rigid_breadth > 0;
    check_family_edges(regrouper, graph);
    for (int e = 0; e < old->edge_count; e++) {
      ck_assert_int_eq(direction(graph, e), direction(old, e));
      for (int f = 0; f < e && is_in_core(regrouper, old, e); f++) {
        int u = old->head[e], v = old->head[f];
        if (!is_in_core(regrouper, old, f) || old->tail[e] != old->tail[f]) continue;
        if (old->level[u] != old->level[v]) continue;
        ck_assert_int_eq(graph->level[u], graph->level[v]);
        ck_assert_int_eq(graph->place[u] < graph->place[v], old->place[u] < old->place[v]);
      }
    }
    free_regrouping(&result);
    regrouper_free(regrouper);
    free_case(&own);
  }
  ck_assert_int_gt(stacked, 100);
}
END_TEST

START_TEST(edges_whose_order_is_written_leave_in_that_order) {
  for (int seed = 0; seed < 30; seed++) {
    Case own;
    make_case(&own, seed, 0, false);
    for (int v = 0; v < NODES; v++) own.ordered[v] = true;
    Regrouper *regrouper = regrouper_new(&own.graph, &own.rules, true);
    Regrouping result = regrouped(regrouper, &own.graph, 1 + seed % 9);
    const LevelGraph *graph = &result.graph;
    for (int e = 0; e < graph->edge_count; e++)
      for (int f = 0; f < e; f++)
        if (graph->tail[e] == graph->tail[f])
          ck_assert_int_lt(graph->place[edge_vertex(graph, f, 1)],
                           graph->place[edge_vertex(graph, e, 1)]);
    free_regrouping(&result);
    regrouper_free(regrouper);
    free_case(&own);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_tree_is_stacked_within_any_bound_without_a_crossing);
  tcase_add_test(tests, families_hang_between_the_edges_of_a_core_that_keeps_its_order);
  tcase_add_test(tests, edges_whose_order_is_written_leave_in_that_order);
}
