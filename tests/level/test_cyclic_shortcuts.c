/* sugi-level --shortcuts, and the streams of format 2 that it writes. */
#include "base/numbers.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define LEVEL "sugi-level --style=cyclic --shortcuts"
#define RING "a -> b -> c -> d -> e -> a "

static LevelGraph levels_of(const char *command, const char *graph) {
  Document *document = parse_document(shell_ok(command, graph));
  bool *placed;
  LevelGraph levels = annotations_read_partial_order(document, &placed);
  free(placed);
  document_free(document);
  return levels;
}

static int signed_span(const LevelGraph *graph, int edge) {
  return (graph->segment_start[edge + 1] - graph->segment_start[edge]) *
         (runs_backward(graph, edge) ? -1 : 1);
}

static const struct {
  const char *options, *graph;
  int levels;
  const char *spans; /* of the edges as written; negative backwards */
} CASES[] = {
    {"", RING, 5, "1 1 1 1 1"},
    {"", RING "c -> b", 5, "1 1 1 1 1 -1"},
    {"", RING "a -> c", 5, "1 1 1 1 1 2"},
    {"", RING "b -> pause -> b", 5, "1 1 1 1 1 0 0"},
    {"", RING "new -> ready -> a  d -> failed -> gone", 5, "1 1 1 1 1 0 0 0 0"},
    {"", RING "b -> x -> d", 5, "1 1 1 1 1 1 1"},
    {"", "a -> b -> c -> a  b -> a", 3, "1 1 1 -1"},
    /* A long lead-in gets more levels, and covers no more than half of them. */
    {"", RING "p -> q -> r -> s -> t -> a", 10, "2 2 2 2 2 1 1 1 1 1"},
    /* The second loop does not go round. */
    {"", RING "c -> x -> y -> z -> x", 10, "2 2 2 2 2 1 1 1 -2"},
    /* Without a cycle the ring stays open. */
    {"", "a -> b -> c  c -> b", 4, "1 1 -1"},
    {" --levels=10", RING "c -> b", 10, "2 2 2 2 2 -2"},
};

START_TEST(edges_take_the_short_way) {
  Text command = {0}, graph = {0}, spans = {0};
  text_add_format(&command, LEVEL "%s", CASES[_i].options);
  text_add_format(&graph, "digraph { %s }", CASES[_i].graph);
  LevelGraph levels = levels_of(command.bytes, graph.bytes);
  for (int e = 0; e < levels.edge_count; e++)
    text_add_format(&spans, e ? " %d" : "%d", signed_span(&levels, e));
  ck_assert_str_eq(spans.bytes, CASES[_i].spans);
  ck_assert_int_eq(levels.level_count, CASES[_i].levels);
  ck_assert_int_eq(levels.level[0], 0);
  level_graph_free(&levels);
  text_free(&command);
  text_free(&graph);
  text_free(&spans);
}
END_TEST

START_TEST(the_root_is_on_level_0) {
  LevelGraph levels = levels_of(LEVEL " --root=c", "digraph { " RING "c -> b }");
  ck_assert_int_eq(levels.level[2], 0);
  level_graph_free(&levels);
}
END_TEST

START_TEST(any_graph_gets_a_valid_stream) {
  Text graphs = {0};
  text_add(&graphs, "digraph {} digraph { a } digraph { a -> a } graph { a -- b -- a }");
  for (int seed = 0; seed < 30; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_digraph(&random, 2 + seed, 1 + seed * (2 + seed % 3) / 2);
    char *text = digraph_as_dot(&graph);
    text_add(&graphs, text);
    free(text);
    digraph_free(&graph);
  }
  static const char *const counts[] = {"", "--levels=1", "--levels=2", "--levels=3", "--levels=40"};
  for (int i = 0; i < COUNT_OF(counts); i++)
    shell_ok(formatted(LEVEL " %s | sugi-sift --effort=0 | sugi-stat --check", counts[i]),
             graphs.bytes);
  text_free(&graphs);
}
END_TEST

START_TEST(only_a_shortcut_makes_format_2) {
  ck_assert_ptr_nonnull(strstr(shell_ok(LEVEL, "digraph { " RING "}"), "sugi_format=1"));
  const char *step_back = "digraph { " RING "c -> b }";
  ck_assert_ptr_nonnull(
      strstr(shell_ok(LEVEL " | sugi-sift | sugi-cyclic-coord", step_back), "sugi_format=2"));
  static const char *const later[] = {LEVEL " | sugi-level --style=cyclic", LEVEL " | sugi-level",
                                      LEVEL " | sugi-upward"};
  for (int i = 0; i < COUNT_OF(later); i++) {
    const char *stream = shell_ok(later[i], step_back);
    ck_assert(strstr(stream, "sugi_format=1") && !strstr(stream, "sugi_shortcut"));
  }
}
END_TEST

/* These files never change. */
START_TEST(streams_of_format_2_are_read) {
  shell_ok("cd tests/streams/format-2; sugi-stat --check *.gv && sugi-sift level.gv >/dev/null && "
           "diff <(sugi-stat *.gv | cut -f 1-14 | sort) <(sort figures.tsv) >&2",
           "");
  PictureReport report = inspect_picture(
      shell_ok("cd tests/streams/format-2; sugi-cyclic-coord sift.gv coord.gv by-hand.gv", ""));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.crossings, 1);
}
END_TEST

#define BY_HAND(graph, value)                                                                      \
  "digraph { " graph " node [sugi_level=0] a -> b [sugi_shortcut=" value "] }"

START_TEST(mistakes_are_named) {
  shell_fails("sugi-level --shortcuts", "", 2, "--style=cyclic");
  shell_fails("sugi-sift", BY_HAND("sugi_style=cyclic", "true"), 1, "needs sugi_format=2");
  shell_fails("sugi-sift", BY_HAND("sugi_style=cyclic sugi_format=2", "yes"), 1,
              "neither true nor false");
  shell_fails("sugi-stat --check", BY_HAND("sugi_format=2", "true"), 1,
              "belongs to the cyclic style");
}
END_TEST

START_TEST(chains_hang_on_one_side) {
  LevelGraph levels = levels_of(LEVEL " | sugi-sift",
                                "digraph { " RING "in -> a  b -> out  c -> p -> c  q -> r -> d }");
  for (int v = 1; v < 4; v++) ck_assert_int_eq(levels.place[v] == 0, levels.place[0] == 0);
  level_graph_free(&levels);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, edges_take_the_short_way, 0, COUNT_OF(CASES));
  tcase_add_test(tests, the_root_is_on_level_0);
  tcase_add_test(tests, any_graph_gets_a_valid_stream);
  tcase_add_test(tests, only_a_shortcut_makes_format_2);
  tcase_add_test(tests, streams_of_format_2_are_read);
  tcase_add_test(tests, mistakes_are_named);
  tcase_add_test(tests, chains_hang_on_one_side);
}
