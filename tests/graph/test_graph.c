/* Level graphs, components and crossing counts against their definitions. */
#include "base/memory.h"
#include "graph/components.h"
#include "oracle/pairwise_crossings.h"
#include "support/random_graphs.h"
#include "support/suite.h"

static int *random_ports(Random *random, int count) {
  int *ports = NEW(int, count);
  for (int e = 0; e < count; e++) ports[e] = random_below(random, 3) - 1;
  return ports;
}

START_TEST(fast_counts_equal_pairwise_counts) {
  Style style = (Style)_i;
  int64_t seen = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, style);
    int levels = style == STYLE_CIRCULAR ? 1 : 1 + seed % 5;
    LevelGraph graph = random_level_graph(&random, style, levels, 1 + seed % 14, seed % 40);
    if (style == STYLE_LAYERED && seed % 2) {
      graph.tail_port = random_ports(&random, graph.edge_count);
      graph.head_port = random_ports(&random, graph.edge_count);
    }
    for (int a = 0; a < graph.arc_count && style == STYLE_CIRCULAR; a++)
      graph.arcs[a].outside = random_below(&random, 2);
    for (int s = 0; s < graph.segment_count && seed % 3 == 0; s++)
      graph.segments[s].offset *= random_below(&random, 4);
    int64_t *by_edge = count_crossings_by_edge(&graph), *of_pairs = NEW(int64_t, graph.edge_count);
    Crossings fast = count_crossings(&graph), slow = pairwise_crossings_by_edge(&graph, of_pairs);
    for (int e = 0; e < graph.edge_count; e++) ck_assert_int_eq(by_edge[e], of_pairs[e]);
    free(by_edge);
    free(of_pairs);
    ck_assert_int_eq(fast.inter, slow.inter);
    ck_assert_int_eq(fast.intra, slow.intra);
    ck_assert_int_eq(fast.mixed, slow.mixed);
    seen += total_crossings(slow);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(seen, 1000);
}
END_TEST

START_TEST(segments_join_consecutive_levels) {
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 0);
    Style style = seed % 2 ? STYLE_CYCLIC : STYLE_LAYERED;
    LevelGraph graph = random_level_graph(&random, style, 1 + seed % 7, 10, 20);
    for (const Segment *s = graph.segments; s < graph.segments + graph.segment_count; s++) {
      int next = graph.level[s->upper] + 1;
      ck_assert_int_eq(graph.level[s->lower],
                       style == STYLE_CYCLIC ? next % graph.level_count : next);
      if (is_via(&graph, s->upper)) ck_assert_int_eq(edge_of_via(&graph, s->upper), s->edge);
    }
    level_graph_free(&graph);
  }
}
END_TEST

enum { SMALL = 9 };

static void close_paths(const Digraph *graph, bool both_ways, bool reaches[SMALL][SMALL]) {
  for (int v = 0; v < SMALL; v++) reaches[v][v] = true;
  for (int e = 0; e < graph->edge_count; e++) {
    reaches[graph->tail[e]][graph->head[e]] = true;
    reaches[graph->head[e]][graph->tail[e]] |= both_ways;
  }
  for (int via = 0; via < SMALL; via++)
    for (int u = 0; u < SMALL; u++)
      for (int v = 0; v < SMALL; v++) reaches[u][v] |= reaches[u][via] && reaches[via][v];
}

START_TEST(components_match_reachability) {
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_digraph(&random, SMALL, seed % 18);
    bool directed[SMALL][SMALL] = {0}, undirected[SMALL][SMALL] = {0};
    int strong[SMALL], weak[SMALL];
    close_paths(&graph, false, directed);
    close_paths(&graph, true, undirected);
    strong_components(&graph, strong);
    connected_components(&graph, weak);
    for (int u = 0; u < SMALL; u++)
      for (int v = 0; v < SMALL; v++) {
        ck_assert((weak[u] == weak[v]) == undirected[u][v]);
        ck_assert((strong[u] == strong[v]) == (directed[u][v] && directed[v][u]));
        ck_assert(!directed[u][v] || strong[u] <= strong[v]);
      }
    digraph_free(&graph);
  }
}
END_TEST

START_TEST(sorting_is_stable) {
  Random random = random_seeded(1, 0);
  for (int count = 0; count < 200; count += 7) {
    double key[200];
    int *items = ints_counting(count);
    for (int i = 0; i < count; i++) key[i] = random_below(&random, 10);
    sort_by_key(items, count, key);
    for (int i = 1; i < count; i++)
      ck_assert(key[items[i - 1]] < key[items[i]] ||
                (key[items[i - 1]] == key[items[i]] && items[i - 1] < items[i]));
    free(items);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, fast_counts_equal_pairwise_counts, STYLE_LAYERED, STYLE_CIRCULAR + 1);
  tcase_add_test(tests, segments_join_consecutive_levels);
  tcase_add_test(tests, components_match_reachability);
  tcase_add_test(tests, sorting_is_stable);
}
