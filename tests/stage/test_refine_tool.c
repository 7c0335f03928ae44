/* sugi-refine through real pipes. */
#include "base/text.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/upward_graphs.h"

#include <string.h>

#define SIFTED "sugi-level | sugi-sift"
#define REFINED SIFTED " | sugi-refine"
/* On two levels its cycle must cross itself. */
#define ZIGZAG "a -> x; b -> x; b -> y; c -> y; c -> z; a -> z;"

enum { LEVELS = 5, CROSSINGS = 9 };

static long total(const char *command, int column, const char *input) {
  Text line = {0};
  text_add_format(&line, "%s | sugi-stat | awk -F'\t' '{ sum += $%d } END { print sum }'", command,
                  column);
  long sum = strtol(shell_ok(line.bytes, input), NULL, 10);
  text_free(&line);
  return sum;
}

static long level_of(const char *node, const char *stream) {
  Text line = {0};
  text_add_format(&line, "gvpr 'N [name == \"%s\"] { print(sugi_level) }'", node);
  long level = strtol(shell_ok(line.bytes, stream), NULL, 10);
  text_free(&line);
  return level;
}

static Text random_dags(int count, int node_count, int edge_count) {
  Random random = random_seeded(7, 0);
  Text stream = {0};
  for (int i = 0; i < count; i++) {
    Digraph graph = random_connected_dag(&random, node_count, edge_count);
    char *dot = digraph_as_dot(&graph);
    text_add(&stream, dot);
    free(dot);
    digraph_free(&graph);
  }
  return stream;
}

START_TEST(it_removes_the_crossings_that_levels_force) {
  ck_assert_int_eq(total(SIFTED, CROSSINGS, "digraph {" ZIGZAG "}"), 2);
  Outcome done = shell_succeeds(REFINED " -v", "digraph g {" ZIGZAG "}");
  ck_assert_ptr_nonnull(strstr(done.err, "crossings from 2 to 0, levels from 2 to 3"));
  Text stream = random_dags(6, 40, 56);
  const char *sifted = shell_ok(SIFTED, stream.bytes), *refined = shell_ok("sugi-refine", sifted);
  shell_ok("sugi-stat --check", refined);
  ck_assert_int_lt(5 * total("cat", CROSSINGS, refined), 3 * total("cat", CROSSINGS, sifted));
  PictureReport picture = inspect_picture(shell_ok("sugi-coord", refined));
  ck_assert_int_eq(picture_faults(picture), 0);
  ck_assert_int_eq(picture.crossings, total("cat", CROSSINGS, refined));
  text_free(&stream);
}
END_TEST

START_TEST(a_drawing_with_no_crossing_comes_back_unchanged) {
  const char *sifted =
      shell_ok("sugi-level --method=longest-path | sugi-sift",
               "digraph {} graph { a } digraph { r -> a -> b -> c; r -> z; q -> q }");
  ck_assert_str_eq(shell_ok("sugi-refine", sifted), sifted);
}
END_TEST

START_TEST(siblings_stay_on_their_row_and_as_written) {
  const char *refined = shell_ok(REFINED, "digraph {" ZIGZAG "x -> {p q r s} }");
  ck_assert_int_eq(total("cat", CROSSINGS, refined), 0);
  ck_assert_str_eq(
      shell_ok(
          "gvpr 'N [name == \"[pqrs]\"] { print(sugi_level, \" \", sugi_order, \" \", name) }' | "
          "sort -n -k2 | awk '{ printf \"%s\", $1 == last || NR == 1 ? $3 : \"?\"; last = $1 }'",
          refined),
      "pqrs");
}
END_TEST

START_TEST(max_levels_is_a_hard_bound) {
  Text stream = random_dags(1, 40, 64);
  const char *sifted = shell_ok(SIFTED, stream.bytes);
  long levels = total("cat", LEVELS, sifted), usual = total("sugi-refine", LEVELS, sifted);
  ck_assert(levels < usual && 2 * usual <= 3 * levels + 2);
  ck_assert_int_le(total("sugi-refine --max-levels=1x", LEVELS, sifted), levels);
  ck_assert_int_eq(total(REFINED " --max-levels=2", CROSSINGS, "digraph {" ZIGZAG "}"), 2);
  ck_assert_int_eq(total(REFINED " | sugi-refine --max-levels=2", LEVELS, "digraph {" ZIGZAG "}"),
                   2);
  shell_fails(REFINED " --max-levels=3", "digraph g { a -> b [minlen=3] }", 1,
              "allows 3 levels, but graph \"g\" needs 4");
  text_free(&stream);
}
END_TEST

START_TEST(rank_sets_and_the_root_stay_where_they_were_put) {
  const char *refined =
      shell_ok(REFINED, "digraph {" ZIGZAG "{ rank=same; a; b } { rank=sink; z } }");
  ck_assert_int_eq(level_of("a", refined), level_of("b", refined));
  ck_assert(level_of("z", refined) > level_of("x", refined) &&
            level_of("z", refined) > level_of("y", refined));
  static const char *const roots[] = {"a", "b", "c"};
  for (int i = 0; i < 3; i++) {
    Text command = {0};
    text_add_format(&command, "sugi-level --root=%s | sugi-sift | sugi-refine | sugi-refine",
                    roots[i]);
    refined = shell_ok(command.bytes, "digraph {" ZIGZAG "}");
    ck_assert_int_eq(total("cat", CROSSINGS, refined), 0);
    ck_assert_int_eq(level_of(roots[i], refined), 0);
    text_free(&command);
  }
}
END_TEST

START_TEST(clusters_keep_their_boxes_and_ignored_ones_stay_ignored) {
  const char *graph = "digraph {" ZIGZAG "subgraph cluster_1 { a x } subgraph cluster_2 { c y } }";
  const char *refined = shell_ok(REFINED, graph);
  ck_assert_int_lt(total("cat", CROSSINGS, refined), total(SIFTED, CROSSINGS, graph));
  ck_assert_int_eq(picture_faults(inspect_picture(shell_ok("sugi-coord", refined))), 0);
  ck_assert_ptr_nonnull(
      strstr(shell_ok(REFINED " -Gsugi_clusters=ignored", graph), "sugi_clusters=ignored"));
}
END_TEST

START_TEST(threads_change_nothing_and_seeds_do) {
  Random random = random_seeded(3, 0);
  Text text = {0};
  text_add(&text, "digraph {");
  for (int e = 0; e < 240; e++)
    text_add_format(&text, " %d -> %d", e % 6 * 100 + random_below(&random, 22),
                    e % 6 * 100 + random_below(&random, 22));
  text_add(&text, "}");
  const char *sifted = shell_ok(SIFTED, text.bytes), *one = shell_ok("sugi-refine -j1", sifted);
  ck_assert(strcmp(one, shell_ok("sugi-refine -j3", sifted)) == 0);
  ck_assert(strcmp(one, shell_ok("sugi-refine --seed=2", sifted)) != 0);
  text_free(&text);
}
END_TEST

START_TEST(a_graph_beyond_the_effort_still_gains) {
  Text stream = random_dags(1, 1500, 2600);
  const char *sifted = shell_ok("sugi-level | sugi-sift --effort=0", stream.bytes);
  ck_assert_int_lt(total("sugi-refine --effort=1", CROSSINGS, sifted),
                   total("cat", CROSSINGS, sifted));
  ck_assert_int_le(total("sugi-refine --effort=9 --time-limit=0.001", CROSSINGS, sifted),
                   total("cat", CROSSINGS, sifted));
  text_free(&stream);
}
END_TEST

START_TEST(bad_input_and_usage_are_named) {
  shell_fails("sugi-refine", "digraph { a -> b }", 1, "run sugi-level and sugi-sift first");
  shell_fails("sugi-level | sugi-refine", "digraph { a -> b }", 1, "run sugi-sift first");
  shell_fails("sugi-level --style=radial | sugi-sift | sugi-refine", "digraph { a -> b }", 1,
              "radial style");
  static const char *const limits[] = {
      "sugi-refine --max-levels=0", "sugi-refine --max-levels=2.5", "sugi-refine --max-levels=0.5x",
      "sugi-refine --max-levels=nanx", "sugi-refine --max-levels=x"};
  for (int i = 0; i < 5; i++) shell_fails(limits[i], "digraph { a }", 2, "--max-levels");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, it_removes_the_crossings_that_levels_force);
  tcase_add_test(tests, a_drawing_with_no_crossing_comes_back_unchanged);
  tcase_add_test(tests, siblings_stay_on_their_row_and_as_written);
  tcase_add_test(tests, max_levels_is_a_hard_bound);
  tcase_add_test(tests, rank_sets_and_the_root_stay_where_they_were_put);
  tcase_add_test(tests, clusters_keep_their_boxes_and_ignored_ones_stay_ignored);
  tcase_add_test(tests, threads_change_nothing_and_seeds_do);
  tcase_add_test(tests, a_graph_beyond_the_effort_still_gains);
  tcase_add_test(tests, bad_input_and_usage_are_named);
}
