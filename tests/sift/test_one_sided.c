/* The solver for one fixed level, against the definition and an exact search. */
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/crossings.h"
#include "sift/one_sided/fans.h"
#include "sift/one_sided/matrix.h"
#include "sift/one_sided/order.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static LevelGraph two_levels(int seed, int free_level, int fixed_nodes, int free_nodes, int edges) {
  Random random = random_seeded(seed, 0);
  int n = fixed_nodes + free_nodes, *level = NEW(int, n);
  int *tail = NEW(int, edges), *head = NEW(int, edges);
  for (int v = 0; v < n; v++) level[v] = v < fixed_nodes ? !free_level : free_level;
  for (int e = 0; e < edges; e++) {
    tail[e] = random_below(&random, fixed_nodes);
    head[e] = fixed_nodes + random_below(&random, free_nodes);
  }
  Digraph plain = digraph_new(n, edges, tail, head);
  LevelGraph graph = level_graph_new(&plain, STYLE_LAYERED, 2, level);
  shuffle_order(&random, &graph);
  digraph_free(&plain);
  free(level);
  free(tail);
  free(head);
  return graph;
}

/* Entry u * width + v holds the crossings between the nodes at places u and v, if u is first. */
static int32_t *crossing_matrix(const LevelGraph *graph, int free_level) {
  int width = level_width(graph, free_level);
  int32_t *matrix = NEW(int32_t, width * width);
  for (int e = 0; e < graph->edge_count; e++)
    for (int f = 0; f < graph->edge_count; f++)
      if (graph->head[e] != graph->head[f])
        matrix[graph->place[graph->head[e]] * width + graph->place[graph->head[f]]] +=
            graph->place[graph->tail[e]] > graph->place[graph->tail[f]];
  return matrix;
}

static int least_sum(const int32_t *matrix, int n) {
  int *least = ints_filled(1 << n, INT32_MAX);
  least[0] = 0;
  for (int set = 0; set < 1 << n; set++)
    for (int v = 0; v < n; v++) {
      if (set >> v & 1) continue;
      int sum = least[set];
      for (int u = 0; u < n; u++) sum += (set >> u & 1) * matrix[u * n + v];
      least[set | 1 << v] = min_int(least[set | 1 << v], sum);
    }
  int result = least[(1 << n) - 1];
  free(least);
  return result;
}

START_TEST(penalties_match_the_definition) {
  for (int seed = 0; seed < 100; seed++) {
    int side = seed % 2;
    LevelGraph graph = two_levels(seed, side, 2 + seed % 9, 12, 1 + seed % 40);
    Fans fans = fans_new(&graph, side);
    int *all = ints_counting(fans.count);
    int32_t *crossings = crossing_matrix(&graph, side);
    int32_t *penalties = penalty_matrix(&fans, all, fans.count);
    for (int u = 0; u < fans.count; u++)
      for (int v = 0; v < fans.count; v++) {
        int a = fans.twins.items[fans.twins.start[u]], b = fans.twins.items[fans.twins.start[v]];
        int expected = (crossings[a * 12 + b] - crossings[b * 12 + a]) *
                       group_size(&fans.twins, u) * group_size(&fans.twins, v);
        ck_assert(penalties[u * fans.count + v] == expected &&
                  fan_penalty(&fans, u, v) == expected);
      }
    free(all);
    free(crossings);
    free(penalties);
    fans_free(&fans);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(small_graphs_are_solved_exactly_and_keep_their_ties) {
  for (int seed = 0; seed < 300; seed++) {
    int side = seed % 2, width = 1 + seed % 11;
    LevelGraph graph = two_levels(seed, side, 1 + seed % 13, width, seed % 50);
    int32_t *crossings = crossing_matrix(&graph, side);
    int *before = COPY(int, graph.place, graph.vertex_count), *row = level_row(&graph, side);
    order_free_level(&graph, side, &DEFAULT_SEARCH);
    ck_assert_int_eq(count_gap_crossings(&graph, 0), least_sum(crossings, width));
    for (int v = 0; v < graph.node_count; v++)
      if (graph.level[v] != side || group_size(side ? &graph.up : &graph.down, v) == 0)
        ck_assert(graph.place[v] == before[v]);
    for (int i = 1; i < width; i++) {
      int a = before[row[i - 1]], b = before[row[i]];
      bool both_moved = a != i - 1 && b != i;
      if (a > b && both_moved) ck_assert(crossings[a * width + b] < crossings[b * width + a]);
    }
    free(before);
    free(crossings);
    level_graph_free(&graph);
  }
}
END_TEST

/* Random penalties make one large strong component, which graphs of this size seldom do. */
START_TEST(annealing_reaches_the_optimum) {
  enum { N = 15 };
  for (int seed = 0; seed < 12; seed++) {
    Random random = random_seeded(seed, 0);
    int32_t entries[N * N] = {0};
    for (int u = 0; u < N; u++)
      for (int v = 0; v < u; v++)
        entries[v * N + u] = -(entries[u * N + v] = random_below(&random, 9) - 4);
    int order[N], sum = 0;
    order_by_penalties(&(Penalties){N, entries}, 30000, &DEFAULT_SEARCH, order);
    for (int j = 0; j < N; j++)
      for (int i = 0; i < j; i++) sum += entries[order[i] * N + order[j]];
    ck_assert_int_eq(sum, least_sum(entries, N));
  }
}
END_TEST

static LevelGraph solved(int nodes, Search search) {
  LevelGraph graph = two_levels(1, 1, nodes, nodes, 4 * nodes);
  order_free_level(&graph, 1, &search);
  return graph;
}

START_TEST(threads_and_a_poorer_search_change_nothing) {
  LevelGraph one = solved(300, DEFAULT_SEARCH);
  LevelGraph two = solved(300, (Search){DEFAULT_EFFORT, .seed = 1, .threads = 2});
  size_t bytes = one.vertex_count * sizeof(int);
  ck_assert_mem_eq(one.place, two.place, bytes);
  order_free_level(&two, 1, &(Search){.effort = 0, .seed = 2, .threads = 1});
  ck_assert_mem_eq(one.place, two.place, bytes);
  level_graph_free(&one);
  level_graph_free(&two);
}
END_TEST

/* At effort 0 this graph takes several windows; past the deadline only barycenters count. */
START_TEST(windows_come_close_to_the_lower_bound) {
  enum { N = 900 };
  LevelGraph graph = solved(N, (Search){.effort = 0, .threads = 1});
  LevelGraph hurried = solved(N, (Search){.threads = 1, .deadline = 1e-9});
  int32_t *crossings = crossing_matrix(&graph, 1);
  int64_t bound = 0;
  for (int u = 0; u < N; u++)
    for (int v = 0; v < u; v++) bound += min_int(crossings[u * N + v], crossings[v * N + u]);
  ck_assert_int_le(count_gap_crossings(&graph, 0), bound * 1.01);
  ck_assert_int_gt(count_gap_crossings(&hurried, 0), bound * 1.01);
  ck_assert_int_le(count_gap_crossings(&hurried, 0), bound * 1.05);
  free(crossings);
  level_graph_free(&graph);
  level_graph_free(&hurried);
}
END_TEST

START_TEST(the_tool_keeps_the_fixed_level_and_the_ordering) {
  const char *names = "sugi-sift --fix=0 | gvpr 'N { printf(\"%s%s \", $.name, $.sugi_order) }'";
  ck_assert_str_eq(shell_ok(names, "digraph { node [sugi_level=0] a b node [sugi_level=1] x y z "
                                   "b -> x; a -> z }"),
                   "a0 b1 x2 y1 z0 ");
  ck_assert_str_eq(shell_ok(names, "digraph { ordering=out node [sugi_level=0] a b "
                                   "node [sugi_level=1] x y a -> x; a -> y; b -> x }"),
                   "a0 b1 x0 y1 ");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, penalties_match_the_definition);
  tcase_add_test(tests, small_graphs_are_solved_exactly_and_keep_their_ties);
  tcase_add_test(tests, annealing_reaches_the_optimum);
  tcase_add_test(tests, threads_and_a_poorer_search_change_nothing);
  tcase_add_test(tests, windows_come_close_to_the_lower_bound);
  tcase_add_test(tests, the_tool_keeps_the_fixed_level_and_the_ordering);
}
