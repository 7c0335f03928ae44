/* Radial pictures, judged by their geometry. */
#include "base/text.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

typedef enum { PLAIN, MIXED_SHAPES, LABELLED, DRESS_COUNT } Dress;

static void add_random_graph(Text *text, Random *random, int nodes, Dress dress) {
  static const char *const shapes[] = {"ellipse", "box", "circle", "diamond", "plaintext"};
  Digraph graph = random_digraph(random, nodes, nodes + random_below(random, nodes));
  text_add(text, "digraph {\n");
  for (int v = 0; v < nodes; v++) {
    text_add_format(text, "n%d [rank_by=%d", v, random_below(random, 4));
    if (dress == MIXED_SHAPES)
      text_add_format(text, " shape=%s width=%.1f height=%.1f",
                      shapes[random_below(random, COUNT_OF(shapes))], 0.3 + 2 * random_unit(random),
                      0.3 + random_unit(random));
    text_add(text, "]\n");
  }
  for (int e = 0; e < graph.edge_count; e++)
    text_add_format(text, "n%d -> n%d [label=\"%.*s\"]\n", graph.tail[e], graph.head[e],
                    dress == LABELLED ? max_int(random_below(random, 16) - 5, 0) : 0, "label text");
  text_add(text, "}\n");
  digraph_free(&graph);
}

static int64_t counted_crossings(const char *ordered) {
  return strtol(shell_ok("sugi-stat | awk 'NR > 1 { sum += $9 } END { print sum }'", ordered), NULL,
                10);
}

START_TEST(random_pictures_keep_the_promise_of_their_order) {
  static const char *const orderings[] = {
      "sugi-level --style=radial | sugi-sift --effort=2",
      "sugi-level --style=radial --method=attr:rank_by | sugi-sift --effort=2",
      "sugi-level --style=radial --method=pagerank | sugi-sift --method=median"};
  Dress dress = _i % DRESS_COUNT;
  Random random = random_seeded(_i, 0);
  Text text = {0};
  for (int nodes = 2; nodes < 26; nodes += 3) add_random_graph(&text, &random, nodes, dress);
  const char *ordered = shell_ok(orderings[_i / DRESS_COUNT], text.bytes);
  int64_t counted = counted_crossings(ordered);
  PictureReport report = inspect_picture(shell_ok("sugi-coord --guides --turn=20", ordered));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.labels_cut, 0);
  ck_assert_int_eq(report.crossings, counted);
  text_free(&text);
}
END_TEST

static Document *drawn(const char *options, const char *graph) {
  Text command = {0};
  text_add_format(&command, "sugi-level --style=radial | sugi-sift | sugi-coord %s", options);
  Document *document = parse_document(shell_ok(command.bytes, graph));
  text_free(&command);
  return document;
}

static Point from_centre(const Document *document, const char *name) {
  return point_sub(node_centre(document, name), node_centre(document, "o"));
}

START_TEST(levels_are_circles_that_turn_together) {
  const char *star = "graph { root=o node[shape=circle] o--a--x o--b--y o--c }";
  Document *plain = drawn("", star), *turned = drawn("--turn=90", star);
  for (const char *name = "abcxy"; *name; name++) {
    Point at = from_centre(plain, (char[]){*name, 0});
    ck_assert_double_eq_tol(point_length(at),
                            point_length(from_centre(plain, *name < 'x' ? "a" : "x")), 0.03);
    ck_assert_double_lt(point_distance(point_left(at), from_centre(turned, (char[]){*name, 0})),
                        0.5);
  }
  ck_assert_double_gt(
      point_dot(point_unit(from_centre(plain, "a")), point_unit(from_centre(plain, "x"))), 0.99);
  document_free(plain);
  document_free(turned);
}
END_TEST

START_TEST(ranksep_sets_the_steps) {
  Document *document = drawn("-Granksep='2 equally'", "graph { root=o o--a--x--y y[width=3] }");
  double step = point_length(from_centre(document, "a"));
  ck_assert_double_gt(step, 2 * POINTS_PER_INCH);
  ck_assert_double_eq_tol(point_length(from_centre(document, "y")), 3 * step, 0.1);
  document_free(document);
}
END_TEST

typedef struct {
  double turns, nearest, farthest;
  bool rises;
} Course;

static Course course_of(const Document *document, int edge) {
  Polyline line = edge_line(document, edge);
  Course course = {0, INFINITY, 0, true};
  for (int i = 1; i < line.count; i++) {
    Point a = point_sub(line.points[i - 1], node_centre(document, "o"));
    Point b = point_sub(line.points[i], node_centre(document, "o"));
    course.turns += atan2(point_cross(a, b), point_dot(a, b)) / (2 * M_PI);
    course.rises &= point_length(b) > point_length(a) - 0.1;
    course.nearest = min_double(course.nearest, point_length(b));
    course.farthest = max_double(course.farthest, point_length(b));
  }
  free(line.points);
  return course;
}

START_TEST(spirals_follow_their_offsets) {
  const char *ordered =
      "digraph { sugi_style=radial node[sugi_order=0]\n"
      "o[sugi_level=0] a[sugi_level=1] b[sugi_level=2] a->b a->b[sugi_offset=2] }";
  Document *document = parse_document(shell_ok("sugi-coord", ordered));
  Course first = course_of(document, 0), second = course_of(document, 1);
  ck_assert(first.rises && second.rises);
  ck_assert_double_eq_tol(second.turns - first.turns, 2, 0.2);
  ck_assert_int_eq(inspect_document(document).crossings, counted_crossings(ordered));
  document_free(document);
}
END_TEST

START_TEST(arcs_stay_between_their_circle_and_the_one_within) {
  Document *document = drawn("", "graph { root=o {p q r s t} -- {p q r s t} o--a a--{p q r s t} }");
  double inner = point_length(from_centre(document, "a")),
         outer = point_length(from_centre(document, "p"));
  for (int e = 0; e < 25; e++) {
    if (document->graph.tail[e] == document->graph.head[e]) continue;
    Course course = course_of(document, e);
    ck_assert_double_gt(course.nearest, inner + 18);
    ck_assert_double_le(course.farthest, outer + 0.1);
  }
  ck_assert_int_eq(picture_faults(inspect_document(document)), 0);
  document_free(document);
}
END_TEST

static int occurrences(const char *text, const char *word) {
  int count = 0;
  for (; (text = strstr(text, word)); text++) count++;
  return count;
}

START_TEST(guides_show_circles_and_ranges_even_where_it_is_crowded) {
  Text star = {0};
  text_add(&star, "graph { a--b a--c a--o");
  for (int leaf = 0; leaf < 60; leaf++) text_add_format(&star, " o--%d", leaf);
  text_add(&star, "}");
  const char *ordered =
      shell_ok("sugi-level --style=radial --method=degree | sugi-sift", star.bytes);
  const char *picture = shell_ok("sugi-coord --guides", ordered);
  const char *svg = shell_ok("dot -Tsvg", picture);
  ck_assert_int_eq(occurrences(svg, "stroke=\"#d8d8d8\""), 2);
  ck_assert_int_eq(occurrences(svg, "fill=\"#808080\""), 3);
  ck_assert_int_eq(occurrences(svg, ">61</text>"), 1);
  ck_assert_int_eq(picture_faults(inspect_picture(picture)), 0);
  ck_assert_ptr_null(strstr(shell_ok("sugi-coord", ordered), "_background"));
  ck_assert_ptr_nonnull(strstr(
      shell_succeeds("sed 's/61:61/61/' | sugi-coord --guides", ordered).err, "sugi_ranges"));
  text_free(&star);
}
END_TEST

START_TEST(tiny_graphs_and_empty_levels_draw) {
  const char *graphs =
      "digraph { sugi_style=radial } digraph { sugi_style=radial a[sugi_level=0] a->a }"
      "digraph { sugi_style=radial node[sugi_level=0] a->b a->b b->a b->b }"
      "digraph { sugi_style=radial sugi_levels=7 a[sugi_level=2] b[sugi_level=5] a->b->a }"
      "digraph { sugi_style=radial nodesep=0 ranksep=0 node[shape=point] a[sugi_level=0] "
      "node[sugi_level=1] a->{b c d} b->c->d }";
  PictureReport report = inspect_picture(shell_ok("sugi-sift | sugi-coord --guides", graphs));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.crossings, 0);
}
END_TEST

/* Levels so far apart that there is no smoothing. */
START_TEST(first_spirals_keep_the_promise_too) {
  Random random = random_seeded(1, 1);
  Text text = {0};
  add_random_graph(&text, &random, 40, MIXED_SHAPES);
  const char *ordered = shell_ok(
      "sugi-level --style=radial --method=attr:rank_by | sugi-sift --effort=1", text.bytes);
  PictureReport report = inspect_picture(shell_ok("sugi-coord -Granksep=900", ordered));
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.crossings, counted_crossings(ordered));
  text_free(&text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, random_pictures_keep_the_promise_of_their_order, 0, 3 * DRESS_COUNT);
  tcase_add_test(tests, levels_are_circles_that_turn_together);
  tcase_add_test(tests, ranksep_sets_the_steps);
  tcase_add_test(tests, spirals_follow_their_offsets);
  tcase_add_test(tests, arcs_stay_between_their_circle_and_the_one_within);
  tcase_add_test(tests, guides_show_circles_and_ranges_even_where_it_is_crowded);
  tcase_add_test(tests, tiny_graphs_and_empty_levels_draw);
  tcase_add_test(tests, first_spirals_keep_the_promise_too);
}
