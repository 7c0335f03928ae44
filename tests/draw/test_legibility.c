/* Every edge can be followed and every label belongs, in each direction of rankdir. */
#include "base/text.h"
#include "support/layered_pictures.h"
#include "support/legibility.h"
#include "support/random_scenes.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

enum { FLOWS = 4, MOST_SOURCES = 4 };

/* By source and flow. */
static Document *pictures[MOST_SOURCES][FLOWS];

/* Draws each source in each flow, all in one run. None may have a fault, or anything piled, cut or
 * stray. */
static void draw_legibly(const char *const *sources, int count) {
  static const char *const flows[FLOWS] = {"TB", "LR", "BT", "RL"};
  Text text = {0};
  for (int i = 0; i < count * FLOWS; i++)
    text_add_format(&text, "digraph { rankdir=%s %s }\n", flows[i % FLOWS], sources[i / FLOWS]);
  Document *all[MOST_SOURCES * FLOWS];
  parse_documents(shell_ok(LAYERED_PIPELINE, text.bytes), all, count * FLOWS);
  for (int i = 0; i < count * FLOWS; i++) {
    Document **picture = &pictures[i / FLOWS][i % FLOWS];
    if (*picture) document_free(*picture);
    Legibility report = judge_legibility(*picture = all[i]);
    int faults = picture_faults(inspect_document(*picture));
    ck_assert_msg(faults + report.piled + report.cut + report.stray == 0,
                  "%d faults, %d piled, %d cut, %d stray in %s: %s", faults, report.piled,
                  report.cut, report.stray, flows[i % FLOWS], sources[i / FLOWS]);
  }
  text_free(&text);
}

#define DRAW_LEGIBLY(...)                                                                          \
  draw_legibly((const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

static double along_level(int source, int flow, const char *node) {
  Point centre = node_centre(pictures[source][flow], node);
  return flow % 2 ? centre.y : centre.x;
}

static void assert_straight(int source, int edge_count) {
  for (int i = 0; i < FLOWS * edge_count; i++) {
    Polyline line = edge_line(pictures[source][i % FLOWS], i / FLOWS);
    for (int k = 0; k < line.count; k++)
      ck_assert_double_lt(
          distance_to_line(line.points[k], line.points[0], line.points[line.count - 1]), 0.3);
    free(line.points);
  }
}

/* Each letter of `children` names one. */
static void assert_midway(int source, const char *parent, const char *children) {
  for (int flow = 0; flow < FLOWS; flow++) {
    double sum = 0;
    for (const char *child = children; *child; child++)
      sum += along_level(source, flow, (char[]){*child, 0});
    assert_near(along_level(source, flow, parent), sum / (double)strlen(children));
  }
}

START_TEST(arrowheads_spread_along_the_outline) {
  DRAW_LEGIBLY("{a b c d e f g h i} -> hub",
               "node [shape=box] edge [arrowhead=odiamond, dir=both] {a b c d e f} -> {p q}",
               "hub [shape=diamond, width=1.5, height=1.5] edge [arrowsize=2, penwidth=2] {a b c d "
               "e} -> hub",
               "hub [shape=record, label=\"<p>left|middle|right\"] a -> hub:p {b c d} -> hub");
}
END_TEST

START_TEST(edges_run_apart) {
  DRAW_LEGIBLY("node [shape=circle] {a b} -> {c d}",
               "node [shape=square, width=0.8] { rank=same a b } a -> b [label=there] b -> a "
               "[label=back] a -> b",
               "node [width=1.2, height=1.2] edge [penwidth=12, dir=none] a -> b a -> b a -> b "
               "edge [minlen=3] a -> c a -> c a -> c",
               "ranksep=0.15 node [shape=box] edge [dir=none] hub [width=1.2, height=1.2] hub -> a "
               "[weight=50] hub -> {b c d e f g h i j k l m}");
  assert_straight(0, 4);
  assert_straight(1, 3);
  for (int flow = 0; flow < FLOWS; flow++) {
    for (int i = 0; i < 3; i++) ck_assert_double_eq(merged_length(pictures[i][flow]), 0);
    ck_assert_double_lt(merged_length(pictures[3][flow]),
                        0.01 * inspect_document(pictures[3][flow]).length);
  }
}
END_TEST

START_TEST(loops_nest_round_their_labels) {
  DRAW_LEGIBLY(
      "a [shape=circle] a -> a [label=\"a long first label\"] a -> a [label=x] a -> a "
      "[label=\"two\\nlines\"] a -> a",
      "a [shape=box] a -> a [label=one] a -> a [label=\"and another\"] a -> a [label=three]",
      "a [shape=box, width=1, height=1] a:nw -> a:se [label=wide] a:n -> a:e",
      "node [shape=box, width=1, height=1] a -> b -> c b:n -> b:nw [label=\"a rather long "
      "label\"]");
  for (int i = 0; i < 4 * FLOWS; i++)
    ck_assert_int_eq(inspect_document(pictures[i / FLOWS][i % FLOWS]).crossings, 0);
}
END_TEST

START_TEST(each_loop_adds_a_bounded_room) {
  enum { LOOPS = 24, MOST_EACH = 40 };
  Text text = {0};
  text_add(&text, "digraph {");
  for (int i = 0; i < LOOPS; i++) text_add(&text, " a -> a [label=x]");
  text_add(&text, " }");
  Size size = box_size(subgraph_box(drawn(text.bytes), 0));
  ck_assert_double_lt(max_double(size.width, size.height), LOOPS * MOST_EACH);
  text_free(&text);
}
END_TEST

START_TEST(room_is_made_for_the_labels_of_ends) {
  DRAW_LEGIBLY("node [shape=box] edge [taillabel=\"0..n\", headlabel=\"1\"] r -> {a b c d e f}",
               "edge [headlabel=owner] a -> b a -> b a -> b",
               "edge [xlabel=\"a remark\"] r -> {a b c d}");
}
END_TEST

START_TEST(outside_labels_lie_by_their_nodes) {
  DRAW_LEGIBLY("node [shape=circle, width=0.2, label=\"\", xlabel=\"\\N and more\"] r -> {a b c}",
               "edge [dir=none] node [shape=point, xlabel=\"label of \\N\"] {a b c d} -> {e f g} "
               "-> {h i j k}");
  assert_straight(0, 3);
}
END_TEST

START_TEST(clusters_leave_room_for_shafts_labels_and_titles) {
  DRAW_LEGIBLY("compound=true subgraph cluster_a { label=A a } subgraph cluster_b { label=B b } a "
               "-> b [ltail=cluster_a, lhead=cluster_b, dir=both]",
               "compound=true subgraph cluster_a { a -> b -> c -> d } d -> e [style=invis] a -> e "
               "[ltail=cluster_a, label=out]",
               "subgraph cluster_a { label=\"A long title\" b } a -> b -> c",
               "subgraph cluster_a { label=Outer subgraph cluster_b { label=\"Inner one\" "
               "labelloc=b p q r } } {a b c d e} -> {p q r} -> {x y}");
  for (int flow = 0; flow < FLOWS; flow++) {
    ck_assert_double_gt(inspect_document(pictures[0][flow]).length, 2 * 10 + 12);
    const Document *cut = pictures[1][flow];
    ck_assert(!box_contains(subgraph_box(cut, 1), point_attribute(cut, KIND_EDGE, 4, "lp")));
  }
}
END_TEST

START_TEST(each_parent_is_midway_over_its_children) {
  DRAW_LEGIBLY("r -> {a b c} a -> {d e} c -> {f g} d -> {h i} g -> {j k}",
               "{d e} -> a {f g} -> b {a b} -> r");
  static const char *const families[][2] = {
      {"r", "abc"}, {"a", "de"}, {"c", "fg"}, {"d", "hi"}, {"g", "jk"}};
  for (int i = 0; i < COUNT_OF(families); i++) assert_midway(0, families[i][0], families[i][1]);
  assert_midway(1, "a", "de");
  assert_midway(1, "b", "fg");
}
END_TEST

START_TEST(what_can_be_in_line_is) {
  DRAW_LEGIBLY("a -> b -> c -> d -> e -> f e -> b [label=again]",
               "edge [dir=none] { rank=same node [shape=point] p -> q -> r } p -> a r -> b",
               "p:e -> q q:w -> p", "p:n -> q q:s -> p");
  for (const char *node = "bcdef"; *node; node++) assert_midway(0, "a", (char[]){*node, 0});
  assert_midway(1, "p", "a");
  assert_midway(1, "r", "b");
  for (int flow = 0; flow < FLOWS; flow++)
    assert_near(along_level(2 + flow % 2, flow, "p"), along_level(2 + flow % 2, flow, "q"));
}
END_TEST

START_TEST(random_pictures_are_legible) {
  enum { COUNT = 30 };
  static const int features[] = {WITH_SHAPES | WITH_LABELS | WITH_LOOPS,
                                 WITH_LABELS | WITH_CLUSTERS | WITH_ARCS,
                                 WITH_LABELS | WITH_END_LABELS};
  Text text = {0};
  for (int i = 0; i < COUNT; i++) {
    Random random = random_seeded(i / 3, features[i % 3]);
    char *scene = random_scene(&random, 6 + i / 3, features[i % 3]);
    text_add(&text, scene);
    free(scene);
  }
  Document *all[COUNT];
  parse_documents(shell_ok("sugi-sift --effort=1 | sugi-coord", text.bytes), all, COUNT);
  int labels = 0, arrowheads = 0, piled = 0, struck = 0;
  for (int i = 0; i < COUNT; i++) {
    Legibility report = judge_legibility(all[i]);
    ck_assert_int_eq(report.cut + report.stray, 0);
    struck += report.struck;
    labels += report.labels;
    arrowheads += report.arrowheads;
    piled += report.piled;
    document_free(all[i]);
  }
  ck_assert_int_gt(labels, 200);
  ck_assert_int_le(struck, labels / 50);
  ck_assert_int_le(piled, arrowheads / 25);
  text_free(&text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, arrowheads_spread_along_the_outline);
  tcase_add_test(tests, edges_run_apart);
  tcase_add_test(tests, loops_nest_round_their_labels);
  tcase_add_test(tests, each_loop_adds_a_bounded_room);
  tcase_add_test(tests, room_is_made_for_the_labels_of_ends);
  tcase_add_test(tests, outside_labels_lie_by_their_nodes);
  tcase_add_test(tests, clusters_leave_room_for_shafts_labels_and_titles);
  tcase_add_test(tests, each_parent_is_midway_over_its_children);
  tcase_add_test(tests, what_can_be_in_line_is);
  tcase_add_test(tests, random_pictures_are_legible);
}
