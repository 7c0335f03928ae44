/* Long cycles, against an exhaustive search. */
#include "base/numbers.h"
#include "graph/long_cycles.h"
#include "support/random_graphs.h"
#include "support/suite.h"

enum { NODES = 8, EDGES = 15, GRAPHS = 200 };

/* The most edges of a cycle that goes on from `node` back to `start`, within the span left. */
static int longest_from(const Digraph *graph, const int *span, int start, int node, int left,
                        unsigned seen) {
  int longest = -NODES;
  for (int e = 0; e < graph->edge_count; e++) {
    int head = graph->head[e];
    if (graph->tail[e] != node || span[e] <= 0 || span[e] > left) continue;
    if (head == start) longest = max_int(longest, 1);
    if (head != start && !(seen >> head & 1))
      longest = max_int(
          longest, 1 + longest_from(graph, span, start, head, left - span[e], seen | 1U << head));
  }
  return longest;
}

static void check_cycle(const Digraph *graph, const int *span, int most, const IntList *cycle) {
  unsigned seen = 0;
  ck_assert_int_ge(cycle->count, 3);
  for (int i = 0; i < cycle->count; i++) {
    int e = cycle->items[i];
    ck_assert_int_eq(graph->head[e], graph->tail[cycle->items[(i + 1) % cycle->count]]);
    ck_assert_int_ge(graph->tail[e], graph->tail[cycle->items[0]]);
    ck_assert(span[e] > 0 && !(seen >> graph->tail[e] & 1));
    seen |= 1U << graph->tail[e];
    most -= span[e];
  }
  ck_assert_int_ge(most, 0);
}

START_TEST(small_graphs_get_their_longest_cycle) {
  int with_cycle = 0, missed = 0;
  for (int seed = 0; seed < GRAPHS; seed++) {
    Random random = random_seeded(seed, _i);
    Digraph graph = random_digraph(&random, NODES, EDGES);
    int span[EDGES], most = _i ? 9 : NODES, longest = 0;
    for (int e = 0; e < EDGES; e++) span[e] = _i ? random_below(&random, 8) % 4 + (e % 2) : 1;
    for (int v = 0; v < NODES; v++)
      longest = max_int(longest, longest_from(&graph, span, v, v, most, 0));
    Cycles cycles = long_cycles(&graph, _i ? span : NULL, most);
    for (int c = 0; c < cycles.count; c++) check_cycle(&graph, span, most, &cycles.edges[c]);
    with_cycle += longest >= 3;
    missed += longest >= 3 && (cycles.count == 0 || cycles.edges[0].count < longest);
    cycles_free(&cycles);
    digraph_free(&graph);
  }
  ck_assert_int_gt(with_cycle, GRAPHS / 3);
  ck_assert_int_le(missed, with_cycle / 50);
}
END_TEST

START_TEST(a_long_ring_is_found_among_its_skips) {
  enum { N = 3000 };
  int tail[2 * N], head[2 * N];
  for (int e = 0; e < 2 * N; e++) {
    tail[e] = e % N;
    head[e] = (e + 2 - e / N) % N;
  }
  Digraph graph = digraph_new(N, 2 * N, tail, head);
  Cycles cycles = long_cycles(&graph, NULL, N);
  ck_assert_int_eq(cycles.count, 1);
  ck_assert_int_ge(cycles.edges[0].count, N - N / 100);
  cycles_free(&cycles);
  digraph_free(&graph);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, small_graphs_get_their_longest_cycle, 0, 2);
  tcase_add_test(tests, a_long_ring_is_found_among_its_skips);
}
