/* What every method promises of its order, on seeded random graphs. */
#include "graph/components.h"
#include "sift/layered/linear_order.h"
#include "sift/layered/ordering.h"
#include "support/random_graphs.h"
#include "support/sift_cases.h"
#include "support/suite.h"

#include <string.h>

enum { MOST = 512 };

typedef struct {
  Random random;
  LevelGraph graph;
  SiftOptions options;
  EdgeWishes wishes;
  bool fixed[MOST], placed[MOST], out[MOST], in[MOST], loose[MOST], invisible[MOST],
      rightward[MOST];
  int input[MOST];
} Case;

static void case_init(Case *c, int seed, int method, int most_nodes) {
  *c = (Case){.random = random_seeded(seed, 7)};
  c->graph = random_sift_graph(&c->random, seed, most_nodes);
  c->options = (SiftOptions){method, .weights = EQUAL_WEIGHTS, .fixed = c->fixed,
                             .placed = c->placed, .search = DEFAULT_SEARCH};
  c->options.search.effort = 3;
  c->wishes = (EdgeWishes){c->out, c->in, c->loose, c->invisible, c->rightward};
}

/* Each row gets places for all its vertices, or for a random first stretch of them. */
static void place(Case *c, bool all) {
  for (int level = 0; level < c->graph.level_count; level++) {
    int width = level_width(&c->graph, level), count = random_below(&c->random, width + 1);
    for (int i = 0; i < (all ? width : count); i++)
      c->placed[level_row(&c->graph, level)[i]] = true;
  }
}

static Concessions run(Case *c) {
  const LevelGraph *graph = &c->graph;
  memcpy(c->input, graph->place, sizeof(int) * graph->vertex_count);
  Concessions conceded = sift_levels(&c->graph, &c->options, &c->wishes);
  bool consistent = true;
  for (int v = 0; v < graph->vertex_count; v++)
    consistent &= graph->place[v] < level_width(graph, graph->level[v]) &&
                  level_row(graph, graph->level[v])[graph->place[v]] == v;
  ck_assert(consistent);
  return conceded;
}

static int64_t cost(const Case *c) {
  return weighted_crossings(count_crossings(&c->graph), c->options.weights);
}

static bool is_left_of(const LevelGraph *graph, int u, int v) {
  return graph->level[u] == graph->level[v] && graph->place[u] < graph->place[v];
}

static bool fixed_levels_kept(const Case *c) {
  bool any_placed[MOST] = {0};
  for (int v = 0; v < c->graph.vertex_count; v++) any_placed[c->graph.level[v]] |= c->placed[v];
  for (int u = 0; u < c->graph.vertex_count; u++)
    for (int v = 0, level = c->graph.level[u]; c->fixed[level] && v < c->graph.vertex_count; v++) {
      bool held = any_placed[level] ? c->placed[u] && c->placed[v]
                                    : !is_via(&c->graph, u) && !is_via(&c->graph, v);
      if (held && is_left_of(&c->graph, u, v) && c->input[u] > c->input[v]) return false;
    }
  return true;
}

static bool is_repeated(const LevelGraph *graph, int edge) {
  for (int e = 0; e < edge; e++)
    if (graph->tail[e] == graph->tail[edge] && graph->head[e] == graph->head[edge]) return true;
  return false;
}

/* Only the first of parallel short edges has a say. */
static bool out_edges_kept(const Case *c) {
  const LevelGraph *graph = &c->graph;
  for (int f = 0; f < graph->edge_count; f++) {
    int tail = graph->tail[f], next = edge_vertex(graph, f, 1);
    bool repeats = next == tail, out_of_turn = false;
    for (int e = 0; e < f && c->out[tail]; e++) {
      if (graph->tail[e] != tail || graph->head[e] == tail) continue;
      repeats |= graph->head[e] == graph->head[f];
      out_of_turn |= !is_repeated(graph, e) && is_left_of(graph, next, edge_vertex(graph, e, 1));
    }
    if (out_of_turn && !repeats) return false;
  }
  return true;
}

static bool clusters_kept(const LevelGraph *graph) {
  const Clusters *clusters = &graph->clusters;
  int n = graph->node_count, k = clusters->count, left_of[8] = {0};
  for (int c = 1; c < k; c++)
    for (int u = 0; u < n; u++)
      for (int v = 0; v < n && cluster_holds(clusters, c, clusters->of_node[u]); v++) {
        if (!is_left_of(graph, u, v) || cluster_holds(clusters, c, clusters->of_node[v])) continue;
        for (int w = 0; w < n; w++)
          if (is_left_of(graph, v, w) && cluster_holds(clusters, c, clusters->of_node[w]))
            return false;
        for (int d = clusters->of_node[v]; d > 0; d = clusters->parent[d])
          if (clusters->parent[d] == clusters->parent[c]) left_of[c] |= 1 << d;
      }
  for (int via = 1; via < k; via++)
    for (int c = 1; c < k; c++) {
      if (left_of[c] >> via & 1) left_of[c] |= left_of[via];
      if (left_of[c] >> c & 1) return false;
    }
  return true;
}

START_TEST(fixed_levels_clusters_and_edge_orders_hold) {
  int broken_input = 0, torn = 0, reordered = 0;
  for (int seed = 0; seed < 400; seed++) {
    Case c;
    case_init(&c, seed, _i, 16);
    if (c.graph.style == STYLE_LAYERED && seed % 4) add_random_clusters(&c.random, &c.graph);
    if (seed % 5 < 2) place(&c, seed % 5);
    for (int level = 0; level < c.graph.level_count && seed % 7 < 3; level++)
      c.fixed[level] = random_below(&c.random, 3) == 0;
    for (int v = 0; v < c.graph.node_count && seed % 11 < 5; v++) {
      c.out[v] = random_below(&c.random, 2);
      c.in[v] = !c.out[v] && random_below(&c.random, 4) == 0;
    }
    for (int e = 0; e < c.graph.edge_count && seed % 13 < 4; e++) {
      c.invisible[e] = random_below(&c.random, 4) == 0;
      c.rightward[e] = c.invisible[e] && !c.loose[e];
    }
    int clusters = c.graph.clusters.count;
    broken_input += !clusters_kept(&c.graph) && !out_edges_kept(&c);
    Concessions conceded = run(&c);
    ck_assert_msg(fixed_levels_kept(&c) && clusters_kept(&c.graph), "seed %d", seed);
    ck_assert_msg(conceded.ordered_node >= 0 || out_edges_kept(&c), "seed %d", seed);
    ck_assert((conceded.clustered_node >= 0) == (c.graph.clusters.count < clusters));
    torn += conceded.clustered_node >= 0;
    reordered += conceded.ordered_node >= 0;
    level_graph_free(&c.graph);
  }
  ck_assert(broken_input > 5 && torn > 2 && torn < 50 && reordered > 2 && reordered < 80);
}
END_TEST

START_TEST(a_complete_order_is_never_made_worse) {
  for (int seed = 0; seed < 90; seed++) {
    Case c;
    case_init(&c, seed, SIFT_AUTO, 16);
    if (c.graph.style == STYLE_LAYERED && seed % 2) add_random_clusters(&c.random, &c.graph);
    c.options.weights = (CrossingWeights){seed % 4, seed % 5, 2};
    run(&c);
    place(&c, true);
    c.options.method = _i;
    int64_t before = cost(&c);
    bool must_straighten = _i == SIFT_GLOBAL && !is_upright(&c.graph);
    run(&c);
    if (!must_straighten || c.graph.style == STYLE_LAYERED) ck_assert_int_le(cost(&c), before);
    if (!must_straighten && cost(&c) == before)
      ck_assert_mem_eq(c.input, c.graph.place, sizeof(int) * c.graph.vertex_count);
    level_graph_free(&c.graph);
  }
}
END_TEST

START_TEST(extended_sifting_never_loses_to_barycenter) {
  int wins = 0;
  for (int seed = 0; seed < 100; seed++) {
    int64_t costs[2];
    for (int extended = 0; extended < 2; extended++) {
      Case c;
      case_init(&c, seed, extended ? SIFT_EXTENDED : SIFT_BARYCENTER, 30);
      run(&c);
      costs[extended] = cost(&c);
      level_graph_free(&c.graph);
    }
    ck_assert_int_le(costs[1], costs[0]);
    wins += costs[1] < costs[0];
  }
  ck_assert_int_gt(wins, 20);
}
END_TEST

START_TEST(global_sifting_leaves_long_edges_upright) {
  for (int seed = 0; seed < 300; seed++) {
    Case c;
    case_init(&c, seed, SIFT_GLOBAL, 20);
    if (c.graph.style == STYLE_CYCLIC && seed % 2) place(&c, true);
    if (c.graph.style == STYLE_LAYERED && seed % 2) add_random_clusters(&c.random, &c.graph);
    run(&c);
    ck_assert_msg(is_upright(&c.graph), "seed %d", seed);
    level_graph_free(&c.graph);
  }
}
END_TEST

START_TEST(components_stand_side_by_side_as_written) {
  for (int seed = 0; seed < 100; seed++) {
    Case c;
    case_init(&c, seed, _i, 14);
    run(&c);
    int *parent = ints_counting(c.graph.node_count);
    for (int e = 0; e < c.graph.edge_count; e++) set_join(parent, c.graph.tail[e], c.graph.head[e]);
    bool rising = true;
    for (int at = 0, last = 0; at < c.graph.vertex_count; at++) {
      int v = c.graph.rows.items[at];
      int root = set_find(parent, is_via(&c.graph, v) ? c.graph.tail[edge_of_via(&c.graph, v)] : v);
      rising &= c.graph.place[v] == 0 || last <= root;
      last = root;
    }
    ck_assert(rising);
    free(parent);
    level_graph_free(&c.graph);
  }
}
END_TEST

START_TEST(threads_do_not_change_the_order) {
  for (int seed = 0; seed < 24; seed++) {
    Case one, many;
    case_init(&one, seed, _i, 40);
    case_init(&many, seed, _i, 40);
    many.options.search.threads = 3;
    run(&one);
    run(&many);
    ck_assert_mem_eq(one.graph.place, many.graph.place, sizeof(int) * one.graph.vertex_count);
    level_graph_free(&one.graph);
    level_graph_free(&many.graph);
  }
}
END_TEST

/* Tries every order of the rows from index `at` on. */
static int64_t least_cost(Case *c, int at) {
  LevelGraph *graph = &c->graph;
  if (at == graph->vertex_count) {
    level_graph_update_places(graph);
    return clusters_kept(graph) ? cost(c) : INT64_MAX;
  }
  int *items = graph->rows.items;
  int64_t least = INT64_MAX;
  for (int i = at; i < graph->rows.start[graph->level[items[at]] + 1] && least > 0; i++) {
    int first = items[at], other = items[i];
    items[at] = other, items[i] = first;
    int64_t found = least_cost(c, at + 1);
    items[at] = first, items[i] = other;
    least = found < least ? found : least;
  }
  return least;
}

static double count_orders(const LevelGraph *graph) {
  double orders = 1;
  for (int v = 0; v < graph->vertex_count; v++) orders *= graph->place[v] + 1;
  return orders;
}

START_TEST(auto_nearly_always_finds_the_optimum_of_small_graphs) {
  int tried = 0, missed = 0;
  for (int seed = 0; tried < 100; seed++) {
    Case c;
    case_init(&c, seed, SIFT_AUTO, 9);
    c.options.search.effort = DEFAULT_EFFORT;
    if (c.graph.style == STYLE_LAYERED && seed % 2) add_random_clusters(&c.random, &c.graph);
    if (count_orders(&c.graph) < 4000 && (run(&c), cost(&c) > 0)) {
      int64_t found = cost(&c);
      tried++;
      missed += found > least_cost(&c, 0);
    }
    level_graph_free(&c.graph);
  }
  ck_assert_int_le(missed, 1);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, fixed_levels_clusters_and_edge_orders_hold, 0, SIFT_MEDIAN + 1);
  tcase_add_loop_test(tests, a_complete_order_is_never_made_worse, 0, SIFT_MEDIAN + 1);
  tcase_add_test(tests, extended_sifting_never_loses_to_barycenter);
  tcase_add_test(tests, global_sifting_leaves_long_edges_upright);
  tcase_add_loop_test(tests, components_stand_side_by_side_as_written, 0, SIFT_MEDIAN + 1);
  tcase_add_loop_test(tests, threads_do_not_change_the_order, 0, SIFT_GLOBAL + 1);
  tcase_add_test(tests, auto_nearly_always_finds_the_optimum_of_small_graphs);
}
