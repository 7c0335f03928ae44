/* sugi-circ2 through pipes, and its pictures by their geometry. */
#include "base/random.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "graph/crossings.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define PIPELINE "sugi-level --style=circular | sugi-sift | sugi-circ2"
#define K5 "graph { a--{b c d e} b--{c d e} c--{d e} d--e }"

enum { MIXED_SHAPES = 1, LABELS = 2, LOOPS = 4, ALL_FEATURES = 8 };

static void add_random_graph(Text *text, int seed, int features) {
  static const char *const looks[] = {"",
                                      "shape=box",
                                      "shape=point",
                                      "label=\"a rather long name\"",
                                      "shape=circle",
                                      "shape=box,width=2,height=0.3",
                                      "shape=diamond",
                                      "shape=box,height=1.5"};
  Random random = random_seeded(seed, features);
  int n = 1 + random_below(&random, seed % 4 ? 12 : 50), m = random_below(&random, 3 * n);
  text_add_format(text, "digraph g%d {\n", seed);
  for (int v = 0; v < n; v++) {
    const char *look = features & MIXED_SHAPES ? looks[random_below(&random, COUNT_OF(looks))] : "";
    bool labelled = features & LABELS && random_below(&random, 6) == 0;
    text_add_format(text, "%d [%s] [%s]\n", v, look, labelled ? "xlabel=aside" : "");
  }
  for (int e = 0; e < m; e++) {
    int tail = random_below(&random, n), head = (tail + random_below(&random, e % 2 ? n : 4)) % n;
    if (tail == head && !(features & LOOPS)) continue;
    bool labelled = features & LABELS && random_below(&random, 3) == 0;
    text_add_format(text, "%d -> %d [%s]\n", tail, head,
                    !labelled ? ""
                    : e % 3   ? "label=go"
                              : "label=\"try again\"");
  }
  text_add(text, "}\n");
}

static int64_t promised_crossings(const Document *document) {
  LevelGraph graph = annotations_read_order(document);
  int64_t crossings = total_crossings(count_crossings(&graph));
  level_graph_free(&graph);
  return crossings;
}

static void assert_clean(const char *positioned) {
  Document *document = parse_document(positioned);
  PictureReport report = inspect_document(document);
  int64_t promised = promised_crossings(document);
  const char *name = document->tables[KIND_GRAPH].names[0];
  ck_assert_msg(picture_faults(report) == 0 && report.crossings == promised,
                "%s: %d overlaps, %d through, %d loose, %d clashes, %d crossings for %d", name,
                report.overlaps, report.through, report.loose, report.label_clashes,
                (int)report.crossings, (int)promised);
  document_free(document);
}

START_TEST(random_pictures_keep_the_promise_of_the_order) {
  static const char *const commands[] = {"sugi-circ2", "sugi-circ2 -k 3 --effort=0 --turn=17",
                                         "sugi-circ2 --one-sided"};
  enum { GRAPHS = 12 };
  Text text = {0};
  for (int seed = 0; seed < GRAPHS; seed++) add_random_graph(&text, seed, _i);
  const char *out = shell_ok(commands[_i % 3], text.bytes);
  for (int seed = 0; seed < GRAPHS; seed++, out++) {
    out = strstr(out, "digraph");
    ck_assert_ptr_nonnull(out);
    assert_clean(out);
  }
  text_free(&text);
}
END_TEST

/* Long enough that chords are no longer fitted one by one. */
START_TEST(a_large_circle_keeps_the_promise_too) {
  Random random = random_seeded(1, 0);
  Text text = {0};
  text_add(&text, "graph large { ");
  for (int v = 0; v < 400; v++) text_add_format(&text, "%d ", v);
  for (int e = 0; e < 200; e++) {
    int tail = random_below(&random, 400), span = 1 + random_below(&random, e % 4 ? 6 : 200);
    text_add_format(&text, "%d--%d ", tail, (tail + span) % 400);
  }
  text_add(&text, "}");
  assert_clean(shell_ok("sugi-circ2", text.bytes));
  text_free(&text);
}
END_TEST

START_TEST(tiny_and_odd_graphs_draw) {
  static const char *const graphs[] = {
      "graph {}",
      "graph { a }",
      "digraph { a->a a->a [label=x] }",
      "digraph { a->b a->b b->a [label=back] }",
      "graph { a b c }",
      "graph { a--b a--b a--b a--b a--b a--b a--b a--b b--c c--a }",
      "graph { a b c d a--c a--c a--c b--d b--d }",
      "graph { a [width=12,height=9] a--b--c--d--e--a b--e a--c }",
      "graph { node [shape=point] a--b--c--d--e--f--g--h--a b--h c [shape=box,width=9] b--d }",
      "graph { node [shape=plain,label=\"\"] nodesep=0 a--b--c--d--a a--c }"};
  assert_clean(shell_ok("sugi-circ2", graphs[_i]));
}
END_TEST

START_TEST(a_cycle_declared_as_a_star_lies_on_the_rim) {
  const char *star = "digraph { a b c d e a->d b->e c->a d->b e->c }";
  PictureReport declared = inspect_picture(shell_ok("sugi-circ2 --one-sided", star));
  ck_assert_int_eq(declared.crossings, 5);
  Document *document = parse_document(shell_ok(PIPELINE, star));
  LevelGraph graph = annotations_read_order(document);
  for (const Arc *arc = graph.arcs; arc < graph.arcs + graph.arc_count; arc++) {
    int apart = abs(graph.place[arc->tail] - graph.place[arc->head]);
    ck_assert(!arc->outside && (apart == 1 || apart == 4));
  }
  level_graph_free(&graph);
  document_free(document);
}
END_TEST

START_TEST(the_order_is_kept_and_runs_counterclockwise_from_the_top) {
  const char *square = "graph { node [shape=circle] a [sugi_order=7] b [sugi_order=-1] "
                       "c [sugi_order=2.5] d [sugi_order=9] }";
  Document *plain = parse_document(shell_ok("sugi-circ2", square));
  Point b = node_centre(plain, "b"), c = node_centre(plain, "c"), a = node_centre(plain, "a");
  ck_assert(b.y > c.y && c.y > a.y && c.x < b.x && fabs(a.x - b.x) < 0.1);
  /* Two radii of 18 points, and the default nodesep. */
  ck_assert_double_eq_tol(point_distance(b, c), 54, 0.1);
  Document *turned = parse_document(shell_ok("sugi-circ2 --turn=90", square));
  ck_assert_double_lt(point_distance(node_centre(turned, "b"), c), 0.1);
  document_free(plain);
  document_free(turned);
}
END_TEST

START_TEST(the_circle_follows_the_true_sizes) {
  Text text = {0};
  text_add(&text, "graph { node [shape=circle,fixedsize=true] 0 [width=3] ");
  for (int v = 1; v < 60; v++) text_add_format(&text, "%d ", v);
  text_add(&text, "}");
  double rim = 216 + 59 * 36 + 60 * 18, side = rim / M_PI + 108 + 18;
  ck_assert_double_lt(inspect_picture(shell_ok("sugi-circ2", text.bytes)).area, 1.02 * side * side);
  text_free(&text);
}
END_TEST

START_TEST(neighbours_leave_room_for_their_edge) {
  Document *document = parse_document(shell_ok(
      "sugi-circ2", "digraph { edge [label=x, dir=both] a -> b -> c -> d -> e -> f -> a }"));
  for (int e = 0; e < document->graph.edge_count; e++) {
    Polyline line = edge_line(document, e);
    ck_assert_double_gt(point_distance(line.points[0], line.points[line.count - 1]), 2 * 10 + 35);
    free(line.points);
  }
  document_free(document);
}
END_TEST

START_TEST(arrowheads_fan_out) {
  static const char *const commands[] = {
      "sugi-circ2 --one-sided", "sugi-level --style=radial --root=r | sugi-sift | sugi-coord"};
  enum { ARROWS = 6 };
  const char *positioned =
      shell_ok(commands[_i], "digraph { ranksep=3 hub 1 2 3 4 5 6 7 8 9 a b c d e f "
                             "{a b c d e f} -> hub; r -> {a b c d e f 1 2 3 4 5 6 7 8 9} }");
  Document *document = parse_document(positioned);
  Point tips[ARROWS];
  for (int e = 0; e < ARROWS; e++) {
    Polyline line = edge_line(document, e);
    tips[e] = line.points[line.count - 1];
    for (int other = 0; other < e; other++)
      ck_assert_double_gt(point_distance(tips[e], tips[other]), 6);
    free(line.points);
  }
  assert_clean(positioned);
  document_free(document);
}
END_TEST

START_TEST(options_choose_the_sides) {
  shell_ok("sugi-circ2 --one-sided -v 2>&1 | grep '5 crossings inside, 0 outside'", K5);
  shell_ok("sugi-circ2 -k 0 -v 2>&1 | grep '1 crossings inside, 0 outside'", K5);
  shell_ok("sugi-circ2 --minimize=inside -v 2>&1 | grep '0 crossings inside, 1 outside'", K5);
  ck_assert_ptr_null(strstr(shell_ok("sugi-circ2 | sugi-circ2 --one-sided", K5), "outside"));
  ck_assert_ptr_null(strstr(shell_ok("sugi-circ2 | sugi-sift --fix=0", K5), "outside"));
  shell_ok("sugi-circ2 >$SCRATCH/once && sugi-circ2 $SCRATCH/once | dot -Tplain >$SCRATCH/twice &&"
           "dot -Tplain $SCRATCH/once | cmp - $SCRATCH/twice",
           K5);
}
END_TEST

START_TEST(what_cannot_be_drawn_is_refused) {
  shell_fails("sugi-circ2", "graph { a [sugi_level=0] }", 1, "layered style");
  shell_fails("sugi-circ2", "graph { a [sugi_order=0] b }", 1, "\"b\" has no sugi_order");
  shell_fails("sugi-circ2", "graph { node [sugi_order=1] a b }", 1, "both have place 1");
  shell_fails("sugi-circ2 -k -1", K5, 2, "-k");
  shell_fails("sugi-circ2 --minimize=outside", K5, 2, "total");
  shell_fails("sugi-circ2 --one-sided -k 1", K5, 2, "does not apply");
  shell_fails("sugi-circ2", "graph { a:n -- b }", 0, "ignores ports");
}
END_TEST

START_TEST(a_tangle_too_large_for_the_table_is_reported) {
  Text text = {0};
  text_add(&text, "graph { node [shape=point] ");
  for (int v = 0; v < 8001; v++) text_add_format(&text, "%d ", v);
  for (int v = 2; v < 8001; v++) text_add_format(&text, "%d--%d ", v - 2, v);
  text_add(&text, "}");
  shell_fails("sugi-circ2 --effort=0 >/dev/null", text.bytes, 0, "a heuristic chose");
  text_free(&text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, random_pictures_keep_the_promise_of_the_order, 0, ALL_FEATURES);
  tcase_add_test(tests, a_large_circle_keeps_the_promise_too);
  tcase_add_loop_test(tests, tiny_and_odd_graphs_draw, 0, 10);
  tcase_add_test(tests, a_cycle_declared_as_a_star_lies_on_the_rim);
  tcase_add_test(tests, the_order_is_kept_and_runs_counterclockwise_from_the_top);
  tcase_add_test(tests, the_circle_follows_the_true_sizes);
  tcase_add_test(tests, neighbours_leave_room_for_their_edge);
  tcase_add_loop_test(tests, arrowheads_fan_out, 0, 2);
  tcase_add_test(tests, options_choose_the_sides);
  tcase_add_test(tests, what_cannot_be_drawn_is_refused);
  tcase_add_test(tests, a_tangle_too_large_for_the_table_is_reported);
}
