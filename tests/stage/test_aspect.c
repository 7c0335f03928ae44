/* --aspect through the driver, judged by the size of the picture on the page. */
#include "base/random.h"
#include "base/text.h"
#include "support/layered_pictures.h"
#include "support/legibility.h"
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
  ck_assert_double_eq_tol(scale_on(SLIDE, "sugi -Tdot", fan("ratio=compress; size=\"4,3\"")),
                          wanted, 1e-7);
  ck_assert_double_gt(scale_on(SLIDE, "sugi --style=upward --aspect=4:3 -Tdot", fan("x=y")),
                      0.9 * scale_on(SLIDE, "sugi --aim=crossings --aspect=4:3 -Tdot", fan("x=y")));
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
  } cases[] = {{"digraph { a -> {b c} }", "--aspect=5:4", "fits the page already\n"},
               {"digraph { a -> {b c d e f g h} }", "-Gratio=compress -Gsize=9,9",
                "fits the page already\n"},
               {"digraph { a -> b -> c -> d -> e -> f }", "--aspect=2",
                "larger; rankdir=LR would; --fold may\n"},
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

static bool reads_before(Point a, Point b) { return a.y > b.y + 1 || (a.y > b.y - 1 && a.x < b.x); }

/* n0, n1 ... read row by row, and stand in so many columns. */
static void check_grid(const Document *drawn, int count, int most_columns) {
  int columns = 0;
  for (int i = 0; i < count; i++) {
    Point own = node_centre(drawn, formatted("n%d", i));
    bool is_new = true;
    for (int j = 0; j < i; j++) {
      ck_assert(reads_before(node_centre(drawn, formatted("n%d", j)), own));
      is_new &= fabs(node_centre(drawn, formatted("n%d", j)).x - own.x) > 1.5;
    }
    columns += is_new;
  }
  ck_assert_int_le(columns, most_columns);
}

START_TEST(leaves_fill_a_grid_on_one_trunk) {
  static const char *const options[] = {"--aspect=1", "--aspect=1 -Gsplines=ortho",
                                        "--max-width=6"};
  Document *drawn = parse_document(
      shell_ok(formatted("sugi -Tdot %s", options[_i]), fan("node [shape=box, width=1]")));
  PictureReport report = inspect_document(drawn);
  ck_assert_int_eq(picture_faults(report) + report.crossings, 0);
  check_grid(drawn, 40, 8);
  ck_assert_double_lt(box_size(subgraph_box(drawn, 0)).width, 8 * 100);
  /* Curves part in a wedge. A trunk that was painted for each edge would be most of their length. */
  ck_assert_double_lt(merged_length(drawn), _i == 1 ? 1 : 0.2 * report.length);
  document_free(drawn);
}
END_TEST

START_TEST(a_column_of_leaves_is_flush_with_its_trunk) {
  Document *drawn = parse_document(
      shell_ok(formatted("sugi -Tdot --max-width=1 -Gsplines=%s", _i ? "ortho" : "true"),
               "digraph { node [shape=box]; hub [width=2]; b [width=1.5]; d [width=2]; hub -> {a b "
               "c d e} }"));
  for (const char *leaf = "bcde"; *leaf; leaf++)
    assert_near(named_node_box(drawn, (char[]){*leaf, 0}).low.x, named_node_box(drawn, "a").low.x);
  document_free(drawn);
}
END_TEST

START_TEST(the_filters_alone_narrow_a_capped_fan) {
  double wide = scale_on((Size){1, INFINITY}, "sugi-level | sugi-sift | sugi-coord", fan("x=y"));
  ck_assert_double_gt(scale_on((Size){1, INFINITY},
                               "sugi-level --max-width=8 | sugi-sift | sugi-coord", fan("x=y")),
                      2 * wide);
}
END_TEST

START_TEST(members_with_no_edge_fill_a_grid_as_the_page_is_read) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"};
  Text dot = {0};
  text_add_format(&dot, "digraph { rankdir=%s; subgraph cluster_a { node [shape=box]", flows[_i]);
  for (int i = 0; i < 14; i++) text_add_format(&dot, " n%d [width=%g]", i, 1 + i % 3 / 4.0);
  text_add(&dot, " } }");
  Document *drawn = parse_document(shell_ok("sugi --aspect=4:3 -Tdot", dot.bytes));
  ck_assert_int_eq(picture_faults(inspect_document(drawn)), 0);
  check_grid(drawn, 14, 5);
  ck_assert_double_gt(node_centre(drawn, "n1").x, node_centre(drawn, "n0").x);
  document_free(drawn);
  text_free(&dot);
}
END_TEST

/* Trees and a few more edges, with clusters, labels and parts. */
static const char *random_source(int seed) {
  static const char *const looks[] = {"x=y", "rankdir=LR", "splines=ortho", "rankdir=BT",
                                      "pack=true"};
  Random random = random_seeded((uint64_t)seed, 0);
  int count = 8 + random_below(&random, 30);
  Text dot = {0};
  text_add_format(&dot, "digraph { %s;", looks[seed % COUNT_OF(looks)]);
  for (int v = 1; v < count + seed % 4; v++) {
    int child = v < count ? v : random_below(&random, count);
    int parent = random_below(&random, 1 + random_below(&random, min_int(v, count)));
    if (random_below(&random, 10) == 0) continue;
    text_add_format(&dot, " n%d -> n%d [label=\"%s\"];", seed % 3 ? parent : child,
                    seed % 3 ? child : parent, random_below(&random, 9) ? "" : "if so");
  }
  if (seed % 2)
    text_add_format(&dot, " subgraph cluster_a { n%d n%d x y z }", count - 1, count - 2);
  const char *source = formatted("%s }", dot.bytes);
  text_free(&dot);
  return source;
}

static double scale_of_sound_picture(Size page, const char *options, const char *source) {
  Document *drawn = parse_document(shell_ok(formatted("sugi -Tdot %s", options), source));
  ck_assert_msg(picture_faults(inspect_document(drawn)) == 0, "%s\n%s", options, source);
  Size size = box_size(subgraph_box(drawn, 0));
  document_free(drawn);
  return min_double(page.width / size.width, page.height / size.height);
}

START_TEST(a_page_never_makes_the_text_smaller) {
  Size page = {1 + _i % 3, 2};
  const char *option = formatted("--aspect=%g:%g", page.width, page.height);
  ck_assert_double_ge(scale_of_sound_picture(page, option, random_source(_i)),
                      scale_of_sound_picture(page, "", random_source(_i)));
}
END_TEST

START_TEST(an_unedited_graph_stays_like_its_fitted_drawing) {
  static const char *const again[] = {"", "--aspect=1:2 --fold --wrap"};
  const char *source =
      _i < 2 ? "digraph { rankdir=LR; a -> b -> c -> d -> e -> f -> g -> h }" : random_source(_i);
  shell_ok(
      formatted(
          "cd $SCRATCH; cat >g; sugi --aspect=1:2 --fold --wrap g -Tdot -o old.gv -Tplain -o "
          "old.plain &&"
          "sugi --like=old.gv %s g -o new.gv && sugi --like=new.gv g -Tplain | cmp - old.plain",
          again[_i % 2]),
      source);
}
END_TEST

START_TEST(stacks_within_a_bound_stay_like_their_drawing) {
  shell_ok("cd $SCRATCH; cat >g; sugi --max-width=3 --aspect=1:3 g -Tdot -o old.gv -Tplain -o "
           "old.plain &&"
           "sugi --max-width=3 --like=old.gv g -Tplain | cmp - old.plain",
           fan("n1 -> {a b c}; x -> y"));
}
END_TEST

START_TEST(new_leaves_join_the_end_of_a_stack) {
  Document *drawn = parse_document(shell_ok("cd $SCRATCH; cat >g; sugi --max-width=1 g -o old.gv &&"
                                            "sed 's/ d}/ d e f}/' g | sugi --like=old.gv -Tdot",
                                            "digraph { node [shape=box]; hub -> {a b c d} }"));
  PictureReport report = inspect_document(drawn);
  ck_assert_int_eq(picture_faults(report) + report.crossings, 0);
  for (const char *leaf = "abcde"; *leaf; leaf++) {
    Point own = node_centre(drawn, (char[]){leaf[0], 0});
    Point next = node_centre(drawn, (char[]){(char)(leaf[0] + 1), 0});
    assert_near(next.x, own.x);
    ck_assert_double_lt(next.y, own.y);
  }
  document_free(drawn);
}
END_TEST

START_TEST(a_figure_and_a_makefile_can_ask_for_a_page) {
  const char *command =
      "cd $SCRATCH; cp $OLDPWD/man/examples/bread.gv a.gv; "
      "sed 's/rankdir=LR/sugi_flags=\"--wrap --fold --aspect=2\"; &/' a.gv >b.gv; "
      "make -s -f $OLDPWD/scripts/sugi.mk a.svg SUGIFLAGS='--wrap --fold --aspect=2' SUGI_STABLE=1 "
      "&& "
      "sugi b.gv | cmp - a.svg && sugi a.gv >plain.svg && ! cmp -s plain.svg a.svg";
  shell_ok(command, "");
}
END_TEST

START_TEST(a_new_page_that_an_earlier_drawing_overrides_gets_a_warning) {
  const char *command =
      "cd $SCRATCH; cat >g; sugi --aspect=2 g -o old.gv && sugi --like=old.gv --aspect=%s g";
  ck_assert_str_eq(shell_succeeds(formatted(command, "4:2"), fan("x=y")).err, "");
  ck_assert_ptr_nonnull(
      strstr(shell_succeeds(formatted(command, "1"), fan("x=y")).err, "--aspect=1 cannot"));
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
  tcase_add_loop_test(tests, leaves_fill_a_grid_on_one_trunk, 0, 3);
  tcase_add_loop_test(tests, a_column_of_leaves_is_flush_with_its_trunk, 0, 2);
  tcase_add_test(tests, the_filters_alone_narrow_a_capped_fan);
  tcase_add_loop_test(tests, members_with_no_edge_fill_a_grid_as_the_page_is_read, 0, 4);
  tcase_add_loop_test(tests, a_page_never_makes_the_text_smaller, 0, 15);
  tcase_add_loop_test(tests, an_unedited_graph_stays_like_its_fitted_drawing, 0, 8);
  tcase_add_test(tests, stacks_within_a_bound_stay_like_their_drawing);
  tcase_add_test(tests, new_leaves_join_the_end_of_a_stack);
  tcase_add_test(tests, a_figure_and_a_makefile_can_ask_for_a_page);
  tcase_add_test(tests, a_new_page_that_an_earlier_drawing_overrides_gets_a_warning);
  tcase_add_test(tests, a_bad_page_is_refused);
}
