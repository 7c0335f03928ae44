/* sugi-upward through real pipes. */
#include "base/text.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/upward_graphs.h"

#include <string.h>

enum { LEVELS = 5, BACKWARD = 8, CROSSINGS = 9 };

/* A column of sugi-stat, summed over the graphs. */
static long total(const char *command, int column, const char *input) {
  Text line = {0};
  text_add_format(&line, "%s | sugi-stat | awk -F'\t' '{ sum += $%d } END { print sum }'", command,
                  column);
  long sum = strtol(shell_ok(line.bytes, input), NULL, 10);
  text_free(&line);
  return sum;
}

static void add_graph(Text *stream, Digraph graph) {
  char *dot = digraph_as_dot(&graph);
  text_add(stream, dot);
  free(dot);
  digraph_free(&graph);
}

static Text random_dags(int count, int node_count, int edge_count) {
  Random random = random_seeded(7, 0);
  Text stream = {0};
  for (int i = 0; i < count; i++)
    add_graph(&stream, random_connected_dag(&random, node_count, edge_count));
  return stream;
}

START_TEST(upward_planar_graphs_get_no_crossing_at_any_effort) {
  Random random = random_seeded(1, 0);
  Text stream = {0};
  for (int i = 0; i < 25; i++) add_graph(&stream, random_upward_planar(&random, 5 + 4 * i, 3));
  add_graph(&stream, random_upward_planar(&random, 1500, 3));
  ck_assert_int_eq(total("sugi-upward --effort=0", CROSSINGS, stream.bytes), 0);
  ck_assert_int_eq(total("sugi-upward --no-refine --runs=1", CROSSINGS, stream.bytes), 0);
  text_free(&stream);
}
END_TEST

START_TEST(more_runs_and_refining_beat_fixed_levels) {
  Text stream = random_dags(8, 40, 56);
  long layered = total("sugi-level | sugi-sift", CROSSINGS, stream.bytes);
  long one = total("sugi-upward --no-refine --runs=1", CROSSINGS, stream.bytes);
  long many = total("sugi-upward --no-refine --runs=20", CROSSINGS, stream.bytes);
  long refined = total("sugi-upward", CROSSINGS, stream.bytes);
  ck_assert_int_lt(many, one);
  ck_assert_int_lt(refined, many);
  ck_assert_int_lt(2 * refined, layered);
  text_free(&stream);
}
END_TEST

START_TEST(any_graph_is_drawn_with_the_counted_crossings) {
  Random random = random_seeded(2, 0);
  Text stream = {0};
  text_add(&stream,
           "digraph {} graph { a } digraph { a -> a } graph { a -- b a -- b b -- c -- a }");
  for (int i = 0; i < 12; i++) add_graph(&stream, random_digraph(&random, 3 + 2 * i, 4 * i));
  const char *ordered = shell_ok("sugi-upward", stream.bytes);
  shell_ok("sugi-stat --check", ordered);
  ck_assert_int_eq(total("cat", BACKWARD, ordered), total("sugi-level", BACKWARD, stream.bytes));
  PictureReport picture = inspect_picture(shell_ok("sugi-coord", ordered));
  ck_assert_int_eq(picture_faults(picture), 0);
  ck_assert_int_eq(picture.crossings, total("cat", CROSSINGS, ordered));
  text_free(&stream);
}
END_TEST

START_TEST(threads_change_nothing_and_seeds_do) {
  Text stream = random_dags(3, 30, 55);
  const char *one = shell_ok("sugi-upward --effort=6 -j1", stream.bytes);
  ck_assert(strcmp(one, shell_ok("sugi-upward --effort=6 -j3", stream.bytes)) == 0);
  ck_assert(strcmp(one, shell_ok("sugi-upward --effort=6 --seed=2", stream.bytes)) != 0);
  text_free(&stream);
}
END_TEST

START_TEST(lengths_weights_and_loose_edges_are_honoured) {
  ck_assert_int_eq(total("sugi-upward", LEVELS, "digraph { a -> b [minlen=3] b -> c }"), 5);
  ck_assert_int_eq(total("sugi-upward", LEVELS, "digraph { a -> b [minlen=0] }"), 2);
  const char *pulled = "digraph { a -> b -> c -> d; a -> x; x -> d [weight=5] }";
  ck_assert_str_eq(shell_ok("sugi-upward | gvpr 'N [name == \"x\"] { print(sugi_level) }'", pulled),
                   "2\n");
  const char *loose = "digraph { c -> a [constraint=false, weight=9] a -> b -> c }";
  ck_assert_str_eq(shell_ok("sugi-upward | gvpr 'N { printf(\"%s\", sugi_level) }'", loose), "201");
}
END_TEST

START_TEST(branches_follow_their_ports) {
  PictureReport report = inspect_picture(shell_ok(
      "sugi-upward | sugi-coord", "digraph { node [shape=record, label=\"<t>true|<f>false\"] "
                                  "a:t -> b a:f -> c b:f -> d b:t -> e c:t -> f c:f -> g }"));
  ck_assert_int_eq(report.crossings + picture_faults(report), 0);
}
END_TEST

START_TEST(the_root_starts_the_flow) {
  const char *levels = "sugi-upward --root=c | gvpr 'N { printf(\"%s\", sugi_level) }'";
  ck_assert_str_eq(shell_ok(levels, "digraph { a -> b -> c -> a }"), "120");
  ck_assert_str_eq(shell_ok(levels, "graph { a -- b -- c }"), "210");
  shell_fails("sugi-upward --root=z", "digraph { a }", 1, "there is no node \"z\"");
  shell_fails("sugi-upward --runs=0", "digraph { a }", 2, "--runs");
}
END_TEST

static const char *const CONSTRAINED = "digraph { ordering=out; subgraph cluster_x { a -> b } { "
                                       "rank=same; b; c } b -> c; a -> {e d} }";

START_TEST(clusters_ranks_and_ordering_are_honoured) {
  Outcome done = shell_succeeds("sugi-upward", CONSTRAINED);
  ck_assert_str_eq(done.err, "");
  ck_assert_ptr_null(strstr(done.out, "sugi_clusters"));
  ck_assert_str_eq(shell_ok("gvpr 'N { printf(\"%s%s \", sugi_level, sugi_order) }'", done.out),
                   "00 10 11 12 13 ");
  ck_assert_ptr_nonnull(
      strstr(shell_ok("sugi-coord | sed -n '/subgraph cluster_x/,/}/p'", done.out), "bb="));
}
END_TEST

START_TEST(the_plain_method_warns_once_of_what_it_ignores) {
  Outcome done = shell_succeeds("sugi-upward --no-refine", CONSTRAINED);
  ck_assert_ptr_nonnull(strstr(done.err, "--no-refine ignores rank, ordering and clusters"));
  ck_assert_str_eq(strchr(done.err, '\n'), "\n");
  ck_assert_ptr_nonnull(strstr(done.out, "subgraph cluster_x"));
  ck_assert_ptr_nonnull(strstr(done.out, "sugi_clusters=ignored"));
  ck_assert_int_eq(total("cat", LEVELS, done.out), 3);
  ck_assert_str_eq(shell_succeeds("sugi-upward --no-refine", "digraph { a -> b }").err, "");
}
END_TEST

START_TEST(max_levels_bounds_the_height) {
  Text stream = random_dags(1, 40, 64);
  long layered = total("sugi-level", LEVELS, stream.bytes);
  ck_assert_int_gt(total("sugi-upward", LEVELS, stream.bytes), layered);
  const char *low = shell_ok("sugi-upward --max-levels=1x", stream.bytes);
  ck_assert_int_le(total("cat", LEVELS, low), layered);
  ck_assert_int_eq(total("cat", BACKWARD, low), 0);
  ck_assert_int_lt(total("cat", CROSSINGS, low),
                   total("sugi-level | sugi-sift", CROSSINGS, stream.bytes));
  shell_fails("sugi-upward --max-levels=2", "digraph { a -> b -> c }", 1, "needs 3");
  shell_fails("sugi-upward --max-levels=2 --no-refine", "digraph { a }", 2, "--no-refine");
  text_free(&stream);
}
END_TEST

START_TEST(verbose_reports_the_search) {
  Outcome done = shell_succeeds("sugi-upward -v --runs=3", "digraph k { s -> {a b c} -> {x y} }");
  ck_assert_ptr_nonnull(
      strstr(done.err, "planarization won, 1 edge left out, 1 crossing, fallback used in 0 of 3"));
  Text large = random_dags(1, 220, 400);
  done = shell_succeeds("sugi-upward -v --effort=2", large.bytes);
  ck_assert_ptr_nonnull(strstr(done.err, "the layered start won"));
  ck_assert_ptr_null(strstr(done.err, "left out"));
  text_free(&large);
}
END_TEST

START_TEST(a_large_graph_is_no_worse_than_layered_and_not_much_taller) {
  Text stream = random_dags(1, 220, 400);
  const char *layered = shell_ok("sugi-level --effort=2 | sugi-sift --effort=2", stream.bytes);
  Outcome done = shell_succeeds("sugi-upward --effort=2", stream.bytes);
  ck_assert_str_eq(done.err, "");
  ck_assert_int_lt(total("cat", CROSSINGS, done.out), total("cat", CROSSINGS, layered));
  ck_assert_int_le(total("cat", LEVELS, done.out), 2 * total("cat", LEVELS, layered));
  text_free(&stream);
}
END_TEST

START_TEST(a_graph_beyond_the_effort_or_the_time_says_so) {
  Text stream = random_dags(1, 1500, 3600);
  text_add(&stream, "digraph { a -> b [constraint=false] }");
  Outcome done = shell_succeeds("sugi-upward --effort=0", stream.bytes);
  ck_assert_ptr_nonnull(strstr(done.err, "too large for --effort=0"));
  ck_assert_int_le(total("cat", CROSSINGS, done.out),
                   total("sugi-level --effort=0 | sugi-sift --effort=0", CROSSINGS, stream.bytes));
  done = shell_succeeds("sugi-upward --effort=9 --time-limit=0.001", stream.bytes);
  ck_assert_ptr_nonnull(strstr(done.err, "the time limit ended the search"));
  ck_assert_int_eq(total("cat", BACKWARD, done.out), 0);
  text_free(&stream);
}
END_TEST

START_TEST(a_long_chain_needs_no_deep_stack) {
  Text chain = {0};
  text_add(&chain, "digraph { 0 -> 100000\n");
  for (int i = 0; i < 100000; i++) text_add_format(&chain, "%d -> %d\n", i, i + 1);
  text_add(&chain, "}");
  ck_assert_ptr_nonnull(
      strstr(shell_ok("sugi-upward | sed -n 1,9p", chain.bytes), "sugi_levels=100001"));
  text_free(&chain);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, upward_planar_graphs_get_no_crossing_at_any_effort);
  tcase_add_test(tests, more_runs_and_refining_beat_fixed_levels);
  tcase_add_test(tests, any_graph_is_drawn_with_the_counted_crossings);
  tcase_add_test(tests, threads_change_nothing_and_seeds_do);
  tcase_add_test(tests, lengths_weights_and_loose_edges_are_honoured);
  tcase_add_test(tests, branches_follow_their_ports);
  tcase_add_test(tests, the_root_starts_the_flow);
  tcase_add_test(tests, clusters_ranks_and_ordering_are_honoured);
  tcase_add_test(tests, the_plain_method_warns_once_of_what_it_ignores);
  tcase_add_test(tests, max_levels_bounds_the_height);
  tcase_add_test(tests, verbose_reports_the_search);
  tcase_add_test(tests, a_large_graph_is_no_worse_than_layered_and_not_much_taller);
  tcase_add_test(tests, a_graph_beyond_the_effort_or_the_time_says_so);
  tcase_add_test(tests, a_long_chain_needs_no_deep_stack);
}
