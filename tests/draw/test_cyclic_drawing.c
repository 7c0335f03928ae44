/* sugi-cyclic-coord through real pipes, judged by the geometry of its pictures. */
#include "base/text.h"
#include "graph/crossings.h"
#include "support/cyclic_graphs.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define ORDER "sugi-level --style=cyclic | sugi-sift | "
#define DRAW ORDER "sugi-cyclic-coord"
#define SQUARE "digraph { a -> b -> c -> d -> a }"

static const char *get(const Document *document, Kind kind, int index, const char *name) {
  return document_get(document, kind, index, name);
}

static Point centre_of(const Document *document, int node) {
  return point_attribute(document, KIND_NODE, node, "pos");
}

static Point mean_centre(const Document *document, int count) {
  Point sum = {0, 0};
  for (int v = 0; v < count; v++) sum = point_add(sum, centre_of(document, v));
  return point_scale(sum, 1.0 / count);
}

/* The first `count` nodes and edges lie on one circle, evenly and in turn. Returns its radius. */
static double circle_radius(const Document *document, int count, double first_angle, double sense) {
  Point centre = mean_centre(document, count);
  double radius = point_distance(centre, centre_of(document, 0));
  for (int i = 0; i < count; i++) {
    Point wanted = point_polar(radius, first_angle + sense * 2 * M_PI * i / count);
    ck_assert_double_lt(point_distance(centre_of(document, i), point_add(centre, wanted)), 0.1);
    Polyline line = edge_line(document, i);
    for (int j = 0; j < line.count; j++)
      ck_assert_double_eq_tol(point_distance(centre, line.points[j]), radius, 0.5);
    free(line.points);
  }
  return radius;
}

START_TEST(small_rings_are_round_even_and_compact) {
  Text graph = {0};
  text_add(&graph, "digraph {");
  for (int i = 0; i < _i; i++) text_add_format(&graph, " %d -> %d", i, (i + 1) % _i);
  text_add(&graph, "}");
  Document *document = parse_document(shell_ok(DRAW, graph.bytes));
  /* A node is 54 points wide, and an edge is not to be longer. */
  ck_assert_double_lt(2 * M_PI * circle_radius(document, _i, M_PI / 2, 1) / _i, 115);
  document_free(document);
  text_free(&graph);
}
END_TEST

START_TEST(the_ring_turns_either_way) {
  Document *document = parse_document(shell_ok(DRAW " --clockwise --turn=-45", SQUARE));
  circle_radius(document, 4, M_PI / 4, -1);
  document_free(document);
}
END_TEST

START_TEST(branches_leave_the_cycle_round_and_stand_outside_it) {
  Document *document = parse_document(
      shell_ok("sugi-cyclic-coord",
               "digraph { sugi_style=cyclic node [sugi_order=0] a [sugi_level=0] b [sugi_level=1]"
               " c [sugi_level=2] d [sugi_level=3] a -> b -> c -> d -> a node [sugi_order=1]"
               " in [sugi_level=0] out [sugi_level=3] in -> b c -> out }"));
  double radius = circle_radius(document, 4, M_PI / 2, 1);
  for (int v = 4; v < 6; v++)
    ck_assert_double_gt(point_distance(mean_centre(document, 4), centre_of(document, v)), radius);
  document_free(document);
}
END_TEST

START_TEST(a_symmetric_automaton_is_drawn_symmetric) {
  Document *document = parse_document(shell_ok("cat man/examples/parity.gv | " DRAW, ""));
  int n = document->graph.node_count;
  Point centre = mean_centre(document, n);
  for (int v = 0; v < n; v++) {
    Point turned = point_add(centre, point_left(point_sub(centre_of(document, v), centre)));
    double nearest = INFINITY;
    for (int u = 0; u < n; u++)
      nearest = min_double(nearest, point_distance(turned, centre_of(document, u)));
    ck_assert_double_lt(nearest, 0.1);
  }
  document_free(document);
}
END_TEST

static const char *const LOOKS[] = {"", "node [shape=box label=\"a wide label\"]",
                                    "nodesep=0.02 ranksep=0.02 node [shape=circle]",
                                    "splines=polyline rankdir=LR node [shape=diamond]"};
static const char *const WAYS[] = {"", "--runs=1 --clockwise", "--runs=1 --uniform --turn=17",
                                   "--view=strip"};

START_TEST(pictures_are_clean_and_cross_as_counted) {
  Text graphs = {0}, command = {0};
  int64_t counted = 0;
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, _i);
    int k = 1 + seed % 7;
    LevelGraph graph = seed >= 24 ? random_shortcut_graph(&random, k, 9, 12)
                       : seed % 3 ? helical_graph(&random, k, 6, 3)
                                  : random_level_graph(&random, STYLE_CYCLIC, k, 8, 10);
    char *text = ordered_cyclic_dot(&graph, LOOKS[seed % COUNT_OF(LOOKS)]);
    text_add(&graphs, text);
    counted += total_crossings(count_crossings(&graph));
    free(text);
    level_graph_free(&graph);
  }
  text_add_format(&command, "sugi-cyclic-coord %s", WAYS[_i]);
  PictureReport report = inspect_picture(shell_ok(command.bytes, graphs.bytes));
  ck_assert_int_eq(report.overlaps, 0);
  ck_assert_int_eq(report.missing, 0);
  ck_assert_int_gt(counted, 100);
  ck_assert_int_eq(report.crossings, counted);
  /* To the inspector, an edge that ends at a copy in the strip is loose and in a stranger. */
  if (!strstr(WAYS[_i], "strip")) ck_assert_int_eq(picture_faults(report), 0);
  text_free(&graphs);
  text_free(&command);
}
END_TEST

#define BUSY                                                                                       \
  "digraph { node [shape=box] idle [xlabel=start]"                                                 \
  " idle -> busy [label=\"first job\"] idle -> busy [label=second] idle -> busy [label=third]"     \
  " busy -> busy [label=tick] busy -> busy busy -> done [label=finish taillabel=1 headlabel=n]"    \
  " busy -> failed [label=\"out of memory\"] busy -> stopped [label=\"asked to stop\"]"            \
  " { done failed stopped } -> idle [label=reset] }"

START_TEST(labels_loops_and_parallel_edges_find_room) {
  static const char *const commands[] = {DRAW, DRAW " --turn=90", DRAW " --view=strip"};
  Document *document = parse_document(shell_ok(commands[_i], BUSY));
  PictureReport report = inspect_document(document);
  ck_assert_int_eq(report.label_clashes + report.labels_cut + report.missing + report.overlaps, 0);
  ck_assert_int_eq(report.crossings, 0);
  Point tips[3];
  for (int e = 0; e < COUNT_OF(tips); e++) {
    Polyline line = edge_line(document, e);
    tips[e] = line.points[line.count - 1];
    if (e) ck_assert_double_gt(point_distance(tips[e - 1], tips[e]), 7);
    free(line.points);
  }
  document_free(document);
}
END_TEST

START_TEST(the_strip_repeats_its_first_level) {
  static const char *const commands[] = {DRAW " --view=strip", DRAW " --view=strip --turn=-90"};
  Document *document = parse_document(shell_ok(commands[_i], SQUARE));
  ck_assert_int_eq(document->graph.node_count, 5);
  ck_assert_str_eq(get(document, KIND_NODE, 4, "sugi_copy"), "true");
  ck_assert_str_eq(get(document, KIND_NODE, 4, "label"), _i ? "b" : "a");
  Point first = centre_of(document, _i), copy = centre_of(document, 4);
  ck_assert_double_eq(copy.x, first.x);
  ck_assert_double_eq_tol(first.y - copy.y, 4 * (first.y - centre_of(document, _i + 1).y), 0.1);
  Polyline line = edge_line(document, (_i + 3) % 4);
  ck_assert_double_eq_tol(line.points[line.count - 1].y, copy.y + 18, 0.5);
  free(line.points);
  document_free(document);
}
END_TEST

START_TEST(the_cylinder_fades_its_far_side) {
  for (int half_turns = 0; half_turns < 2; half_turns++) {
    Document *document = parse_document(
        shell_ok(half_turns ? DRAW " --view=cylinder --turn=180" : DRAW " --view=cylinder",
                 "digraph { node [color=\"#ff0000\"] a -> b -> c -> d -> a }"));
    for (int v = 0; v < 4; v++)
      ck_assert_str_eq(get(document, KIND_NODE, v, "color"),
                       v / 2 == half_turns ? "#ff0000" : "#ff000048");
    ck_assert_str_eq(get(document, KIND_EDGE, 2 * half_turns, "color"), "");
    ck_assert_str_eq(get(document, KIND_EDGE, 2 - 2 * half_turns, "color"), "#80808090");
    ck_assert_int_eq(picture_faults(inspect_document(document)), 0);
    document_free(document);
  }
}
END_TEST

START_TEST(a_later_stage_undoes_any_view) {
  static const char *const commands[] = {DRAW
                                         " --view=strip --guides | sugi-cyclic-coord | dot -Tplain",
                                         DRAW " --view=cylinder | " DRAW " | dot -Tplain"};
  ck_assert_str_eq(shell_ok(commands[_i], BUSY), shell_ok(DRAW " | dot -Tplain", BUSY));
}
END_TEST

START_TEST(guides_number_the_levels) {
  ck_assert_ptr_null(strstr(shell_ok(DRAW " | dot -Tsvg", SQUARE), ">3</text>"));
  ck_assert_ptr_nonnull(strstr(shell_ok(DRAW " --guides | dot -Tsvg", SQUARE), ">3</text>"));
}
END_TEST

/* Two edges that each go once round and are both left of the other. */
#define WINDING                                                                                    \
  "digraph { sugi_style=cyclic sugi_levels=4"                                                      \
  " a [sugi_level=0 sugi_order=2] b [sugi_level=0 sugi_order=0] a -> b [sugi_via=\"0 1 1\"]"       \
  " c [sugi_level=2 sugi_order=2] d [sugi_level=2 sugi_order=0] c -> d [sugi_via=\"2 1 -1\"] }"

START_TEST(long_edges_are_skewed_unless_that_is_refused) {
  Document *document = parse_document(shell_ok("sugi-cyclic-coord", WINDING));
  char *rest;
  double first = strtod(get(document, KIND_EDGE, 0, "sugi_via_x"), &rest);
  double second = strtod(rest, &rest), third = strtod(rest, &rest);
  ck_assert_double_gt(fabs(second - first), 1);
  ck_assert_double_eq_tol(second - first, third - second, 0.03);
  ck_assert_str_ne(get(document, KIND_NODE, 0, "sugi_x"), "");
  document_free(document);
  shell_fails("sugi-cyclic-coord --no-skew", WINDING, 1, "sugi-sift --method=global");
}
END_TEST

START_TEST(tiny_graphs_are_drawn_in_every_view) {
  const char *graphs = "digraph {} graph {a} digraph {a->a} graph {a--b a--b} digraph {a b c}"
                       "digraph { node [shape=point] a->b->a }";
  static const char *const views[] = {"ring", "strip", "cylinder"};
  for (int i = 0; i < 2 * COUNT_OF(views); i++) {
    const char *out = shell_ok(formatted("sugi-level --style=cyclic --levels=%d | sugi-sift | "
                                         "sugi-cyclic-coord --guides --view=%s",
                                         i % 2 ? 5 : 1, views[i / 2]),
                               graphs);
    ck_assert_ptr_null(strstr(out, "nan"));
    ck_assert_int_eq(inspect_picture(out).missing, 0);
  }
}
END_TEST

START_TEST(mistakes_are_named) {
  shell_fails("sugi-cyclic-coord", SQUARE, 1, "sugi-level --style=cyclic");
  shell_fails("sugi-level --style=cyclic | sugi-cyclic-coord", SQUARE, 1, "run sugi-sift");
  shell_fails("sugi-cyclic-coord", "digraph { a [sugi_level=0 sugi_order=0] }", 1, "sugi-coord");
  shell_fails("sugi-cyclic-coord --uniform", "", 2, "--runs=1");
  shell_fails("sugi-cyclic-coord --runs=2", "", 2, "--runs");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, small_rings_are_round_even_and_compact, 3, 7);
  tcase_add_test(tests, the_ring_turns_either_way);
  tcase_add_test(tests, branches_leave_the_cycle_round_and_stand_outside_it);
  tcase_add_test(tests, a_symmetric_automaton_is_drawn_symmetric);
  tcase_add_loop_test(tests, pictures_are_clean_and_cross_as_counted, 0, COUNT_OF(WAYS));
  tcase_add_loop_test(tests, labels_loops_and_parallel_edges_find_room, 0, 3);
  tcase_add_loop_test(tests, the_strip_repeats_its_first_level, 0, 2);
  tcase_add_test(tests, the_cylinder_fades_its_far_side);
  tcase_add_loop_test(tests, a_later_stage_undoes_any_view, 0, 2);
  tcase_add_test(tests, guides_number_the_levels);
  tcase_add_test(tests, long_edges_are_skewed_unless_that_is_refused);
  tcase_add_test(tests, tiny_graphs_are_drawn_in_every_view);
  tcase_add_test(tests, mistakes_are_named);
}
