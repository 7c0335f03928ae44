/* The shapes of layered edges: smooth, square at ports, and as `splines` asks. */
#include "base/text.h"
#include "dot/measuring/measure.h"
#include "support/layered_pictures.h"
#include "support/random_scenes.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

/* The Bézier points of the edge's first part, without the arrowheads' tips. To be freed. */
static Curve edge_curve(const Document *picture, int edge) {
  Curve curve = {0};
  const char *text = document_get(picture, KIND_EDGE, edge, "pos");
  for (char *rest; *(text += strspn(text, " ")) && *text != ';'; text = rest) {
    bool is_tip = *text == 's' || *text == 'e';
    Point p = {strtod(text + 2 * is_tip, &rest), 0};
    p.y = strtod(rest + 1, &rest);
    RESERVE(Point, curve.points, curve.capacity, curve.count + 1);
    if (!is_tip) curve.points[curve.count++] = p;
  }
  return curve;
}

static double angle_between(Point a, Point b) {
  return fabs(atan2(point_cross(a, b), point_dot(a, b)));
}

/* In degrees. Handles so short that the output's rounding turns them are left out. */
static double sharpest_joint(const Curve *curve) {
  double most = 0;
  for (int i = 3; i + 1 < curve->count; i += 3) {
    Point in = point_sub(curve->points[i], curve->points[i - 1]);
    Point out = point_sub(curve->points[i + 1], curve->points[i]);
    if (min_double(point_length(in), point_length(out)) > 1)
      most = max_double(most, angle_between(in, out) / DEGREE);
  }
  return most;
}

/* Over stretches of 6 points or more. */
static double least_radius(const Curve *curve) {
  enum { STEPS = 32 };
  double least = INFINITY, from = 0;
  for (int i = 1; i <= STEPS * curve_pieces(curve); i++) {
    double t = (double)i / STEPS, chord = point_distance(curve_at(curve, from), curve_at(curve, t));
    if (chord < 6) continue;
    double turn = angle_between(curve_heading(curve, from), curve_heading(curve, t));
    least = min_double(least, chord / max_double(turn, 1e-9));
    from = t;
  }
  return least;
}

/* How often the edge turns from left to right or back. */
static int count_inflections(const Document *picture, int edge) {
  Polyline line = edge_line(picture, edge);
  int count = 0;
  double before = 0;
  for (const Point *p = line.points + 1; p + 1 < line.points + line.count; p++) {
    double turn = point_cross(point_unit(point_sub(*p, p[-1])), point_unit(point_sub(p[1], *p)));
    if (fabs(turn) < 0.01) continue;
    count += turn * before < 0;
    before = turn;
  }
  free(line.points);
  return count;
}

static const Document *drawn_by(const char *command, const char *source) {
  static Document *document;
  if (document) document_free(document);
  document = parse_document(shell_ok(command, source));
  ck_assert_int_eq(picture_faults(inspect_document(document)), 0);
  return document;
}

START_TEST(tangents_join_and_no_turn_is_tight) {
  enum { COUNT = 50 };
  Text text = {0};
  for (int i = 0; i < COUNT; i++) {
    Random random = random_seeded(i, 0);
    char *scene = random_scene(&random, 6 + i % 16, _i ? WITH_LABELS : 0);
    text_add(&text, scene);
    free(scene);
  }
  Document *all[COUNT];
  parse_documents(shell_ok("sugi-sift --effort=1 | sugi-coord", text.bytes), all, COUNT);
  int bent = 0, tight = 0;
  for (int i = 0; i < COUNT; i++) {
    for (int e = 0; e < document_count(all[i], KIND_EDGE); e++) {
      Curve curve = edge_curve(all[i], e);
      double radius = least_radius(&curve);
      ck_assert_double_lt(sharpest_joint(&curve), 2);
      ck_assert_double_gt(radius, 8);
      bent += sag_of(all[i], e) > 1;
      tight += radius < 25;
      curve_free(&curve);
    }
    document_free(all[i]);
  }
  ck_assert_int_gt(bent, 100);
  ck_assert_int_lt(tight, bent / 10);
  text_free(&text);
}
END_TEST

START_TEST(concentrated_edges_fork_smoothly_and_make_no_hook) {
  const Document *picture = drawn("digraph { concentrate=true a -> {b c d e f} g -> f "
                                  "{b c} -> h [minlen=4] }");
  for (int e = 0; e < document_count(picture, KIND_EDGE); e++) {
    Curve curve = edge_curve(picture, e);
    ck_assert_double_lt(sharpest_joint(&curve), 2);
    ck_assert_double_gt(least_radius(&curve), 25);
    curve_free(&curve);
  }
  ck_assert_double_lt(sag_of(drawn("digraph { concentrate=true {a b} -> z }"), 0), 0.1);
}
END_TEST

START_TEST(ports_cost_no_more_than_ranksep) {
  const Document *picture = drawn("digraph { node [shape=record, label=\"<l>|<m>x|<r>\"] "
                                  "a:l -> b:m a:r -> c:m }");
  ck_assert_double_lt(named_node_box(picture, "a").low.y - named_node_box(picture, "b").high.y, 37);
}
END_TEST

START_TEST(the_measures_see_the_corners_of_a_polyline) {
  Curve curve = edge_curve(drawn("digraph { splines=polyline a -> b -> c [weight=5] a -> c }"), 2);
  ck_assert_double_gt(sharpest_joint(&curve), 10);
  ck_assert_double_lt(least_radius(&curve), 40);
  curve_free(&curve);
}
END_TEST

START_TEST(a_free_edge_aims_at_the_centres) {
  const Document *picture = drawn(_i ? "digraph { node [shape=box, width=2] a -> b "
                                       "[label=\"one\\nwide label\\nof three lines\"] a -> c }"
                                     : "digraph { node [shape=box, width=2] a -> {b c} }");
  ck_assert_double_lt(sag_of(picture, 0), 0.1);
  for (int head = 0; head <= 1; head++)
    ck_assert_double_lt(distance_to_line(edge_end_point(picture, 0, head),
                                         node_centre(picture, "a"), node_centre(picture, "b")),
                        0.5);
}
END_TEST

START_TEST(a_detour_is_one_arc_and_a_back_edge_stands_clear) {
  const Document *picture = drawn("digraph { a -> b -> c -> d -> e [weight=9] e -> a }");
  ck_assert_int_eq(count_inflections(picture, 4), 0);
  Box loop = edge_bounds(picture, 4), node = named_node_box(picture, "c");
  ck_assert_double_gt(max_double(loop.high.x - node.high.x, node.low.x - loop.low.x), 12);
}
END_TEST

START_TEST(a_crows_foot_stands_squarely_on_its_field) {
  const Document *picture = drawn(
      "digraph { rankdir=LR node [shape=record] edge [dir=both, arrowtail=crow, arrowhead=tee] "
      "a [label=\"a|<p>p|<q>q\"] b [label=\"b|<k>k|1|2|3|4\"] c [label=\"c|<k>k|1\"] "
      "a:p -> b:k a:q -> c:k }");
  for (int e = 0; e < 2; e++) {
    Curve curve = edge_curve(picture, e);
    assert_near(curve.points[0].y, edge_end_point(picture, e, false).y);
    assert_near(curve_end(&curve).y, edge_end_point(picture, e, true).y);
    curve_free(&curve);
  }
}
END_TEST

START_TEST(facing_cells_and_fields_of_one_node_are_joined_straight) {
  ck_assert_double_lt(sag_of(drawn("digraph { node [shape=none, label=<<table><tr><td port=\"p\">i"
                                   "</td></tr></table>>] { rank=same a b } a:p -> b:p }"),
                             0),
                      0.1);
  const Document *picture = drawn("digraph { a [shape=record, label=\"<p>x|y|<q>z\"] "
                                  "a:p -> a:q [headclip=false, tailclip=false] }");
  ck_assert_double_lt(sag_of(picture, 0), 0.1);
}
END_TEST

START_TEST(arcs_take_both_sides_for_the_reader_and_else_two_heights) {
  const char *source = "digraph { { rank=same a -> b -> c -> d -> e a -> d b -> e } }";
  const Document *picture = drawn_by("sugi -Tdot", source);
  ck_assert_int_eq(inspect_document(picture).crossings, 0);
  picture = drawn(source);
  ck_assert_int_eq(inspect_document(picture).crossings, 1);
  ck_assert_double_gt(fabs(edge_bounds(picture, 4).high.y - edge_bounds(picture, 5).high.y), 5);
}
END_TEST

START_TEST(a_loop_between_compass_points_is_round_and_small) {
  const Document *picture = drawn("digraph { a [shape=box] a:s -> a:n }");
  Curve curve = edge_curve(picture, 0);
  ck_assert_double_lt(sharpest_joint(&curve), 2);
  ck_assert_double_gt(least_radius(&curve), 7);
  ck_assert_double_lt(box_size(edge_bounds(picture, 0)).height, 36 + 2 * 16);
  curve_free(&curve);
}
END_TEST

START_TEST(polylines_have_only_straight_pieces) {
  const Document *picture =
      drawn("digraph { splines=polyline a:s -> a:n b -> b b:e -> b:e a:w -> c:s "
            "{ rank=same b -> c -> d b -> d } }");
  for (int e = 0; e < document_count(picture, KIND_EDGE); e++) {
    Curve curve = edge_curve(picture, e);
    for (int i = 1; i < curve.count; i++) {
      const Point *piece = curve.points + (i - 1) / 3 * 3;
      ck_assert_double_lt(distance_to_line(curve.points[i], piece[0], piece[3]), 0.1);
    }
    curve_free(&curve);
  }
}
END_TEST

START_TEST(thick_edges_part_soon_after_a_small_node) {
  const Document *picture = drawn("digraph { node [shape=circle, width=0.3, label=\"\"] "
                                  "edge [penwidth=12, dir=none] a -> b a -> b a -> b a -> b }");
  Box all = EMPTY_BOX;
  for (int e = 0; e < 4; e++) all = box_union(all, edge_bounds(picture, e));
  ck_assert_double_gt(box_size(all).width, 3 * 13);
}
END_TEST

START_TEST(splines_curved_bows_every_edge) {
  const Document *picture = drawn("digraph { splines=curved a -> {b c d} }");
  for (int e = 0; e < 3; e++) {
    ck_assert_double_gt(sag_of(picture, e), 1);
    ck_assert_int_eq(count_inflections(picture, e), 0);
  }
}
END_TEST

START_TEST(the_labels_of_a_fan_stand_at_one_height) {
  const Document *picture = drawn("digraph { a -> b [label=yes] b -> c a -> c [label=no] }");
  assert_near(point_attribute(picture, KIND_EDGE, 0, "lp").y,
              point_attribute(picture, KIND_EDGE, 2, "lp").y);
}
END_TEST

START_TEST(the_labels_of_a_wide_fan_stand_on_one_side) {
  const Document *picture = drawn("digraph { node [width=3] a -> {b c d} [label=x] }");
  for (int e = 0; e < 3; e++) {
    Point label = point_attribute(picture, KIND_EDGE, e, "lp");
    Point from = edge_end_point(picture, e, false), to = edge_end_point(picture, e, true);
    ck_assert_double_gt(label.x, point_at_height(from, to, label.y).x);
  }
}
END_TEST

/* Else a corner with no ink could count as near its edge. */
START_TEST(an_html_label_of_two_lines_has_empty_corners) {
  Document *document = parse_document("digraph { a -> b [label=<a long first line<BR/>x>] "
                                      "a -> b [label=<one <b>line</b>>] }");
  Scene scene = measure_scene(document);
  ck_assert_double_gt(scene.edges[0].ragged.spare[1][0], 20);
  assert_near(scene.edges[1].ragged.line_height, 0);
  scene_free(&scene);
  document_free(document);
}
END_TEST

static int count_round_pieces(const Document *picture) {
  int count = 0;
  for (int e = 0; e < document_count(picture, KIND_EDGE); e++) {
    Curve curve = edge_curve(picture, e);
    for (const Point *p = curve.points; p + 1 < curve.points + curve.count; p += 3)
      count += distance_to_line(p[1], p[0], p[3]) > 0.2;
    curve_free(&curve);
  }
  return count;
}

START_TEST(a_crossing_gets_a_hop_and_a_junction_none) {
  const char *crossing = "digraph { splines=ortho node [shape=box] {a b} -> {c d} }";
  ck_assert_int_eq(count_round_pieces(drawn(crossing)), 0);
  const char *hopping = LAYERED_PIPELINE " -Gsugi_hops=true";
  const Document *picture = drawn_by(hopping, crossing);
  ck_assert_int_eq(count_round_pieces(picture), 2);
  ck_assert_int_eq(inspect_document(picture).crossings, 1);
  ck_assert_int_eq(count_round_pieces(drawn_by(hopping, "digraph { splines=ortho node [shape=box] "
                                                        "a -> {b c d e f} [sametail=t] }")),
                   0);
}
END_TEST

/* More passes through a level than are relaxed. */
START_TEST(a_huge_picture_keeps_the_promise_of_the_order) {
  const char *source = "digraph { edge [minlen=950] {a b c} -> {d e f} }";
  const char *ordered = shell_ok("sugi-level | sugi-sift --effort=0", source);
  int64_t counted = strtoll(shell_ok("sugi-stat | awk 'NR > 1 { print $9 }'", ordered), NULL, 10);
  ck_assert_int_gt(counted, 0);
  ck_assert_int_eq(inspect_document(drawn_by("sugi-coord", ordered)).crossings, counted);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, tangents_join_and_no_turn_is_tight, 0, 2);
  tcase_add_test(tests, concentrated_edges_fork_smoothly_and_make_no_hook);
  tcase_add_test(tests, ports_cost_no_more_than_ranksep);
  tcase_add_test(tests, the_measures_see_the_corners_of_a_polyline);
  tcase_add_loop_test(tests, a_free_edge_aims_at_the_centres, 0, 2);
  tcase_add_test(tests, a_detour_is_one_arc_and_a_back_edge_stands_clear);
  tcase_add_test(tests, a_crows_foot_stands_squarely_on_its_field);
  tcase_add_test(tests, facing_cells_and_fields_of_one_node_are_joined_straight);
  tcase_add_test(tests, arcs_take_both_sides_for_the_reader_and_else_two_heights);
  tcase_add_test(tests, a_loop_between_compass_points_is_round_and_small);
  tcase_add_test(tests, polylines_have_only_straight_pieces);
  tcase_add_test(tests, thick_edges_part_soon_after_a_small_node);
  tcase_add_test(tests, splines_curved_bows_every_edge);
  tcase_add_test(tests, the_labels_of_a_fan_stand_at_one_height);
  tcase_add_test(tests, the_labels_of_a_wide_fan_stand_on_one_side);
  tcase_add_test(tests, an_html_label_of_two_lines_has_empty_corners);
  tcase_add_test(tests, a_crossing_gets_a_hop_and_a_junction_none);
  tcase_add_test(tests, a_huge_picture_keeps_the_promise_of_the_order);
}
