/* --aspect through the driver, judged by the size of the picture on the page. */
#include "base/text.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

/* A hub with 40 leaves, after the given statements. */
static const char *fan(const char *statements) {
  static Text dot;
  text_clear(&dot);
  text_add_format(&dot, "digraph { %s; hub -> {", statements);
  for (int leaf = 0; leaf < 40; leaf++) text_add_format(&dot, " n%d", leaf);
  text_add(&dot, " } }");
  return dot.bytes;
}

/* The picture must have no fault and no crossing. */
static double scale_on(Size page, const char *command, const char *source) {
  Document *drawn = parse_document(shell_ok(command, source));
  PictureReport report = inspect_document(drawn);
  ck_assert_int_eq(picture_faults(report) + report.crossings, 0);
  Size size = box_size(subgraph_box(drawn, 0));
  document_free(drawn);
  return min_double(page.width / size.width, page.height / size.height);
}

static const Size SLIDE = {4, 3};

START_TEST(a_wide_fan_gets_larger_text) {
  static const char *const variants[] = {
      "rankdir=TB",    "rankdir=BT; node [shape=box, label=\"a longer text\"]",
      "rankdir=LR",    "rankdir=RL; edge [label=x]",
      "splines=ortho", "subgraph cluster_a { n0 n1 n2 n3 n4 n5 n6 n7 n8 n9 }"};
  double plain = scale_on(SLIDE, "sugi -Tdot", fan(variants[_i]));
  ck_assert_double_gt(scale_on(SLIDE, "sugi --aspect=4:3 -Tdot", fan(variants[_i])), 1.8 * plain);
}
END_TEST

START_TEST(every_way_to_name_the_page_works) {
  double wanted = scale_on(SLIDE, "sugi --aspect=4:3 -Tdot", fan("x=y"));
  ck_assert_double_eq_tol(scale_on(SLIDE, "sugi --aspect=1.3333 -Tdot", fan("x=y")), wanted, 1e-4);
  ck_assert_double_eq(scale_on(SLIDE, "sugi -Tdot", fan("sugi_aspect=\"8:6\"")), wanted);
  ck_assert_double_eq(scale_on(SLIDE, "sugi -Tdot", fan("ratio=compress; size=\"4,3\"")), wanted);
  ck_assert_double_gt(scale_on(SLIDE, "sugi --style=upward --aspect=4:3 -Tdot", fan("x=y")),
                      0.9 * wanted);
}
END_TEST

START_TEST(constraints_hold) {
  Document *drawn = parse_document(
      shell_ok("sugi --aspect=4:3 -Tdot", fan("ordering=out; { rank=same; n5; n30 } "
                                              "{ rank=max; n7 } { rank=same; n12 -> n13 }")));
  ck_assert_int_eq(picture_faults(inspect_document(drawn)), 0);
  ck_assert_double_eq(node_centre(drawn, "n5").y, node_centre(drawn, "n30").y);
  ck_assert_double_eq(node_centre(drawn, "n12").y, node_centre(drawn, "n13").y);
  int above_last = 0;
  for (int v = 0; v < drawn->graph.node_count; v++) {
    double y = node_centre(drawn, node_name(drawn, v)).y;
    ck_assert(y >= node_centre(drawn, "n7").y && y <= node_centre(drawn, "hub").y);
    above_last += y > node_centre(drawn, "n7").y;
  }
  ck_assert_int_gt(above_last, 20);
  document_free(drawn);
}
END_TEST

START_TEST(components_are_packed_to_the_shape) {
  Text dot = {0};
  text_add_format(&dot, "digraph { %s", _i ? "pack=true;" : "");
  for (int i = 0; i < 24; i++) text_add_format(&dot, " a%d -> { b%d c%d };", i, i, i);
  text_add(&dot, "}");
  Document *drawn = parse_document(shell_ok("sugi --aspect=1:2 -Tdot", dot.bytes));
  ck_assert_int_eq(picture_faults(inspect_document(drawn)), 0);
  Size size = box_size(subgraph_box(drawn, 0));
  ck_assert_double_eq_tol(size.height / size.width, 2, 0.8);
  ck_assert_double_lt(inspect_document(drawn).length, 48 * 60);
  document_free(drawn);
  text_free(&dot);
}
END_TEST

/* Levels by hand, each twice as far down as it need be. */
START_TEST(a_tall_picture_gets_fewer_levels) {
  ck_assert_str_eq(shell_ok("sugi-sift | sugi-aspect --aspect=4 | sugi-stat | cut -f 5",
                            "digraph { a [sugi_level=0]; b [sugi_level=2]; c [sugi_level=4]; "
                            "d [sugi_level=6]; a -> b -> c -> d }"),
                   "levels\n4\n");
}
END_TEST

START_TEST(what_fits_or_cannot_gain_is_left_alone) {
  static const struct {
    const char *source, *page, *words;
  } cases[] = {
      {"digraph { a -> {b c} }", "--aspect=5:4", "fits the page already\n"},
      {"digraph { a -> {b c d e f g h} }", "-Gratio=compress -Gsize=9,9",
       "fits the page already\n"},
      {"digraph { a -> b -> c -> d -> e -> f }", "--aspect=2", "larger; rankdir=LR would\n"},
      {"digraph { { rank=same; a b c d e f g h } }", "--aspect=1", "text larger"}};
  Text command = {0};
  text_add_format(
      &command,
      "sugi-level | sugi-sift | sugi-aspect -v %s | sugi-coord | dot -Tplain | grep -v ^graph",
      cases[_i].page);
  Outcome outcome = shell_succeeds(command.bytes, cases[_i].source);
  ck_assert_msg(strstr(outcome.err, cases[_i].words), "%s", outcome.err);
  ck_assert_str_eq(outcome.out,
                   shell_ok("sugi-level | sugi-sift | sugi-coord | dot -Tplain | grep -v ^graph",
                            cases[_i].source));
  text_free(&command);
}
END_TEST

START_TEST(a_bad_page_is_refused) {
  shell_fails("sugi --aspect=4:0", fan("x=y"), 2, "'4:0' is not a shape");
  shell_fails("sugi --aspect=wide", fan("x=y"), 2, "'wide' is not a shape");
  shell_fails("sugi --aspect=2 --style=radial", fan("x=y"), 2, "does not apply");
  shell_fails("sugi", fan("sugi_aspect=-1"), 1, "sugi_aspect=\"-1\"");
  shell_fails("sugi-level | sugi-aspect --aspect=2", fan("x=y"), 1, "run sugi-sift");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_wide_fan_gets_larger_text, 0, 6);
  tcase_add_test(tests, every_way_to_name_the_page_works);
  tcase_add_test(tests, constraints_hold);
  tcase_add_loop_test(tests, components_are_packed_to_the_shape, 0, 2);
  tcase_add_loop_test(tests, what_fits_or_cannot_gain_is_left_alone, 0, 4);
  tcase_add_test(tests, a_tall_picture_gets_fewer_levels);
  tcase_add_test(tests, a_bad_page_is_refused);
}
