/* sugi-coord in the layered style, through real pipes. */
#include "base/text.h"
#include "dot/measuring/measure.h"
#include "support/layered_pictures.h"
#include "support/random_scenes.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *ordered_scenes(const char *sift, int features, int count) {
  Text all = {0};
  for (int seed = 0; seed < count; seed++) {
    Random random = random_seeded(seed, features);
    char *scene = random_scene(&random, 3 + seed % 18, features);
    text_add(&all, scene);
    free(scene);
  }
  const char *ordered = shell_ok(sift, all.bytes);
  text_free(&all);
  return ordered;
}

static int64_t counted_crossings(const char *ordered) {
  return strtoll(shell_ok("sugi-stat | awk 'NR > 1 { sum += $9 } END { print sum }'", ordered),
                 NULL, 10);
}

static const struct {
  const char *coord;
  int features;
} EXACT_CASES[] = {{"sugi-coord", 0},
                   {"sugi-coord", WITH_SHAPES | WITH_LABELS | WITH_LOOPS},
                   {"sugi-coord", WITH_SHAPES | WITH_ARCS},
                   {"sugi-coord", WITH_SHAPES | WITH_LABELS | WITH_CLUSTERS},
                   {"sugi-coord -Gsplines=polyline", WITH_SHAPES | WITH_LABELS},
                   {"sugi-coord -Gratio=0.6", WITH_SHAPES | WITH_CLUSTERS | WITH_ARCS}};

/* Barycenter orders have long edges that cross each other. */
START_TEST(the_picture_keeps_the_promise_of_the_order) {
  const char *ordered =
      ordered_scenes("sugi-sift --method=barycenter", EXACT_CASES[_i].features, 60);
  /* A crossing behind a title would not show. */
  PictureReport report = inspect_picture(
      shell_ok(formatted("%s -Gsugi_whole_edges=true", EXACT_CASES[_i].coord), ordered));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.labels_cut, 0);
  ck_assert_int_gt(report.crossings, 20);
  ck_assert_int_eq(report.crossings, counted_crossings(ordered));
}
END_TEST

/* Labels drive flat edges far sideways, past their neighbours. */
START_TEST(a_labelled_thicket_keeps_it_too) {
  enum { NODES = 40, EDGES = 150 };
  Random random = random_seeded(_i, 0);
  Text text = {0};
  text_add(&text, "digraph {");
  for (int e = 0; e < EDGES; e++) {
    int a = random_below(&random, NODES), b = random_below(&random, NODES);
    text_add_format(&text, " %d -> %d %s", min_int(a, b), max_int(a, b) + 1,
                    e % 3 ? "" : "[label=word]");
  }
  text_add(&text, "}");
  const char *ordered = shell_ok("sugi-level | sugi-sift --effort=1", text.bytes);
  PictureReport report = inspect_picture(shell_ok("sugi-coord", ordered));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.crossings, counted_crossings(ordered));
  text_free(&text);
}
END_TEST

START_TEST(no_mix_of_features_gives_a_fault) {
  const char *ordered = ordered_scenes("sugi-sift --effort=1", WITH_EVERYTHING, 80);
  ck_assert_int_eq(picture_faults(inspect_picture(shell_ok("sugi-coord", ordered))), 0);
  ck_assert_int_eq(picture_faults(inspect_picture(shell_ok("sugi-coord -Gsplines=line", ordered))),
                   0);
}
END_TEST

START_TEST(a_parent_stands_over_the_middle_of_its_children) {
  const Document *picture = drawn("digraph { top -> p -> {a b} -> join -> end }");
  double middle = (node_centre(picture, "a").x + node_centre(picture, "b").x) / 2;
  static const char *const centred[] = {"top", "p", "join", "end"};
  for (int i = 0; i < COUNT_OF(centred); i++)
    assert_near(node_centre(picture, centred[i]).x, middle);
}
END_TEST

START_TEST(rankdir_and_separations_are_honoured) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"};
  static const Point steps[] = {{0, -144}, {144, 0}, {0, 144}, {-144, 0}};
  Text text = {0};
  text_add_format(&text,
                  "digraph { rankdir=%s nodesep=2 ranksep=1 node [shape=square, width=1] "
                  "a -> b c -> d }",
                  flows[_i]);
  const Document *picture = drawn(text.bytes);
  Point a = node_centre(picture, "a"), beside = point_sub(node_centre(picture, "c"), a);
  assert_near(point_distance(node_centre(picture, "b"), point_add(a, steps[_i])), 0);
  assert_near(point_distance(beside, _i % 2 ? (Point){0, -216} : (Point){216, 0}), 0);
  text_free(&text);
}
END_TEST

START_TEST(levels_can_be_equally_far_apart) {
  const Document *picture = drawn("digraph { ranksep=\"0.5 equally\" a [height=3] a -> b -> c }");
  assert_near(node_centre(picture, "a").y - node_centre(picture, "b").y, 162);
  assert_near(node_centre(picture, "b").y - node_centre(picture, "c").y, 162);
}
END_TEST

START_TEST(edges_end_on_the_true_outline) {
  const Document *picture = drawn("digraph { a [shape=diamond, width=2, height=1] "
                                  "node [shape=circle, width=1, peripheries=2] a -> {b c} }");
  Point leaving = point_sub(edge_end_point(picture, 0, false), node_centre(picture, "a"));
  ck_assert_double_eq_tol(fabs(leaving.x) / 72 + fabs(leaving.y) / 36, 1, 0.02);
  assert_near(point_distance(edge_end_point(picture, 0, true), node_centre(picture, "b")), 40);
  picture = drawn("digraph { a -> b [tailclip=false, headclip=false] }");
  assert_near(edge_end_point(picture, 0, false).y, node_centre(picture, "a").y);
  assert_near(edge_end_point(picture, 0, true).y, node_centre(picture, "b").y);
}
END_TEST

static double arrow_drawn(const Document *picture, bool head) {
  if (!strchr(document_get(picture, KIND_EDGE, 0, "pos"), head ? 'e' : 's')) return 0;
  Polyline line = edge_line(picture, 0);
  const Point *tip = line.points + (head ? line.count - 2 : 0);
  double length = point_distance(tip[0], tip[1]);
  free(line.points);
  return length;
}

/* The lengths depend on the release of Graphviz. */
START_TEST(arrowheads_get_their_room) {
  static const struct {
    const char *source;
    double tail, head; /* at least */
  } cases[] = {{"digraph { a -> b }", 0, 10},
               {"graph { a -- b }", 0, 0},
               {"digraph { a -> b [dir=back, arrowsize=2] }", 20, 0},
               {"digraph { a -> b [dir=both, arrowtail=odiamond, arrowhead=dot] }", 12, 8},
               {"digraph { a -> b [arrowhead=none] }", 0, 0},
               {"digraph { a -> b [arrowhead=empty, penwidth=3] }", 0, 10},
               {"graph { a -- b [dir=forward, arrowhead=lteeoinv] }", 0, 15}};
  for (int i = 0; i < COUNT_OF(cases); i++) {
    const Document *picture = drawn(cases[i].source);
    Document *by_dot = parse_document(shell_ok("dot", cases[i].source));
    for (int head = 0; head <= 1; head++) {
      assert_near(arrow_drawn(picture, head), arrow_drawn(by_dot, head));
      ck_assert_double_gt(arrow_drawn(picture, head), (head ? cases[i].head : cases[i].tail) - 0.6);
    }
    document_free(by_dot);
  }
}
END_TEST

START_TEST(loops_and_parallel_edges_are_each_visible) {
  const Document *picture = drawn("digraph { a -> b a -> b b -> a a -> a a -> a }");
  for (int e = 0; e < 3; e++)
    for (int f = 0; f < e; f++)
      ck_assert_double_gt(
          fabs(box_centre(edge_bounds(picture, e)).x - box_centre(edge_bounds(picture, f)).x), 5);
  ck_assert_double_gt(edge_bounds(picture, 3).high.x, named_node_box(picture, "a").high.x + 10);
  ck_assert_double_gt(edge_bounds(picture, 4).high.x, edge_bounds(picture, 3).high.x + 5);
}
END_TEST

START_TEST(splines_chooses_the_kind_of_line) {
  static const char *const sources[] = {
      "digraph { a -> b -> c [weight=5] a -> c }",
      "digraph { splines=polyline a -> b -> c [weight=5] a -> c }"};
  for (int i = 0; i < COUNT_OF(sources); i++) {
    Polyline line = edge_line(drawn(sources[i]), 2);
    ck_assert(i == 0 ? line.count > 10 : line.count <= 7);
    free(line.points);
  }
  const Document *picture = drawn("digraph { splines=line a -> {b c d e f} a -> g [minlen=2] }");
  for (int e = 0; e < 5; e++) ck_assert_double_lt(sag_of(picture, e), 0.1);
  ck_assert(!strstr(shell_ok(LAYERED_PIPELINE " | dot -Tsvg", "digraph { splines=none a -> b }"),
                    "<path"));
}
END_TEST

START_TEST(every_kind_of_label_is_placed_clear) {
  const Document *picture =
      drawn("digraph { label=title labelloc=t a [xlabel=outside] "
            "a -> b [label=middle, headlabel=head, taillabel=tail] a -> c [xlabel=extra] "
            "{ rank=same b -> c [label=level] } c -> c [label=loop] }");
  ck_assert_int_eq(inspect_document(picture).labels_cut, 0);
  ck_assert_double_gt(point_attribute(picture, KIND_GRAPH, 0, "lp").y,
                      named_node_box(picture, "a").high.y);
  ck_assert_double_lt(point_attribute(picture, KIND_EDGE, 0, "head_lp").y,
                      point_attribute(picture, KIND_EDGE, 0, "tail_lp").y);
}
END_TEST

START_TEST(components_are_packed) {
  const Document *picture = drawn("digraph { a -> b c d -> e }");
  assert_near(node_centre(picture, "c").x - node_centre(picture, "a").x, 72);
  assert_near(node_centre(picture, "d").x - node_centre(picture, "c").x, 72);
}
END_TEST

START_TEST(groups_weights_and_invisible_things_shape_the_layout) {
  const Document *picture = drawn("digraph { a [group=g] d [group=g] a -> {b c d} }");
  assert_near(node_centre(picture, "a").x, node_centre(picture, "d").x);
  picture = drawn("digraph { a -> b [weight=9] a -> {c d} }");
  assert_near(node_centre(picture, "a").x, node_centre(picture, "b").x);
  picture = drawn("digraph { gap [style=invis, height=2] edge [style=invis] a -> gap -> b }");
  assert_near(node_centre(picture, "a").y - node_centre(picture, "b").y, 252);
  picture = drawn("digraph { rank=same a -> b [minlen=8, constraint=false] }");
  assert_near(node_centre(picture, "b").x - node_centre(picture, "a").x, 54 + 8 * 18);
}
END_TEST

START_TEST(a_missing_stage_is_named) {
  shell_fails("sugi-coord", "digraph { a -> b }", 1, "run sugi-level and sugi-sift first");
  shell_fails("sugi-level | sugi-coord", "digraph { a -> b }", 1, "run sugi-sift first");
  shell_fails("sugi-level --style=cyclic | sugi-sift | sugi-coord", "digraph { a -> b }", 1,
              "sugi-cyclic-coord");
  shell_fails(LAYERED_PIPELINE, "digraph { a [width=\"1e300\"] }", 1, "node \"a\": width");
  shell_fails(LAYERED_PIPELINE, "digraph { nodesep=nan a }", 1, "nodesep");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_picture_keeps_the_promise_of_the_order, 0, COUNT_OF(EXACT_CASES));
  tcase_add_loop_test(tests, a_labelled_thicket_keeps_it_too, 0, 3);
  tcase_add_test(tests, no_mix_of_features_gives_a_fault);
  tcase_add_test(tests, a_parent_stands_over_the_middle_of_its_children);
  tcase_add_loop_test(tests, rankdir_and_separations_are_honoured, 0, 4);
  tcase_add_test(tests, levels_can_be_equally_far_apart);
  tcase_add_test(tests, edges_end_on_the_true_outline);
  tcase_add_test(tests, arrowheads_get_their_room);
  tcase_add_test(tests, loops_and_parallel_edges_are_each_visible);
  tcase_add_test(tests, splines_chooses_the_kind_of_line);
  tcase_add_test(tests, every_kind_of_label_is_placed_clear);
  tcase_add_test(tests, components_are_packed);
  tcase_add_test(tests, groups_weights_and_invisible_things_shape_the_layout);
  tcase_add_test(tests, a_missing_stage_is_named);
}
