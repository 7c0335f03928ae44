/* Refining on levels: every rule is kept, the cost is as stated, and tiny graphs reach the least. */
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "oracle/cheapest_drawing.h"
#include "oracle/pairwise_crossings.h"
#include "refine/levels/cost.h"
#include "refine/levels/pressing.h"
#include "refine/levels/refine.h"
#include "sift/layered/ordering.h"
#include "sift/layered/visible.h"
#include "support/random_graphs.h"
#include "support/sift_cases.h"
#include "support/suite.h"

enum { MOST_NODES = 18, MOST_EDGES = 36 };

/* A random multigraph on random levels, with random wishes that its order obeys. */
typedef struct {
  LevelGraph start, graph;
  int min_length[MOST_EDGES], class_of[MOST_NODES];
  int64_t weight[MOST_EDGES];
  bool loose[MOST_EDGES], invisible[MOST_EDGES], rightward[MOST_EDGES], out[MOST_NODES],
      in[MOST_NODES], pinned[MOST_NODES];
  RefineWishes wishes;
} WishfulCase;

static int length_of(const LevelGraph *graph, int e) {
  return graph->level[graph->head[e]] - graph->level[graph->tail[e]];
}

static void add_ports(Random *random, LevelGraph *graph) {
  graph->tail_port = NEW(int, graph->edge_count);
  graph->head_port = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    graph->tail_port[e] = random_below(random, 3) - 1;
    graph->head_port[e] = random_below(random, 3) - 1;
  }
}

static void add_ranks(Random *random, WishfulCase *made) {
  const LevelGraph *start = &made->start;
  for (int v = 0; v < start->node_count; v++) {
    int other = random_below(random, v + 1), distance = start->level[v] - start->level[other];
    made->class_of[v] = v;
    if (distance == 0) made->class_of[v] = made->class_of[other];
    if (distance > 0 && random_below(random, 3) == 0)
      relations_add(&made->wishes.relations, (Relation){other, v, random_below(random, 2)});
  }
  made->wishes.class_of = made->class_of;
}

/* The bits of the seed choose the kinds of wishes. */
static void make_case(WishfulCase *made, int seed) {
  enum { CLUSTERS = 1, PORTS = 2, ORDERING = 4, INVISIBLE = 8, RANKS = 16, LENGTHS = 32 };
  Random random = random_seeded((uint64_t)seed, 0);
  int nodes = 4 + random_below(&random, MOST_NODES - 3);
  *made = (WishfulCase){.start =
                            random_level_graph(&random, STYLE_LAYERED, 2 + random_below(&random, 8),
                                               nodes, nodes + random_below(&random, nodes))};
  LevelGraph *start = &made->start;
  made->wishes = (RefineWishes){.min_length = made->min_length,
                                .weight = made->weight,
                                .loose = made->loose,
                                .invisible = made->invisible,
                                .rightward = made->rightward,
                                .ordered_out = made->out,
                                .ordered_in = made->in};
  for (int e = 0; e < start->edge_count; e++) {
    made->min_length[e] = seed & LENGTHS ? random_below(&random, abs(length_of(start, e)) + 1) : 1;
    made->weight[e] = seed & LENGTHS ? random_below(&random, 4) : 1;
    made->invisible[e] = seed & INVISIBLE && random_below(&random, 4) == 0;
    made->rightward[e] = made->invisible[e] && !made->loose[e];
  }
  for (int v = 0; v < nodes && seed & ORDERING; v++)
    (random_below(&random, 2) ? made->out : made->in)[v] = random_below(&random, 2);
  if (seed & CLUSTERS) add_random_clusters(&random, start);
  if (seed & PORTS) add_ports(&random, start);
  if (seed & RANKS) add_ranks(&random, made);
  sift_from_order(
      start, &(Search){.seed = 1, .threads = 1},
      &(EdgeWishes){made->out, made->in, made->loose, made->invisible, made->rightward});
  made->graph = level_graph_copy(start);
  const Clusters *clusters = &start->clusters;
  if (seed & CLUSTERS)
    made->graph.clusters =
        clusters_new(clusters->count, COPY(int, clusters->parent, clusters->count),
                     COPY(int, clusters->of_node, nodes));
}

static void free_case(WishfulCase *made) {
  level_graph_free(&made->start);
  level_graph_free(&made->graph);
  free(made->wishes.relations.items);
}

static bool keeps_levels(const WishfulCase *made) {
  const LevelGraph *start = &made->start, *graph = &made->graph;
  bool kept = true;
  for (int e = 0; e < graph->edge_count; e++) {
    int before = length_of(start, e), after = length_of(graph, e);
    kept &= (before > 0) == (after > 0) && (before < 0) == (after < 0);
    kept &= before == 0 || abs(after) >= made->min_length[e];
  }
  for (int v = 0; made->wishes.class_of && v < graph->node_count; v++)
    kept &= graph->level[v] == graph->level[made->class_of[v]];
  for (int r = 0; r < made->wishes.relations.count; r++) {
    Relation relation = made->wishes.relations.items[r];
    kept &= graph->level[relation.second] - graph->level[relation.first] >= relation.distance;
  }
  return kept;
}

static int end_of(const LevelGraph *graph, int e, bool tail) {
  return tail ? graph->tail[e] : graph->head[e];
}

/* Whether the node's edges leave it in turn. Of parallel ones only the first counts. */
static bool is_in_turn(const LevelGraph *graph, int node, bool outward) {
  int last[3] = {-1, -1, -1};
  bool seen[MOST_NODES] = {0};
  for (int e = 0; e < graph->edge_count; e++) {
    int other = end_of(graph, e, !outward);
    if (end_of(graph, e, outward) != node || other == node || seen[other]) continue;
    seen[other] = true;
    int next = edge_vertex(graph, e, outward ? 1 : via_count(graph, e));
    int *before = &last[1 + graph->level[next] - graph->level[node]];
    if (*before > graph->place[next]) return false;
    *before = graph->place[next];
  }
  return true;
}

static bool runs_rightward(const LevelGraph *graph, int e) {
  return length_of(graph, e) == 0 && graph->place[graph->tail[e]] < graph->place[graph->head[e]];
}

static bool keeps_ordering(const WishfulCase *made) {
  bool kept = true;
  for (int v = 0; v < made->graph.node_count; v++)
    if ((made->out[v] || made->in[v]) && is_in_turn(&made->start, v, made->out[v]))
      kept &= is_in_turn(&made->graph, v, made->out[v]);
  for (int e = 0; e < made->graph.edge_count; e++)
    if (made->invisible[e] && runs_rightward(&made->start, e))
      kept &= runs_rightward(&made->graph, e);
  return kept;
}

static bool keeps_clusters(LevelGraph *graph) {
  bool *none = NEW(bool, graph->vertex_count + graph->level_count);
  Rules rules = rules_new(graph, &(SiftOptions){.fixed = none, .placed = none}, &(EdgeWishes){0},
                          &(Concessions){0});
  bool kept = rules_hold(&rules, graph);
  rules_free(&rules);
  free(none);
  return kept;
}

static int64_t crossings_of(const LevelGraph *graph) {
  return total_crossings(pairwise_crossings(graph));
}

static int64_t seen_crossings(const LevelGraph *graph, const bool *invisible) {
  LevelGraph *view = visible_view_new(graph, invisible);
  int64_t crossings =
      cost_with_bonus(graph, view, EQUAL_WEIGHTS, 1) - (view ? crossings_of(graph) : 0);
  visible_view_free(view);
  return crossings;
}

static RefineOptions options_with(int effort, int most_levels) {
  return (RefineOptions){{.effort = effort, .seed = 1, .threads = 1}, .most_levels = most_levels};
}

START_TEST(every_rule_is_kept_and_no_crossing_is_added) {
  int64_t before = 0, after = 0;
  for (int seed = 0; seed < 256; seed++) {
    WishfulCase made;
    make_case(&made, seed);
    const RefineOptions options = options_with(2, made.start.level_count + seed % 5);
    refine_levels(&made.graph, &made.wishes, &options);
    ck_assert_msg(keeps_levels(&made), "seed %d", seed);
    ck_assert_msg(keeps_ordering(&made), "seed %d", seed);
    ck_assert_msg(keeps_clusters(&made.graph), "seed %d", seed);
    ck_assert_int_le(made.graph.level_count, options.most_levels);
    ck_assert_int_le(crossings_of(&made.graph), crossings_of(&made.start));
    ck_assert_int_le(seen_crossings(&made.graph, made.invisible),
                     seen_crossings(&made.start, made.invisible));
    before += crossings_of(&made.start);
    after += crossings_of(&made.graph);
    free_case(&made);
  }
  ck_assert_int_lt(5 * after, 4 * before);
}
END_TEST

START_TEST(for_the_reader_every_rule_is_kept_and_the_cost_falls) {
  double before = 0, after = 0;
  for (int seed = 0; seed < 128; seed++) {
    WishfulCase made;
    make_case(&made, seed);
    Random random = random_seeded((uint64_t)seed, 1);
    Bulk nodes[MOST_NODES], labels[MOST_EDGES];
    BoxMargins boxes[4 * MOST_NODES] = {0};
    int alike[MOST_NODES];
    bool column[MOST_EDGES] = {0};
    for (int v = 0; v < made.start.node_count; v++) {
      nodes[v] = (Bulk){20 + random_below(&random, 400), 20 + random_below(&random, 100)};
      alike[v] = v;
    }
    for (int e = 0; e < made.start.edge_count; e++)
      labels[e] = (Bulk){random_below(&random, 50), random_below(&random, 20)};
    const Measures measures = {nodes, seed % 3 ? NULL : labels,  boxes, 18,
                               36,    .rooms = usual_rooms(true)};
    made.wishes.measures = &measures;
    made.wishes.alike = alike;
    made.wishes.column = column;
    const RefineOptions options = options_with(3, made.start.level_count + seed % 5);
    refine_levels(&made.graph, &made.wishes, &options);
    ck_assert_msg(keeps_levels(&made) && keeps_ordering(&made) && keeps_clusters(&made.graph),
                  "seed %d", seed);
    ck_assert_int_le(made.graph.level_count, options.most_levels);
    before += cost_of_order(&made.start, &made.wishes);
    after += cost_of_order(&made.graph, &made.wishes);
    free_case(&made);
  }
  ck_assert_double_lt(after, before - 128 * 0.1);
}
END_TEST

START_TEST(the_checks_notice_a_broken_rule) {
  int levels = 0, ordering = 0, clusters = 0;
  Random random = random_seeded(1, 0);
  for (int seed = 0; seed < 64; seed++) {
    WishfulCase made;
    make_case(&made, seed);
    shuffle_order(&random, &made.graph);
    ordering += !keeps_ordering(&made);
    clusters += !keeps_clusters(&made.graph);
    made.graph.level[0]++;
    levels += !keeps_levels(&made);
    free_case(&made);
  }
  ck_assert(levels > 0 && ordering > 0 && clusters > 0);
}
END_TEST

START_TEST(pinned_nodes_keep_their_levels_and_their_order) {
  int changed = 0;
  for (int seed = 0; seed < 64; seed++) {
    WishfulCase made;
    make_case(&made, seed);
    const LevelGraph *start = &made.start, *graph = &made.graph;
    for (int v = 0; v < start->node_count; v++) made.pinned[v] = v % 3 == 0;
    made.wishes.pinned = made.pinned;
    const RefineOptions options = options_with(2, 2 * start->level_count);
    changed += refine_levels(&made.graph, &made.wishes, &options);
    for (int v = 0; v < start->node_count; v += 3) {
      ck_assert_int_eq(graph->level[v], start->level[v]);
      for (int u = 0; u < v; u += 3)
        if (start->level[u] == start->level[v])
          ck_assert((start->place[u] < start->place[v]) == (graph->place[u] < graph->place[v]));
    }
    free_case(&made);
  }
  ck_assert_int_gt(changed, 20);
}
END_TEST

START_TEST(pressing_keeps_the_levels_rules_down_to_the_fewest) {
  int pressed = 0;
  for (int seed = 0; seed < 256; seed++) {
    WishfulCase made;
    make_case(&made, seed);
    int fewest = press_levels(&made.graph, &made.wishes, 0);
    ck_assert_int_le(fewest, made.start.level_count);
    ck_assert_int_eq(made.graph.level_count, made.start.level_count);
    ck_assert_int_eq(press_levels(&made.graph, &made.wishes, fewest + seed % 2), fewest);
    ck_assert_int_le(made.graph.level_count, fewest + seed % 2);
    ck_assert_int_ge(made.graph.level_count, fewest);
    ck_assert_msg(keeps_levels(&made), "seed %d", seed);
    pressed += made.graph.level_count < made.start.level_count;
    free_case(&made);
  }
  ck_assert_int_gt(pressed, 100);
}
END_TEST

/* Simple and connected, with edges to higher numbers, each node on its first possible level. */
static Digraph tiny_dag(Random *random, int nodes, int edges, int *level) {
  int tail[MOST_EDGES], head[MOST_EDGES], component[MOST_NODES];
  for (;;) {
    bool joined[MOST_NODES][MOST_NODES] = {0};
    for (int e = 0; e < edges;) {
      tail[e] = random_below(random, nodes - 2);
      head[e] = tail[e] + 2 + random_below(random, nodes - 2 - tail[e]);
      if (joined[tail[e]][head[e]]) continue;
      joined[tail[e]][head[e]] = true;
      e++;
    }
    for (int v = 0; v < nodes; v++) {
      level[v] = 0;
      for (int u = 0; u < v; u++)
        if (joined[u][v]) level[v] = max_int(level[v], level[u] + 1);
    }
    Digraph dag = digraph_new(nodes, edges, tail, head);
    if (connected_components(&dag, component) == 1) return dag;
    digraph_free(&dag);
  }
}

START_TEST(tiny_graphs_get_the_least_cost_that_brute_force_finds) {
  enum { CASES = 60, NODES = 7, EDGES = 9, LEVELS = 4 };
  const int lengths[EDGES] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
  const int64_t weights[EDGES] = {1, 1, 1, 1, 1, 1, 1, 1, 1};
  const bool loose[EDGES] = {0};
  const RefineWishes wishes = {.min_length = lengths, .weight = weights, .loose = loose};
  const RefineOptions options = options_with(DEFAULT_EFFORT, LEVELS);
  const double error = 1e-9;
  Random random = random_seeded(1, 0);
  int optimal = 0;
  for (int count = 0; count < CASES;) {
    int level[NODES];
    Digraph dag = tiny_dag(&random, NODES, EDGES, level);
    LevelGraph graph = level_graph_new(&dag, STYLE_LAYERED, LEVELS, level);
    shuffle_order(&random, &graph);
    int64_t crossings = crossings_of(&graph);
    ck_assert_double_eq_tol(cost_of_order(&graph, &wishes), literal_cost(&graph), error);
    if (refine_levels(&graph, &wishes, &options)) {
      double cost = literal_cost(&graph),
             least = least_literal_cost(&dag, LEVELS, crossings, cost + error);
      ck_assert_double_lt(least, cost + error); /* the search of all finds this one at least */
      ck_assert_double_le(cost, least + 1);
      optimal += cost < least + error;
    }
    count += crossings > 0;
    level_graph_free(&graph);
    digraph_free(&dag);
  }
  ck_assert_int_ge(optimal, CASES * 9 / 10);
}
END_TEST

START_TEST(narrow_and_wide_rows_have_the_crossings_that_are_counted) {
  enum { WIDEST = 90 };
  for (int width = 2; width <= WIDEST; width += 11) {
    Random random = random_seeded((uint64_t)width, 0);
    int tail[WIDEST], head[WIDEST], level[2 * WIDEST], ones[WIDEST];
    int64_t weight[WIDEST];
    bool loose[WIDEST] = {0};
    for (int i = 0; i < width; i++) {
      tail[i] = random_below(&random, width);
      head[i] = width + random_below(&random, width);
      level[i] = 0;
      weight[i] = level[width + i] = ones[i] = 1;
    }
    Digraph dag = digraph_new(2 * width, width, tail, head);
    LevelGraph graph = level_graph_new(&dag, STYLE_LAYERED, 2, level);
    RefineProblem problem =
        problem_new(&graph, &(RefineWishes){.min_length = ones, .weight = weight, .loose = loose});
    LevelDrawing drawing = drawing_for(&problem);
    drawing_load(&drawing, &graph);
    Appraiser appraiser = {.drawing = &drawing};
    ck_assert_int_eq(crossings_of_drawing(&appraiser).all, crossings_of(&graph));
    appraiser_free(&appraiser);
    drawing_release(&drawing);
    problem_free(&problem);
    level_graph_free(&graph);
    digraph_free(&dag);
  }
}
END_TEST

START_TEST(a_price_for_width_staggers_a_fan) {
  enum { LEAVES = 12, ROW_LIMIT = 5 };
  int tail[LEAVES] = {0}, head[LEAVES], level[LEAVES + 1] = {0}, lengths[LEAVES];
  int64_t weights[LEAVES];
  double width[LEAVES + 1] = {1};
  const bool loose[LEAVES] = {0};
  for (int e = 0; e < LEAVES; e++)
    head[e] = e + 1, width[e + 1] = level[e + 1] = lengths[e] = 1, weights[e] = 1;
  Digraph fan = digraph_new(LEAVES + 1, LEAVES, tail, head);
  LevelGraph graph = level_graph_new(&fan, STYLE_LAYERED, 2, level);
  RefineWishes wishes = {.min_length = lengths, .weight = weights, .loose = loose};
  const RefineOptions options = options_with(DEFAULT_EFFORT, LEAVES);
  ck_assert(!refine_levels(&graph, &wishes, &options));
  wishes.width = (WidthPrice){width, .row_limit = ROW_LIMIT, .overflow_price = 10};
  ck_assert(refine_levels(&graph, &wishes, &options));
  int nodes_on[LEAVES] = {0};
  for (int v = 0; v <= LEAVES; v++) ck_assert_int_le(++nodes_on[graph.level[v]], ROW_LIMIT);
  ck_assert_int_eq(graph.level_count, 4);
  level_graph_free(&graph);
  digraph_free(&fan);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, every_rule_is_kept_and_no_crossing_is_added);
  tcase_add_test(tests, for_the_reader_every_rule_is_kept_and_the_cost_falls);
  tcase_add_test(tests, the_checks_notice_a_broken_rule);
  tcase_add_test(tests, pinned_nodes_keep_their_levels_and_their_order);
  tcase_add_test(tests, pressing_keeps_the_levels_rules_down_to_the_fewest);
  tcase_add_test(tests, tiny_graphs_get_the_least_cost_that_brute_force_finds);
  tcase_add_test(tests, narrow_and_wide_rows_have_the_crossings_that_are_counted);
  tcase_add_test(tests, a_price_for_width_staggers_a_fan);
}
