/* Cyclic leveling against brute force, and its choice of the number of levels. */
#include "base/memory.h"
#include "base/text.h"
#include "level/cyclic/levels.h"
#include "level/cyclic/span.h"
#include "oracle/cyclic_rings.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

START_TEST(small_graphs_get_the_least_span) {
  int with_slack = 0;
  for (int seed = 0; seed < 150; seed++) {
    Random random = random_seeded(seed, 0);
    int n = 2 + seed % 6, k = 1 + seed % 5, root = seed % n, level[8];
    Digraph graph = random_digraph(&random, n, 1 + random_below(&random, 3 * n));
    ck_assert_int_eq(cyclic_levels(&graph, k, root, &DEFAULT_SEARCH, level), k);
    for (int v = 0; v < n; v++) ck_assert(level[v] >= 0 && level[v] < k);
    ck_assert_int_eq(level[root], 0);
    int least = least_cyclic_slack(&graph, k);
    ck_assert_int_eq(total_cyclic_slack(&graph, k, level), least);
    with_slack += least > 0;
    digraph_free(&graph);
  }
  ck_assert_int_gt(with_slack, 60);
}
END_TEST

START_TEST(the_search_reports_the_slack_of_its_levels) {
  Random random = random_seeded(1, 0);
  Digraph graph = random_digraph(&random, 150, 240);
  int *level = NEW(int, graph.node_count);
  int64_t before = total_cyclic_slack(&graph, 9, level);
  Search search = {.effort = 1};
  int64_t after = shorten_cyclic_spans(&graph, 9, &search, level);
  ck_assert_int_eq(after, total_cyclic_slack(&graph, 9, level));
  ck_assert_int_lt(after, before / 4);
  free(level);
  digraph_free(&graph);
}
END_TEST

static const struct {
  const char *options, *graph, *count, *levels;
} CASES[] = {
    {"", "digraph { a->b->c->d->e->a }", "5", "01234"},
    {"--root=c", "digraph { a->b->c->d->e->a }", "5", "34012"},
    {"--levels=9", "digraph { a->b->c->a }", "9", "036"},
    {"--levels=1", "digraph { a->b->c->a }", "1", "000"},
    {"--levels=2", "digraph { a->b->c->d->a }", "2", "0101"},
    {"", "digraph { a->b->c->d->a; a->c; b->b }", "4", "0123"},
    {"", "digraph { a->b->c->a; in->b; c->out }", "3", "01200"},
    {"", "digraph { a->b->c->d }", "4", "0123"},
    {"", "digraph { a->b->c->a; x; y; z }", "3", "012012"},
    {"", "digraph { {a A}->{b B}->{c C}->{a A} }", "3", "001122"},
    /* Each edge is on a cycle of four, but only five levels let the longest go round once. */
    {"", "digraph { a->b->c->d->e->a; a->c; c->e }", "5", "01234"},
    /* Three levels give the same span, but send two edges all the way round. */
    {"", "digraph { a->b->c->d->e->a; a->c->e->b->d->a }", "5", "01234"},
    {"", "digraph { a->a }", "1", "0"},
    {"", "digraph { }", "1", ""},
};

START_TEST(levels_follow_the_cycles) {
  Text command = {0};
  text_add_format(&command, "sugi-level --style=cyclic %s", CASES[_i].options);
  Document *document = parse_document(shell_ok(command.bytes, CASES[_i].graph));
  ck_assert_str_eq(document_get(document, KIND_GRAPH, 0, "sugi_style"), "cyclic");
  ck_assert_str_eq(document_get(document, KIND_GRAPH, 0, "sugi_levels"), CASES[_i].count);
  text_clear(&command);
  for (int v = 0; v < document->graph.node_count; v++)
    text_add(&command, document_get(document, KIND_NODE, v, "sugi_level"));
  ck_assert_str_eq(text_string(&command), CASES[_i].levels);
  document_free(document);
  text_free(&command);
}
END_TEST

START_TEST(a_tangle_leaves_no_level_empty) {
  for (int seed = 0; seed < 4; seed++) {
    Random random = random_seeded(seed, 2);
    Digraph graph = random_digraph(&random, 100, 150);
    int level[100], load[100] = {0};
    int k = cyclic_levels(&graph, 0, -1, &(Search){.effort = 3}, level);
    for (int v = 0; v < graph.node_count; v++) load[level[v]]++;
    ck_assert_int_gt(k, 2);
    for (int l = 0; l < k; l++) ck_assert_int_gt(load[l], 0);
    digraph_free(&graph);
  }
}
END_TEST

START_TEST(a_long_cycle_needs_no_deep_stack) {
  enum { N = 100000 };
  int *tail = ints_counting(N), *head = NEW(int, N), *level = NEW(int, N);
  for (int v = 0; v < N; v++) head[v] = (v + 1) % N;
  Digraph graph = digraph_new(N, N, tail, head);
  ck_assert_int_eq(cyclic_levels(&graph, 0, -1, &DEFAULT_SEARCH, level), N);
  ck_assert(memcmp(level, tail, N * sizeof(int)) == 0);
  digraph_free(&graph);
  free(tail);
  free(head);
  free(level);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, small_graphs_get_the_least_span);
  tcase_add_test(tests, the_search_reports_the_slack_of_its_levels);
  tcase_add_loop_test(tests, levels_follow_the_cycles, 0, COUNT_OF(CASES));
  tcase_add_test(tests, a_tangle_leaves_no_level_empty);
  tcase_add_test(tests, a_long_cycle_needs_no_deep_stack);
}
