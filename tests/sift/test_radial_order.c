/* Radial sifting against the paper's algorithm and brute force, and what each method promises. */
#include "base/memory.h"
#include "oracle/pairwise_crossings.h"
#include "oracle/radial_sifting.h"
#include "sift/radial/means.h"
#include "sift/radial/order.h"
#include "sift/radial/sectors.h"
#include "sift/radial/step.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static int64_t cost_of(const LevelGraph *graph, CrossingWeights weights) {
  return weighted_crossings(pairwise_crossings(graph), weights);
}

static CrossingWeights weights_for(int seed) {
  return seed % 2 ? EQUAL_WEIGHTS : (CrossingWeights){1 + seed % 3, seed % 5, seed % 7};
}

static void copy_order(LevelGraph *to, const LevelGraph *from) {
  level_graph_set_places(to, from->place);
  for (int s = 0; s < from->segment_count; s++) to->segments[s] = from->segments[s];
}

START_TEST(a_step_equals_the_papers) {
  int steps = 0, equal = 0;
  for (int seed = 0; seed < 200; seed++) {
    int width = 4 + seed % 11, inter = seed % 29, intra = seed % 17;
    Random random = random_seeded(seed, 0), same = random;
    LevelGraph fast = random_two_circles(&random, width, inter, intra);
    LevelGraph slow = random_two_circles(&same, width, inter, intra);
    CrossingWeights weights = weights_for(seed);
    RadialSifter sifter = radial_sifter_new(&fast, weights);
    for (int v = width; v < 2 * width; v++, steps++) {
      copy_order(&fast, &slow);
      int64_t in_front, change = literal_radial_step(&slow, v, weights, &in_front);
      ck_assert_int_eq(in_front + change, cost_of(&slow, weights));
      radial_open_level(&sifter, 1);
      radial_sift_vertex(&sifter, v, FULL_TILT);
      shorten_arcs(&fast);
      /* The paper stops at offsets of 1 and -1. */
      ck_assert_int_le(cost_of(&fast, weights), cost_of(&slow, weights));
      equal += cost_of(&fast, weights) == cost_of(&slow, weights);
    }
    radial_sifter_free(&sifter);
    level_graph_free(&fast);
    level_graph_free(&slow);
  }
  ck_assert_int_ge(equal, steps - steps / 100);
}
END_TEST

static int64_t best_offsets(LevelGraph *graph, const int *own, int count) {
  if (count == 0) return total_crossings(pairwise_crossings(graph));
  int64_t best = INT64_MAX;
  for (int offset = -2; offset <= 2; offset++) {
    graph->segments[*own].offset = offset;
    int64_t cost = best_offsets(graph, own + 1, count - 1);
    if (cost < best) best = cost;
  }
  return best;
}

static int64_t best_place(LevelGraph *graph, int v, const int *own, int count) {
  double *key = NEW(double, graph->vertex_count);
  int64_t best = INT64_MAX;
  for (int u = 0; u < graph->vertex_count; u++) key[u] = graph->place[u];
  for (int place = 0; place < level_width(graph, graph->level[v]); place++) {
    key[v] = place + 0.5;
    level_graph_sort(graph, key);
    shorten_arcs(graph);
    int64_t cost = best_offsets(graph, own, count);
    if (cost < best) best = cost;
  }
  free(key);
  return best;
}

START_TEST(a_step_finds_the_best_place_between_two_levels) {
  int tried = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 1);
    LevelGraph graph = random_level_graph(&random, STYLE_RADIAL, 3, 3 + seed % 9, 4 + seed % 13);
    for (int s = 0; s < graph.segment_count; s++) graph.segments[s].offset = 0;
    int v = random_below(&random, graph.vertex_count), own[3], count = 0;
    if (group_size(&graph.up, v) + group_size(&graph.down, v) <= 3) {
      for (int s = 0; s < graph.segment_count; s++)
        if (graph.segments[s].upper == v || graph.segments[s].lower == v) own[count++] = s;
      RadialSifter sifter = radial_sifter_new(&graph, EQUAL_WEIGHTS);
      radial_open_level(&sifter, graph.level[v]);
      radial_sift_vertex(&sifter, v, 0);
      shorten_arcs(&graph);
      int64_t found = cost_of(&graph, EQUAL_WEIGHTS);
      ck_assert_int_eq(found, best_place(&graph, v, own, count));
      radial_sifter_free(&sifter);
      tried++;
    }
    level_graph_free(&graph);
  }
  ck_assert_int_gt(tried, 150);
}
END_TEST

START_TEST(untwisting_keeps_the_crossings) {
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 2);
    LevelGraph graph = random_level_graph(&random, STYLE_RADIAL, 4, 2 + seed % 20, seed % 30);
    bool *pinned = NEW(bool, graph.vertex_count);
    shorten_arcs(&graph);
    int64_t before = cost_of(&graph, EQUAL_WEIGHTS);
    double winding = total_winding(&graph);
    for (int s = 0; s < graph.segment_count; s++) graph.segments[s].offset += 5;
    untwist_levels(&graph, pinned);
    shorten_arcs(&graph);
    ck_assert_int_eq(cost_of(&graph, EQUAL_WEIGHTS), before);
    ck_assert_double_eq_tol(total_winding(&graph), winding, 1e-9);
    for (int s = 0; s < graph.segment_count; s++)
      ck_assert_int_le(abs(graph.segments[s].offset), 3);
    free(pinned);
    level_graph_free(&graph);
  }
}
END_TEST

static void order_with(LevelGraph *graph, SiftOptions options, bool all_placed, int fixed_level) {
  bool *fixed = NEW(bool, graph->level_count), *placed = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = all_placed;
  if (fixed_level >= 0) fixed[fixed_level] = true;
  options.fixed = fixed;
  options.placed = placed;
  radial_order(graph, &options);
  free(fixed);
  free(placed);
}

START_TEST(no_method_spoils_an_order_or_moves_a_fixed_level) {
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, 3);
    int levels = 1 + seed % 4, fixed = seed % 3 ? random_below(&random, levels) : -1;
    LevelGraph graph = random_level_graph(&random, STYLE_RADIAL, levels, 1 + seed % 16, seed % 31);
    SiftOptions options = {.method = _i, .weights = weights_for(seed), .search = DEFAULT_SEARCH};
    int *place = COPY(int, graph.place, graph.vertex_count);
    for (int again = 0; again < 2; again++) {
      int64_t before = cost_of(&graph, options.weights);
      options.search.effort = again ? 0 : DEFAULT_EFFORT;
      order_with(&graph, options, true, fixed);
      ck_assert_int_le(cost_of(&graph, options.weights), before);
    }
    for (int v = 0; v < graph.vertex_count; v++)
      if (graph.level[v] == fixed) ck_assert_int_eq(graph.place[v], place[v]);
    free(place);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(arcs_go_the_shorter_way_and_fixed_nodes_stay_among_vias) {
  for (int seed = 0; seed < 30; seed++) {
    Random random = random_seeded(seed, 4);
    LevelGraph graph = random_level_graph(&random, STYLE_RADIAL, 3, 18, 30);
    int *place = COPY(int, graph.place, graph.vertex_count);
    order_with(&graph,
               (SiftOptions){.method = _i, .weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH},
               false, 1);
    for (const Arc *arc = graph.arcs; arc < graph.arcs + graph.arc_count; arc++) {
      int width = level_width(&graph, graph.level[arc->tail]);
      int length = graph.place[arc->head] - graph.place[arc->tail] + arc->offset * width;
      if (_i != SIFT_AUTO) ck_assert_int_le(2 * abs(length), width);
    }
    for (int i = 0, last = -1; i < level_width(&graph, 1); i++) {
      int v = level_row(&graph, 1)[i];
      if (is_via(&graph, v)) continue;
      ck_assert_int_gt(place[v], last);
      last = place[v];
    }
    free(place);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(trees_have_no_crossings) {
  enum { NODES = 300 };
  int tail[NODES], head[NODES], level[NODES] = {0}, levels = 1;
  Random random = random_seeded(_i, 5);
  for (int v = 1; v < NODES; v++) {
    head[v - 1] = v;
    level[v] = level[tail[v - 1] = random_below(&random, v)] + 1;
    if (level[v] == levels) levels++;
  }
  Digraph tree = digraph_new(NODES, NODES - 1, tail, head);
  LevelGraph graph = level_graph_new(&tree, STYLE_RADIAL, levels, level);
  order_with(&graph,
             (SiftOptions){.method = _i, .weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH}, false,
             -1);
  ck_assert_int_eq(cost_of(&graph, EQUAL_WEIGHTS), 0);
  level_graph_free(&graph);
  digraph_free(&tree);
}
END_TEST

static double summed_crossings(SiftMethod method, CrossingWeights weights) {
  double sum = 0;
  for (int seed = 0; seed < 6; seed++) {
    Random random = random_seeded(seed, 6);
    LevelGraph graph = random_two_circles(&random, 24, 48, 48);
    order_with(&graph,
               (SiftOptions){.method = method, .weights = weights, .search = DEFAULT_SEARCH}, true,
               0);
    sum += (double)cost_of(&graph, EQUAL_WEIGHTS);
    level_graph_free(&graph);
  }
  return sum;
}

START_TEST(more_thorough_methods_find_fewer_crossings) {
  double extended = summed_crossings(SIFT_EXTENDED, EQUAL_WEIGHTS);
  ck_assert_double_lt(extended, 0.8 * summed_crossings(SIFT_EXTENDED, (CrossingWeights){1, 0, 0}));
  ck_assert_double_lt(extended, summed_crossings(SIFT_BARYCENTER, EQUAL_WEIGHTS));
  ck_assert_double_lt(summed_crossings(SIFT_AUTO, EQUAL_WEIGHTS), extended);
}
END_TEST

START_TEST(a_cycle_on_two_levels_winds_once_through_the_ray) {
  const char *ordered = shell_ok(
      "sugi-sift", "digraph { sugi_style=radial\n"
                   "node[sugi_level=0] a b c node[sugi_level=1] a->x b->x b->y c->y c->z a->z }");
  const char *first = strstr(ordered, "sugi_offset");
  ck_assert_ptr_nonnull(first);
  ck_assert_ptr_null(strstr(first + 1, "sugi_offset"));
  ck_assert_str_eq(shell_ok("sugi-stat | tail -1 | cut -f9", ordered), "0\n");
}
END_TEST

static double winding_after(SiftMethod method) {
  double sum = 0;
  for (int seed = 0; seed < 8; seed++) {
    Random random = random_seeded(seed, 8);
    LevelGraph graph = random_two_circles(&random, 12, 30, 0);
    order_with(&graph,
               (SiftOptions){.method = method, .weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH},
               false, -1);
    sum += forecast_winding(&graph, false, true);
    level_graph_free(&graph);
  }
  return sum;
}

START_TEST(the_default_method_winds_less) {
  ck_assert_double_lt(winding_after(SIFT_AUTO), 0.6 * winding_after(SIFT_GLOBAL));
}
END_TEST

/* Two short segments cross, unless one goes nearly all the way round. */
START_TEST(a_segment_does_not_go_round_to_save_one_crossing) {
  const int tail[] = {0, 1}, head[] = {9, 8};
  int level[16];
  for (int v = 0; v < 16; v++) level[v] = v / 8;
  Digraph digraph = digraph_new(16, 2, tail, head);
  for (int priced = 0; priced < 2; priced++) {
    LevelGraph graph = level_graph_new(&digraph, STYLE_RADIAL, 2, level);
    RadialSifter sifter = radial_sifter_new(&graph, EQUAL_WEIGHTS);
    sifter.winding_price = priced;
    radial_open_level(&sifter, 1);
    radial_wind_vertex(&sifter, 8);
    ck_assert_int_eq(cost_of(&graph, EQUAL_WEIGHTS), priced);
    radial_sifter_free(&sifter);
    level_graph_free(&graph);
  }
  digraph_free(&digraph);
}
END_TEST

/* The outer circle's two nodes are neighbours either way round, but their parents only one way. */
START_TEST(an_arc_goes_the_way_that_is_shorter_on_the_page) {
  enum { SPOKES = 8, NODES = SPOKES + 3 };
  int tail[NODES] = {0}, head[NODES], level[NODES] = {0};
  for (int v = 1; v < NODES; v++) level[head[v - 1] = v] = 1 + (v > SPOKES);
  tail[SPOKES] = 1 + _i;
  tail[SPOKES + 1] = 1 + (_i + 1) % SPOKES;
  tail[NODES - 1] = NODES - 2;
  head[NODES - 1] = NODES - 1;
  Digraph digraph = digraph_new(NODES, NODES, tail, head);
  LevelGraph graph = level_graph_new(&digraph, STYLE_RADIAL, 3, level);
  order_with(&graph, (SiftOptions){.weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH}, false, 1);
  Forecast forecast = forecast_new(&graph, false);
  const Arc *arc = graph.arcs;
  double turns = forecast.direction[arc->head] + arc->offset - forecast.direction[arc->tail];
  ck_assert_double_lt(turns * turns, 0.3 * 0.3);
  forecast_free(&forecast);
  level_graph_free(&graph);
  digraph_free(&digraph);
}
END_TEST

static bool sectors_survive_move(LevelGraph *graph, int node, int slot) {
  int *place = COPY(int, graph->place, graph->vertex_count);
  double *key = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) key[v] = place[v] - (place[v] > place[node]);
  for (int v = 0; v < graph->vertex_count; v++)
    if (graph->level[v] != graph->level[node]) key[v] = place[v];
  key[node] = slot - 0.5;
  level_graph_sort(graph, key);
  bool survive = has_sectors(graph);
  level_graph_set_places(graph, place);
  free(place);
  free(key);
  return survive;
}

START_TEST(no_open_slot_parts_a_sector) {
  int closed = 0;
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, 9);
    LevelGraph graph = random_level_graph(&random, STYLE_RADIAL, 3, 20, 16);
    int *of_node = NEW(int, graph.node_count);
    for (int v = 0; v < graph.node_count; v++) of_node[v] = v < 6 ? v : random_below(&random, 6);
    graph.clusters = clusters_new(6, COPY(int, ((int[]){-1, 0, 1, 1, 0, 4}), 6), of_node);
    gather_sectors(&graph, seed % 2 ? &random : NULL);
    ck_assert(has_sectors(&graph));
    Forecast forecast = forecast_new(&graph, true);
    bool *open = NEW(bool, graph.vertex_count);
    for (int v = 0; v < graph.node_count; v++) {
      mark_open_slots(&graph, forecast.sector_rank, v, open);
      ck_assert(open[graph.place[v]]);
      for (int slot = 0; slot < level_width(&graph, graph.level[v]); slot++) {
        ck_assert(!open[slot] || sectors_survive_move(&graph, v, slot));
        closed += !open[slot];
      }
    }
    free(open);
    forecast_free(&forecast);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(closed, 0);
}
END_TEST

START_TEST(threads_do_not_change_the_order) {
  Random random = random_seeded(1, 7);
  Digraph graph = random_digraph(&random, 40, 80);
  char *text = digraph_as_dot(&graph);
  const char *levels = shell_ok("sugi-level --style=radial --method=degree", text);
  const char *alone = shell_ok("sugi-sift -j1", levels),
             *together = shell_ok("sugi-sift -j3", levels);
  ck_assert_str_eq(alone, together);
  free(text);
  digraph_free(&graph);
}
END_TEST

void add_tests(TCase *tests) {
  enum { METHODS = SIFT_MEDIAN + 1 };
  tcase_add_test(tests, a_step_equals_the_papers);
  tcase_add_test(tests, a_step_finds_the_best_place_between_two_levels);
  tcase_add_test(tests, untwisting_keeps_the_crossings);
  tcase_add_loop_test(tests, no_method_spoils_an_order_or_moves_a_fixed_level, 0, METHODS);
  tcase_add_loop_test(tests, arcs_go_the_shorter_way_and_fixed_nodes_stay_among_vias, 0, METHODS);
  tcase_add_loop_test(tests, trees_have_no_crossings, 0, METHODS);
  tcase_add_test(tests, more_thorough_methods_find_fewer_crossings);
  tcase_add_test(tests, a_cycle_on_two_levels_winds_once_through_the_ray);
  tcase_add_test(tests, the_default_method_winds_less);
  tcase_add_test(tests, a_segment_does_not_go_round_to_save_one_crossing);
  tcase_add_loop_test(tests, an_arc_goes_the_way_that_is_shorter_on_the_page, 0, 8);
  tcase_add_test(tests, no_open_slot_parts_a_sector);
  tcase_add_test(tests, threads_do_not_change_the_order);
}
