/* splines=ortho, through real pipes. */
#include "base/text.h"
#include "support/layered_pictures.h"
#include "support/random_scenes.h"
#include "support/right_angles.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define ORTHO "sugi-coord -Gsplines=ortho"
/* All ends at a point node share it, and a field that touches no rim is reached across another. */
#define WITHOUT_SHARED_POINTS "sed 's/shape=point/shape=circle/; s/:r\\b/:q/g'"

static void assert_clean(RightAngleReport report) {
  ck_assert_int_gt(report.edges, 0);
  ck_assert_int_eq(report.slants, 0);
  ck_assert_int_eq(report.overlays, 0);
  ck_assert_int_eq(report.off_outline, 0);
  ck_assert_int_eq(report.own_nodes, 0);
}

/* The body is drawn in each direction of rankdir, from one start of the tools. */
typedef struct {
  Document *pictures[4];
} FourWays;

static FourWays drawn_four_ways(const char *body) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"};
  Text source = {0};
  for (int i = 0; i < COUNT_OF(flows); i++)
    text_add_format(&source, "digraph { splines=ortho rankdir=%s node [shape=box] %s }\n", flows[i],
                    body);
  const char *text = shell_ok(LAYERED_PIPELINE, source.bytes);
  text_free(&source);
  FourWays ways;
  for (int i = 0; i < COUNT_OF(flows); i++) {
    PictureReport report = inspect_document(ways.pictures[i] = take_document(&text));
    ck_assert_msg(picture_faults(report) + report.labels_cut == 0, "%s: %s", flows[i], body);
  }
  return ways;
}

static void four_ways_free(FourWays *ways) {
  for (int i = 0; i < COUNT_OF(ways->pictures); i++) document_free(ways->pictures[i]);
}

static int corners_of(const Document *picture, int edge) {
  Polyline line = edge_corners(picture, edge);
  free(line.points);
  return line.count - 2;
}

/* Along the level, for picture `way` of the four. */
static double across(Point p, int way) { return way % 2 ? p.y : p.x; }

static const int EXACT_FEATURES[] = {0, WITH_SHAPES | WITH_LABELS | WITH_LOOPS,
                                     WITH_SHAPES | WITH_ARCS,
                                     WITH_SHAPES | WITH_LABELS | WITH_CLUSTERS};

START_TEST(right_angles_add_no_crossing) {
  const char *ordered = shell_ok(WITHOUT_SHARED_POINTS " | sugi-sift --method=barycenter",
                                 many_scenes(EXACT_FEATURES[_i], 36));
  const char *positioned = shell_ok(ORTHO " -Gsugi_whole_edges=true", ordered);
  PictureReport report = inspect_picture(positioned);
  ck_assert_int_eq(picture_faults(report), 0);
  ck_assert_int_eq(report.labels_cut, 0);
  ck_assert_int_gt(report.crossings, 20);
  const char *counted =
      shell_ok("sugi-stat | awk 'NR > 1 { sum += $9 } END { print sum }'", ordered);
  ck_assert_int_eq(report.crossings, strtoll(counted, NULL, 10));
  RightAngleReport angles = inspect_all_right_angles(positioned);
  assert_clean(angles);
  ck_assert_int_eq(angles.short_jogs, 0);
}
END_TEST

START_TEST(ports_clusters_and_labels_mix) {
  const char *ordered = shell_ok(WITHOUT_SHARED_POINTS " | sugi-sift --effort=1",
                                 many_scenes(_i ? WITH_EVERYTHING : WITH_PORTS, 36));
  const char *positioned = shell_ok(ORTHO, ordered);
  ck_assert_int_eq(picture_faults(inspect_picture(positioned)), 0);
  RightAngleReport report = inspect_all_right_angles(positioned);
  assert_clean(report);
  /* Two compass points may stand too near to be parted, and still not in line. */
  ck_assert_int_le(report.short_jogs, report.edges / 200);
}
END_TEST

START_TEST(the_upward_style_has_right_angles_too) {
  const char *positioned = shell_ok("sed 's/sugi_level=[0-9]*//' | sugi-upward --effort=1 | " ORTHO,
                                    many_scenes(WITH_LABELS | WITH_LOOPS, 30));
  ck_assert_int_eq(picture_faults(inspect_picture(positioned)), 0);
  assert_clean(inspect_all_right_angles(positioned));
}
END_TEST

/* Every node is joined to every later one, so most edges leave across others. */
START_TEST(a_dense_graph_has_few_corners) {
  enum { NODES = 9 };
  Text source = {0};
  text_add(&source, "digraph { splines=ortho node [shape=box]");
  for (int a = 0; a < NODES; a++)
    for (int b = a + 1; b < NODES; b++) text_add_format(&source, " %d -> %d", a, b);
  text_add(&source, "}");
  const Document *picture = drawn(source.bytes);
  assert_clean(inspect_right_angles(picture));
  int corners = 0, edges = document_count(picture, KIND_EDGE);
  for (int e = 0; e < edges; e++) corners += corners_of(picture, e);
  ck_assert_int_le(corners, 2 * edges);
  text_free(&source);
}
END_TEST

START_TEST(the_checker_sees_each_flaw) {
  Document *picture = parse_document(
      "digraph { node [shape=box] a [pos=\"0,100\"] b [pos=\"0,0\"] c [pos=\"100,100\"]\n"
      "a -> b [pos=\"0,82 0,82 0,50 0,50 0,50 3,50 3,50 3,50 3,18 3,18\"]\n"
      "c -> b [pos=\"100,82 100,82 100,95 100,95 100,95 1,70 1,70 1,70 1,30 1,30\"] }");
  RightAngleReport report = inspect_right_angles(picture);
  ck_assert(report.slants == 1 && report.short_jogs == 1 && report.overlays == 1);
  ck_assert(report.off_outline > 0 && report.own_nodes > 0);
  document_free(picture);
}
END_TEST

START_TEST(a_decision_is_met_at_its_tips) {
  FourWays ways =
      drawn_four_ways("ask [shape=diamond] start -> read -> ask; ask -> save [label=yes] "
                      "ask -> read [label=no] save -> save [label=retry]");
  for (int way = 0; way < 4; way++) {
    const Document *picture = ways.pictures[way];
    Point ask = node_centre(picture, "ask"), back = edge_end_point(picture, 3, false);
    assert_clean(inspect_right_angles(picture));
    for (int e = 0; e < 3; e++) ck_assert_int_eq(corners_of(picture, e), 0);
    assert_near(across(node_centre(picture, "start"), way), across(ask, way));
    assert_near(across(edge_end_point(picture, 2, false), way), across(ask, way));
    assert_near(across(back, !(way % 2)), across(ask, !(way % 2)));
    ck_assert_int_eq(corners_of(picture, 3), 2);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(a_tree_stays_balanced) {
  FourWays ways = drawn_four_ways("top -> {a b c d} a -> {x y z}");
  for (int way = 0; way < 4; way++) {
    const Document *picture = ways.pictures[way];
    assert_near(2 * across(node_centre(picture, "top"), way),
                across(point_add(node_centre(picture, "a"), node_centre(picture, "d")), way));
    assert_near(across(node_centre(picture, "a"), way), across(node_centre(picture, "y"), way));
    ck_assert_int_eq(corners_of(picture, 5), 0);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(parallel_edges_and_those_along_a_level_are_straight) {
  FourWays ways = drawn_four_ways("a -> b a -> b b -> a { rank=same b -> c [label=to] c -> b }");
  for (int way = 0; way < 4; way++) {
    RightAngleReport report = inspect_right_angles(ways.pictures[way]);
    assert_clean(report);
    ck_assert_int_eq(report.corners, 0);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(a_gap_grows_with_its_tracks) {
  FourWays few = drawn_four_ways("a -> {b c d}"), many = drawn_four_ways("{a e f g} -> {b c d h}");
  const Document *pictures[] = {few.pictures[0], many.pictures[0]};
  assert_near(node_centre(pictures[0], "a").y - node_centre(pictures[0], "b").y, 72);
  ck_assert_double_gt(node_centre(pictures[1], "a").y - node_centre(pictures[1], "b").y, 100);
  for (int way = 0; way < 4; way++) assert_clean(inspect_right_angles(many.pictures[way]));
  four_ways_free(&few);
  four_ways_free(&many);
}
END_TEST

START_TEST(a_crowded_node_takes_edges_on_its_sides_too) {
  FourWays ways = drawn_four_ways("{a b c d e f g h i j k l m n} -> hub");
  for (int way = 0; way < 4; way++) {
    assert_clean(inspect_right_angles(ways.pictures[way]));
    for (int e = 1; e < 14; e++)
      for (int other = 0; other < e; other++)
        ck_assert_double_gt(point_distance(edge_end_point(ways.pictures[way], e, true),
                                           edge_end_point(ways.pictures[way], other, true)),
                            6);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(ends_reach_their_fields_and_compass_points) {
  FourWays ways = drawn_four_ways(
      "t [shape=plain, label=<<table cellspacing=\"0\"><tr><td port=\"p\" width=\"60\" "
      "height=\"40\"></td></tr><tr><td height=\"40\"></td></tr></table>>] "
      "a:e -> b:n a:w -> c:w b -> t:p c -> t:p");
  for (int way = 0; way < 4; way++) {
    const Document *picture = ways.pictures[way];
    assert_clean(inspect_right_angles(picture));
    Point a = node_centre(picture, "a"), b = node_centre(picture, "b");
    assert_near(point_distance(edge_end_point(picture, 0, false), (Point){a.x + 27, a.y}), 0);
    assert_near(point_distance(edge_end_point(picture, 0, true), (Point){b.x, b.y + 18}), 0);
    Point first = edge_end_point(picture, 2, true), second = edge_end_point(picture, 3, true);
    ck_assert_double_ge(min_double(first.y, second.y), node_centre(picture, "t").y - 1);
    ck_assert_double_gt(point_distance(first, second), 7);
  }
  four_ways_free(&ways);
}
END_TEST

static double distance_to_border(Box box, Point p) {
  return min_double(min_double(fabs(p.x - box.low.x), fabs(p.x - box.high.x)),
                    min_double(fabs(p.y - box.low.y), fabs(p.y - box.high.y)));
}

START_TEST(edges_end_squarely_on_clusters) {
  FourWays ways = drawn_four_ways(
      "compound=true subgraph cluster_a { label=\"A long title\" a -> b -> c p [shape=point] } "
      "subgraph cluster_x { label=X x -> y } a -> y [ltail=cluster_a, lhead=cluster_x] "
      "top -> c [lhead=cluster_a, label=in] top -> p [lhead=cluster_a] p -> top [ltail=cluster_a]");
  for (int way = 0; way < 4; way++) {
    const Document *picture = ways.pictures[way];
    assert_clean(inspect_right_angles(picture));
    assert_near(distance_to_border(subgraph_box(picture, 2), edge_end_point(picture, 3, true)), 0);
    assert_near(distance_to_border(subgraph_box(picture, 1), edge_end_point(picture, 4, true)), 0);
    ck_assert_double_gt(
        point_distance(edge_end_point(picture, 5, true), edge_end_point(picture, 6, false)), 5);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(loops_nest_round_their_labels) {
  FourWays ways =
      drawn_four_ways("a -> a [label=first] a -> a [label=second] a -> a b -> b b -> b");
  for (int way = 0; way < 4; way++) {
    assert_clean(inspect_right_angles(ways.pictures[way]));
    ck_assert_int_eq(corners_of(ways.pictures[way], 4), 2);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(unclipped_ends_reach_the_centre) {
  FourWays ways = drawn_four_ways("edge [headclip=false] {a b} -> c -> c d -> d d -> d");
  for (int way = 0; way < 4; way++) {
    const Document *picture = ways.pictures[way];
    ck_assert_int_eq(inspect_right_angles(picture).slants, 0);
    for (int e = 0; e < picture->graph.edge_count; e++)
      assert_near(
          point_distance(edge_end_point(picture, e, true), node_centre(picture, e < 3 ? "c" : "d")),
          0);
  }
  four_ways_free(&ways);
}
END_TEST

START_TEST(a_label_does_not_bend_its_neighbour) {
  FourWays ways = drawn_four_ways(
      "ask [shape=diamond] start -> ask [weight=3] ask -> end [label=yes, weight=3] "
      "ask -> more [label=no] more -> start [label=answer]");
  for (int way = 0; way < 4; way++) ck_assert_int_le(corners_of(ways.pictures[way], 2), 1);
  four_ways_free(&ways);
}
END_TEST

START_TEST(sugi_corner_rounds_every_corner) {
  const char *source = "digraph { splines=ortho node [shape=box] a -> {b c d e} }";
  Document *picture = parse_document(shell_ok(LAYERED_PIPELINE " -Gsugi_corner=6", source));
  Polyline line = edge_line(picture, 0);
  double slanted = 0;
  for (const Point *p = line.points + 1; p < line.points + line.count; p++)
    if (min_double(fabs(p->x - p[-1].x), fabs(p->y - p[-1].y)) > 0.02)
      slanted += point_distance(*p, p[-1]);
  ck_assert_double_eq_tol(slanted, 2 * 6 * M_PI / 2, 0.2);
  free(line.points);
  document_free(picture);
  shell_fails("sugi -Gsugi_corner=1e9", source, 1, "sugi_corner=\"1e9\" is not a number from 0");
}
END_TEST

START_TEST(the_lines_of_several_colours_get_their_room) {
  const Document *picture = drawn("digraph { splines=ortho node [shape=box, width=0.5] "
                                  "edge [dir=none, color=\"red:red:red:red:red\"] a -> b a -> b }");
  ck_assert_double_gt(
      point_distance(edge_end_point(picture, 0, true), edge_end_point(picture, 1, true)), 12.9);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, right_angles_add_no_crossing, 0, COUNT_OF(EXACT_FEATURES));
  tcase_add_loop_test(tests, ports_clusters_and_labels_mix, 0, 2);
  tcase_add_test(tests, the_upward_style_has_right_angles_too);
  tcase_add_test(tests, a_dense_graph_has_few_corners);
  tcase_add_test(tests, the_checker_sees_each_flaw);
  tcase_add_test(tests, a_decision_is_met_at_its_tips);
  tcase_add_test(tests, a_tree_stays_balanced);
  tcase_add_test(tests, parallel_edges_and_those_along_a_level_are_straight);
  tcase_add_test(tests, a_gap_grows_with_its_tracks);
  tcase_add_test(tests, a_crowded_node_takes_edges_on_its_sides_too);
  tcase_add_test(tests, ends_reach_their_fields_and_compass_points);
  tcase_add_test(tests, edges_end_squarely_on_clusters);
  tcase_add_test(tests, loops_nest_round_their_labels);
  tcase_add_test(tests, unclipped_ends_reach_the_centre);
  tcase_add_test(tests, a_label_does_not_bend_its_neighbour);
  tcase_add_test(tests, sugi_corner_rounds_every_corner);
  tcase_add_test(tests, the_lines_of_several_colours_get_their_room);
}
