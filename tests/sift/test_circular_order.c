/* The circular order: sifting against recounts, and the promises of sift/options.h. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "circ2/sides.h"
#include "graph/blocks.h"
#include "graph/components.h"
#include "sift/circular/order.h"
#include "sift/circular/run_sifting.h"
#include "sift/circular/sifting.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

enum { METHOD_COUNT = SIFT_MEDIAN + 1 };

static int64_t crossings_of(const LevelGraph *graph) {
  return total_crossings(count_crossings(graph));
}

static SiftOptions options_for(int method) {
  return (SiftOptions){.method = method, .weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH};
}

/* Takes over the ends, and starts from a random order. */
static LevelGraph circle_of(Random *random, int n, IntList tails, IntList heads) {
  Digraph digraph = digraph_new(n, tails.count, tails.items, heads.items);
  int *level = NEW(int, n);
  LevelGraph graph = level_graph_new(&digraph, STYLE_CIRCULAR, 1, level);
  shuffle_order(random, &graph);
  digraph_free(&digraph);
  free(level);
  free(tails.items);
  free(heads.items);
  return graph;
}

static void assert_is_order(const LevelGraph *graph) {
  for (int at = 0; at < graph->node_count; at++)
    ck_assert_int_eq(graph->place[level_row(graph, 0)[at]], at);
}

static int64_t fewest_with_node_moved(LevelGraph *graph, const CircularOrder *order, int node) {
  int64_t fewest = INT64_MAX;
  for (int to = 0; to < graph->node_count; to++) {
    for (int v = 0; v < graph->node_count; v++) {
      int without = order->place[v] - (order->place[v] > order->place[node]);
      graph->place[v] = v == node ? to : without + (without >= to);
    }
    int64_t crossings = crossings_of(graph);
    if (crossings < fewest) fewest = crossings;
  }
  return fewest;
}

START_TEST(a_sifting_step_finds_the_best_place_and_keeps_the_count) {
  for (int seed = 0; seed < 60; seed++) {
    Random random = random_seeded(seed, 0);
    int n = 2 + seed % 17, reach = seed % 2 ? n : 1 + seed % 3;
    LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, n, 2 * n);
    int *ends = NEW(int, 2 * graph.arc_count);
    for (int i = 0; i < 2 * graph.arc_count; i++)
      ends[i] = i % 2 ? graph.arcs[i / 2].head : graph.arcs[i / 2].tail;
    ChordGraph chords = chord_graph_new(n, graph.arc_count, ends);
    CircularOrder order = circular_order_new(&chords, ints_counting(n));
    CircularSifter sifter = circular_sifter_new(&chords, reach, random);
    for (int step = 0; step < 2 * n; step++) {
      int64_t slack = step % 3, fewest = fewest_with_node_moved(&graph, &order, step % n);
      int64_t bound = reach == n ? fewest : order.crossings;
      circular_sift_node(&sifter, &order, step % n, slack);
      level_graph_set_places(&graph, order.place);
      ck_assert_int_eq(order.crossings, crossings_of(&graph));
      ck_assert_int_le(order.crossings, bound + slack);
    }
    circular_sifter_free(&sifter);
    circular_order_free(&order);
    chord_graph_free(&chords);
    level_graph_free(&graph);
    free(ends);
  }
}
END_TEST

/* Random chords that cross none before them, parallel ones included. */
static LevelGraph random_outerplanar(Random *random, int n, int tries) {
  IntList tails = {0}, heads = {0};
  for (int i = 0; i < tries; i++) {
    int a = random_below(random, n), b = (a + 1 + random_below(random, i % 2 ? n : 3)) % n;
    int low = min_int(a, b), high = max_int(a, b);
    bool crosses = false;
    for (int e = 0; e < tails.count; e++)
      crosses |= (tails.items[e] < low && low < heads.items[e] && heads.items[e] < high) ||
                 (low < tails.items[e] && tails.items[e] < high && high < heads.items[e]);
    if (crosses) continue;
    int_list_push(&tails, low);
    int_list_push(&heads, high);
  }
  return circle_of(random, n, tails, heads);
}

START_TEST(an_outerplanar_graph_gets_no_crossing) {
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, _i);
    LevelGraph graph = random_outerplanar(&random, 1 + seed, (1 + seed % 9) * seed);
    SiftOptions options = options_for(_i);
    options.rounds = options.sweeps = 1;
    circular_order(&graph, &options);
    assert_is_order(&graph);
    ck_assert_int_eq(crossings_of(&graph), 0);
    level_graph_free(&graph);
  }
}
END_TEST

static void assert_parts_stay_together(const LevelGraph *graph) {
  Digraph digraph = digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head);
  int *component = NEW(int, graph->node_count), runs = 0;
  int components = connected_components(&digraph, component);
  const int *row = level_row(graph, 0);
  for (int at = 0; at < graph->node_count; at++)
    runs += at == 0 || component[row[at]] != component[row[at - 1]];
  ck_assert_int_eq(runs, components);
  /* With one block at a time outside, no crossing is lost unless two blocks cross. */
  Blocks blocks = blocks_new(&digraph);
  int64_t total = crossings_of(graph);
  for (int block = 0; block < blocks.count; block++) {
    for (int a = 0; a < graph->arc_count; a++)
      graph->arcs[a].outside = blocks.of_edge[graph->arcs[a].edge] == block;
    ck_assert_int_eq(crossings_of(graph), total);
  }
  blocks_free(&blocks);
  digraph_free(&digraph);
  free(component);
}

START_TEST(no_method_is_worse_than_a_good_input_or_parts_a_block) {
  int64_t shuffled = 0, ordered = 0;
  for (int seed = 0; seed < 25; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, 5 + seed, 7 * seed / 4);
    SiftOptions options = options_for(_i);
    shuffled += crossings_of(&graph);
    circular_order(&graph, &options);
    ordered += crossings_of(&graph);
    options = options_for(SIFT_AUTO);
    options.search.effort = 3;
    circular_order(&graph, &options);
    int64_t good = crossings_of(&graph);
    options = options_for(_i);
    options.rounds = options.sweeps = 1;
    options.search.deadline = seed % 2 ? 1e-9 : 0;
    circular_order(&graph, &options);
    assert_is_order(&graph);
    ck_assert_int_le(crossings_of(&graph), good);
    assert_parts_stay_together(&graph);
    level_graph_free(&graph);
  }
  ck_assert_int_lt(3 * ordered, shuffled);
}
END_TEST

/* Over every order of the places from `first` on. */
static int64_t fewest_of_all_orders(LevelGraph *graph, int first) {
  if (first == graph->node_count) return crossings_of(graph);
  int64_t fewest = INT64_MAX;
  for (int v = first, *place = graph->place; v < graph->node_count; v++) {
    int own = place[first];
    place[first] = place[v];
    place[v] = own;
    int64_t crossings = fewest_of_all_orders(graph, first + 1);
    if (crossings < fewest) fewest = crossings;
    place[v] = place[first];
    place[first] = own;
  }
  return fewest;
}

START_TEST(small_graphs_get_the_best_order) {
  for (int seed = 0; seed < 30; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, 7, 12 + seed % 8);
    int64_t fewest = fewest_of_all_orders(&graph, 1);
    SiftOptions options = options_for(SIFT_AUTO);
    circular_order(&graph, &options);
    ck_assert_int_eq(crossings_of(&graph), fewest);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(a_grid_does_far_better_than_row_by_row) {
  enum { SIDE = 40 };
  IntList tails = {0}, heads = {0};
  for (int v = 0; v < SIDE * SIDE; v++)
    for (int step = 1; step <= SIDE; step += SIDE - 1) {
      if (step == 1 ? v % SIDE == SIDE - 1 : v + SIDE >= SIDE * SIDE) continue;
      int_list_push(&tails, v);
      int_list_push(&heads, v + step);
    }
  Random random = random_seeded(1, 0);
  LevelGraph graph = circle_of(&random, SIDE * SIDE, tails, heads);
  SiftOptions options = options_for(SIFT_AUTO);
  options.search.effort = 0;
  circular_order(&graph, &options);
  int64_t ours = crossings_of(&graph);
  for (int v = 0; v < SIDE * SIDE; v++) graph.place[v] = v;
  ck_assert_int_lt(3 * ours, crossings_of(&graph));
  level_graph_free(&graph);
}
END_TEST

START_TEST(a_fixed_circle_keeps_what_is_placed) {
  enum { NODES = 20 };
  const int kept_counts[] = {0, 1, 8, NODES};
  int kept = kept_counts[_i];
  Random random = random_seeded(1, 0);
  LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, NODES, 35);
  int64_t before = crossings_of(&graph);
  int row[NODES];
  bool placed[NODES], fixed = true;
  memcpy(row, level_row(&graph, 0), sizeof row);
  for (int v = 0; v < NODES; v++) placed[v] = graph.place[v] < kept;
  SiftOptions options = options_for(SIFT_AUTO);
  options.fixed = &fixed;
  options.placed = placed;
  circular_order(&graph, &options);
  assert_is_order(&graph);
  for (int i = 1; i < (kept ? kept : NODES); i++)
    ck_assert_int_lt(graph.place[row[i - 1]], graph.place[row[i]]);
  if (kept % NODES) ck_assert_int_lt(crossings_of(&graph), before);
  level_graph_free(&graph);
}
END_TEST

/* Pairs of nodes within fours, and the last few nodes in none. */
static Clusters nested_clusters(int node_count) {
  int fours = node_count / 5, *parent = NEW(int, 1 + 2 * fours), *of_node = NEW(int, node_count);
  parent[0] = -1;
  for (int i = 0; i < fours; i++) parent[2 * i + 2] = 2 * i + 1;
  for (int v = 0; v < 4 * fours; v++) of_node[v] = v / 2 + 1;
  return clusters_new(1 + 2 * fours, parent, of_node);
}

static void assert_arcs(const Clusters *clusters, const int *row, int count) {
  for (int c = 1; c < clusters->count; c++) {
    int starts = 0;
    for (int at = 0; at < count; at++)
      starts += cluster_holds(clusters, c, clusters->of_node[row[at]]) &&
                !cluster_holds(clusters, c, clusters->of_node[row[(at + 1) % count]]);
    ck_assert_int_eq(starts, 1);
  }
}

static void assert_true_counts(const RunSifter *sifter, int k) {
  int64_t twice = 0;
  const SidedChords *chords = &sifter->chords;
  const int *place = sifter->order.place;
  for (int a = 0; a < sifter->graph->edge_count; a++) {
    int crossed = 0, outside = CHORD_FIELD(chords, outside, a);
    for (int b = 0; b < sifter->graph->edge_count; b++) {
      int sign = 1;
      for (int i = 0; i < 4; i++)
        sign *= place[sifter->ends[a][i / 2]] - place[sifter->ends[b][i % 2]];
      crossed += outside == CHORD_FIELD(chords, outside, b) && sign < 0;
    }
    twice += crossed;
    ck_assert(!outside || crossed <= k);
    ck_assert_int_eq(CHORD_FIELD(chords, crossed, a), outside ? crossed : 0);
    ChordEnds ends = chord_ends(chords, a);
    ck_assert_int_eq(ends.low, min_int(place[sifter->ends[a][0]], place[sifter->ends[a][1]]));
    ck_assert_int_eq(ends.high, max_int(place[sifter->ends[a][0]], place[sifter->ends[a][1]]));
  }
  ck_assert_int_eq(2 * sifter->order.crossings, twice);
}

START_TEST(sifting_runs_keeps_the_count_the_limit_and_the_arcs) {
  for (int seed = 0; seed < 24; seed++) {
    Random random = random_seeded(seed, 0);
    int n = 5 + seed % 13, m = 3 * n, k = seed % 4 + ONE_SIDED, *ends = NEW(int, 2 * m);
    for (int e = 0; e < m; e++) {
      ends[2 * e] = random_below(&random, n);
      ends[2 * e + 1] = (ends[2 * e] + 1 + random_below(&random, n - 1)) % n;
    }
    ChordGraph chords = chord_graph_new(n, m, ends);
    CircularOrder start = circular_order_new(&chords, ints_counting(n));
    Clusters clusters = nested_clusters(n);
    ClusterArcs arcs = cluster_arcs_new(&clusters, start.place, n);
    chords.arcs = &arcs;
    RunSifter sifter = run_sifter_new(&chords, &start, k, random);
    for (int step = 0; step < 40; step++) {
      sift_run(&sifter, random_below(&random, n), 1 + random_below(&random, 4),
               step % 3 * sifter.crossing_price);
      if (k != ONE_SIDED && step % 8 == 0) exchange_sides(&sifter, (double)sifter.crossing_price);
      assert_true_counts(&sifter, k);
      assert_arcs(&clusters, sifter.order.node, n);
    }
    run_sifter_free(&sifter);
    cluster_arcs_free(&arcs);
    clusters_free(&clusters);
    circular_order_free(&start);
    chord_graph_free(&chords);
    free(ends);
  }
}
END_TEST

static int64_t crossings_on_two_sides(LevelGraph *graph, int k) {
  choose_sides(graph, (Goal){k, MINIMIZE_TOTAL}, &DEFAULT_SEARCH);
  return crossings_of(graph);
}

START_TEST(an_order_sought_for_two_sides_does_better_on_them) {
  int64_t crossings[2] = {0};
  for (int seed = 0; seed < 6; seed++)
    for (int two = 0; two < 2; two++) {
      Random random = random_seeded(seed, 0);
      LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, 22, 44);
      SiftOptions options = options_for(SIFT_AUTO);
      options.k = _i;
      options.search.effort = 4;
      circular_order(&graph, &options);
      options.two_sided = true;
      if (two) circular_order(&graph, &options);
      crossings[two] += crossings_on_two_sides(&graph, _i);
      level_graph_free(&graph);
    }
  ck_assert_int_lt(20 * crossings[1], 19 * crossings[0]);
}
END_TEST

START_TEST(every_method_leaves_each_cluster_one_arc) {
  for (int seed = 0; seed < 12; seed++) {
    Random random = random_seeded(seed, 0);
    int n = seed ? 4 + 2 * seed : 150;
    LevelGraph graph = random_level_graph(&random, STYLE_CIRCULAR, 1, n, 2 * n);
    graph.clusters = nested_clusters(n);
    SiftOptions options = options_for(_i);
    options.two_sided = seed % 2;
    options.search.effort = 0;
    circular_order(&graph, &options);
    assert_is_order(&graph);
    assert_arcs(&graph.clusters, level_row(&graph, 0), n);
    int64_t good = crossings_of(&graph);
    options.two_sided = false;
    circular_order(&graph, &options);
    ck_assert_int_le(crossings_of(&graph), good);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(new_nodes_join_their_clusters_on_a_fixed_circle) {
  const char *source = "graph { sugi_style=circular node [sugi_level=0] "
                       "subgraph cluster_1 { a [sugi_order=0] b [sugi_order=1] x } "
                       "subgraph cluster_2 { c [sugi_order=2] d [sugi_order=3] y } "
                       "e [sugi_order=4] x--{c d} y--{a b} }";
  Outcome outcome = shell_succeeds("sugi-sift --fix=0 --sides=2 | sugi-circ2 | "
                                   "gvpr 'N [name < \"x\"] { print(sugi_order) }' | sort -nc",
                                   source);
  ck_assert_str_eq(outcome.err, "");
}
END_TEST

START_TEST(the_driver_seeks_the_order_for_the_sides_that_it_draws) {
  static const char *const pairs[][2] = {
      {"", "sugi-sift --effort=2 --sides=2 | sugi-circ2"},
      {"-k0", "sugi-sift --effort=2 --sides=2 -k0 | sugi-circ2 -k0"},
      {"--one-sided", "sugi-sift --effort=2 | sugi-circ2 --one-sided"}};
  Random random = random_seeded(1, 0);
  Digraph graph = random_digraph(&random, 20, 50);
  char *text = digraph_as_dot(&graph);
  Text command = {0};
  text_add_format(&command,
                  "cat >$SCRATCH/g; diff <(sugi --style=circular --effort=2 -Tdot %s $SCRATCH/g | "
                  "sugi-stat) <(sugi-level --style=circular $SCRATCH/g | %s | sugi-stat)",
                  pairs[_i][0], pairs[_i][1]);
  ck_assert_str_eq(shell_ok(command.bytes, text), "");
  shell_fails("sugi -k0", text, 2, "does not apply");
  text_free(&command);
  free(text);
  digraph_free(&graph);
}
END_TEST

START_TEST(threads_do_not_change_the_bytes) {
  Random random = random_seeded(1, 0);
  Digraph graph = random_digraph(&random, 70, 130);
  char *text = digraph_as_dot(&graph);
  ck_assert_str_eq(
      shell_ok("sugi-level --style=circular | sugi-sift --sides=2 --effort=3 -j1", text),
      shell_ok("sugi-level --style=circular | sugi-sift --sides=2 --effort=3 -j3", text));
  free(text);
  digraph_free(&graph);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_sifting_step_finds_the_best_place_and_keeps_the_count);
  tcase_add_loop_test(tests, an_outerplanar_graph_gets_no_crossing, 0, METHOD_COUNT);
  tcase_add_loop_test(tests, no_method_is_worse_than_a_good_input_or_parts_a_block, 0,
                      METHOD_COUNT);
  tcase_add_test(tests, small_graphs_get_the_best_order);
  tcase_add_test(tests, a_grid_does_far_better_than_row_by_row);
  tcase_add_loop_test(tests, a_fixed_circle_keeps_what_is_placed, 0, 4);
  tcase_add_test(tests, sifting_runs_keeps_the_count_the_limit_and_the_arcs);
  tcase_add_loop_test(tests, an_order_sought_for_two_sides_does_better_on_them, 0, 3);
  tcase_add_loop_test(tests, every_method_leaves_each_cluster_one_arc, 0, METHOD_COUNT);
  tcase_add_test(tests, new_nodes_join_their_clusters_on_a_fixed_circle);
  tcase_add_loop_test(tests, the_driver_seeks_the_order_for_the_sides_that_it_draws, 0, 3);
  tcase_add_test(tests, threads_do_not_change_the_bytes);
}
