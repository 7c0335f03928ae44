/* Where edges end, and what stands there, in every style. */
#include "base/text.h"
#include "support/layered_pictures.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *const STYLES[] = {"layered", "upward", "radial", "cyclic", "circular"};

/* As the renderer has it. Valid until the next call. */
static const Document *rendered(const char *style, const char *source) {
  static Document *document;
  if (document) document_free(document);
  Text command = {0};
  text_add_format(&command, "sugi -Tdot --style=%s", style);
  document = parse_document(shell_ok(command.bytes, source));
  text_free(&command);
  return document;
}

START_TEST(an_unclipped_loop_ends_in_the_centre) {
  const Document *picture = rendered(STYLES[_i], "digraph { a -> a [headclip=false] }");
  assert_near(point_distance(edge_end_point(picture, 0, true), node_centre(picture, "a")), 0);
  ck_assert_double_gt(point_distance(edge_end_point(picture, 0, false), node_centre(picture, "a")),
                      15);
}
END_TEST

START_TEST(an_unclipped_edge_starts_inside_its_field) {
  const Document *picture =
      rendered("layered", "digraph { rankdir=LR a [shape=record, label=\"{x|<next> x}\"] "
                          "a:next:c -> b [tailclip=false] }");
  Box box = named_node_box(picture, "a");
  ck_assert_double_eq_tol(edge_end_point(picture, 0, false).x, box.high.x - box_size(box).width / 4,
                          1);
}
END_TEST

START_TEST(edges_reach_a_shape_that_is_smaller_than_its_label) {
  const Document *picture = rendered(
      STYLES[_i],
      "digraph { node [shape=circle, fixedsize=shape, width=0.25] a -> \"far too long\" }");
  assert_near(
      point_distance(edge_end_point(picture, 0, true), node_centre(picture, "far too long")), 9);
}
END_TEST

START_TEST(a_loop_and_the_page_grow_with_the_arrowheads) {
  const Document *picture = rendered(STYLES[_i], "digraph { a -> a [dir=both, arrowsize=3] }");
  Box loop = edge_bounds(picture, 0), page = subgraph_box(picture, 0);
  Size room = box_size(box_union(loop, named_node_box(picture, "a")));
  ck_assert_double_gt(max_double(room.width - 54, room.height - 36), 30);
  ck_assert_double_gt(box_size(page).width * box_size(page).height, room.width * room.height + 99);
}
END_TEST

START_TEST(labelangle_and_labeldistance_place_the_end_labels) {
  const Document *picture = rendered(
      STYLES[_i], "digraph { a -> b [headlabel=h, taillabel=t, labeldistance=4, labelangle=0] }");
  for (int head = 0; head <= 1; head++) {
    Point label = point_attribute(picture, KIND_EDGE, 0, head ? "head_lp" : "tail_lp");
    assert_near(point_distance(label, edge_end_point(picture, 0, head)), 40);
  }
}
END_TEST

START_TEST(a_positive_labelangle_turns_counterclockwise) {
  const Document *picture = rendered("layered", "digraph { a -> b [headlabel=h, labelangle=90] }");
  assert_near(point_attribute(picture, KIND_EDGE, 0, "head_lp").x,
              node_centre(picture, "b").x - 10);
}
END_TEST

START_TEST(boxes_on_one_level_leave_room_for_their_edge) {
  const Document *picture =
      drawn("digraph { compound=true subgraph cluster_a { a } subgraph cluster_b { b } "
            "{ rank=same a b } a -> b [ltail=cluster_a, lhead=cluster_b] }");
  ck_assert_double_gt(subgraph_box(picture, 2).low.x - subgraph_box(picture, 1).high.x, 25);
}
END_TEST

START_TEST(a_loop_between_ports_misses_the_label_of_another) {
  const Document *picture = drawn("digraph { a:s -> a:s [label=south] a:e -> a:w [label=ew] }");
  ck_assert_int_eq(inspect_document(picture).labels_cut, 0);
}
END_TEST

START_TEST(a_labelled_spoke_is_straight) {
  const Document *picture = rendered("radial", "digraph { root=a a -> {b c d} [label=word] }");
  for (int e = 0; e < 3; e++) {
    Polyline line = edge_line(picture, e);
    for (int i = 0; i < line.count; i++)
      ck_assert_double_lt(
          distance_to_line(line.points[i], line.points[0], line.points[line.count - 1]), 0.3);
    free(line.points);
  }
}
END_TEST

START_TEST(each_part_of_a_cut_edge_has_its_own_tail_arrow) {
  ck_assert_str_eq(
      shell_ok("sugi-level --style=cyclic | sugi-sift | sugi-cyclic-coord --view=strip "
               "| grep -c 'pos=\"s,[^\"]*;s,'",
               "digraph { a -> b -> c -> a c -> b [dir=both] }"),
      "1\n");
}
END_TEST

START_TEST(only_the_round_styles_warn_of_ports) {
  Text command = {0};
  text_add_format(&command, "sugi --style=%s", STYLES[_i]);
  Outcome outcome = shell_succeeds(command.bytes, "digraph { a:n -> b }");
  ck_assert_int_eq(strstr(outcome.err, "ignores ports") != NULL, _i >= 2);
  text_free(&command);
}
END_TEST

START_TEST(a_graph_without_nodes_shows_its_label) {
  const Document *picture = rendered(STYLES[_i], "digraph { label=\"only a title\" }");
  ck_assert_double_gt(box_size(subgraph_box(picture, 0)).width, 40);
}
END_TEST

void add_tests(TCase *tests) {
  int styles = COUNT_OF(STYLES);
  tcase_add_loop_test(tests, an_unclipped_loop_ends_in_the_centre, 0, styles);
  tcase_add_test(tests, an_unclipped_edge_starts_inside_its_field);
  tcase_add_loop_test(tests, edges_reach_a_shape_that_is_smaller_than_its_label, 0, styles);
  tcase_add_loop_test(tests, a_loop_and_the_page_grow_with_the_arrowheads, 0, styles);
  tcase_add_loop_test(tests, labelangle_and_labeldistance_place_the_end_labels, 0, styles);
  tcase_add_test(tests, a_positive_labelangle_turns_counterclockwise);
  tcase_add_test(tests, boxes_on_one_level_leave_room_for_their_edge);
  tcase_add_test(tests, a_loop_between_ports_misses_the_label_of_another);
  tcase_add_test(tests, a_labelled_spoke_is_straight);
  tcase_add_test(tests, each_part_of_a_cut_edge_has_its_own_tail_arrow);
  tcase_add_loop_test(tests, only_the_round_styles_warn_of_ports, 0, styles);
  tcase_add_loop_test(tests, a_graph_without_nodes_shows_its_label, 0, styles);
}
