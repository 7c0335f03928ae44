/* What generated DOT holds: clusters, ports, and attributes meant for the renderer. */
#include "base/text.h"
#include "support/layered_pictures.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define TO_SVG LAYERED_PIPELINE " | dot -Tsvg"

static int occurrences(const char *text, const char *word) {
  int count = 0;
  for (; (text = strstr(text, word)); text++) count++;
  return count;
}

START_TEST(a_box_honours_margin_and_label_position) {
  const Document *picture = drawn("digraph { subgraph cluster { margin=30 a } }");
  Box box = subgraph_box(picture, 1), node = named_node_box(picture, "a");
  assert_near(node.low.x - box.low.x, 30);
  assert_near(box.high.y - node.high.y, 30);
  picture = drawn("digraph { subgraph cluster { label=x labelloc=b labeljust=r a b c } }");
  Point label = point_attribute(picture, KIND_GRAPH, 1, "lp");
  ck_assert_double_lt(label.y, named_node_box(picture, "a").low.y);
  ck_assert_double_gt(label.x, node_centre(picture, "c").x);
}
END_TEST

START_TEST(members_are_centred_under_a_wide_label) {
  const Document *picture =
      drawn("digraph { subgraph cluster { label=\"a label much wider than they\" a -> b } }");
  assert_near(node_centre(picture, "a").x, box_centre(subgraph_box(picture, 1)).x);
}
END_TEST

START_TEST(the_renderer_draws_every_kind_of_cluster) {
  const char *source =
      "digraph { subgraph cluster_a { subgraph inner { cluster=true label=\"\\G\" a } } "
      "subgraph Cluster_b { b } { cluster=true c } subgraph plain { d } }";
  const char *svg = shell_ok(TO_SVG, source);
  ck_assert_int_eq(occurrences(svg, "class=\"cluster\""), 4);
  ck_assert(strstr(svg, ">inner</text>"));
  ck_assert_str_eq(shell_ok(LAYERED_PIPELINE " | sugi-level", source),
                   shell_ok("sugi-level", source));
}
END_TEST

START_TEST(a_foreign_edge_goes_round_a_box) {
  const Document *picture =
      drawn("digraph { subgraph cluster { label=box p -> q -> r } top -> p r -> end top -> end }");
  Polyline line = edge_line(picture, 4);
  for (int i = 1; i < line.count; i++)
    ck_assert(!line_meets_box(line.points[i - 1], line.points[i], subgraph_box(picture, 1)));
  free(line.points);
}
END_TEST

START_TEST(compound_edges_end_on_the_boxes) {
  const Document *picture =
      drawn("digraph { compound=true subgraph cluster_a { a } subgraph cluster_b { b } "
            "a -> b [ltail=cluster_a, lhead=cluster_b] }");
  assert_near(edge_end_point(picture, 0, false).y, subgraph_box(picture, 1).low.y);
  assert_near(edge_end_point(picture, 0, true).y, subgraph_box(picture, 2).high.y);
  shell_fails(LAYERED_PIPELINE, "digraph { compound=true a -> b [lhead=nowhere] }", 0, "nowhere");
}
END_TEST

START_TEST(rank_sets_work_inside_and_across_clusters) {
  const Document *picture =
      drawn("digraph { subgraph cluster_a { a -> b } subgraph cluster_b { c } "
            "{ rank=same b c } d -> c [constraint=false, label=x] }");
  assert_near(node_centre(picture, "b").y, node_centre(picture, "c").y);
  ck_assert(!box_is_empty(subgraph_box(picture, 1)) && !box_is_empty(subgraph_box(picture, 2)));
}
END_TEST

START_TEST(an_order_that_parts_a_cluster_gets_no_box) {
  Outcome outcome = shell_succeeds("sugi-coord | dot -Tsvg",
                                   "digraph { node [sugi_level=0] b [sugi_order=1] "
                                   "subgraph cluster { a [sugi_order=0] c [sugi_order=2] } }");
  ck_assert(strstr(outcome.err, "no boxes") && !strstr(outcome.out, "class=\"cluster\""));
}
END_TEST

START_TEST(edges_end_at_compass_points) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"}, *const points[] = {"n", "e", "s",
                                                                                  "w", "ne"};
  static const Point places[] = {{0, 18}, {27, 0}, {0, -18}, {-27, 0}, {27, 18}};
  Text text = {0};
  for (int i = 0; i < COUNT_OF(points); i++) {
    text_clear(&text);
    text_add_format(&text,
                    "digraph { rankdir=%s node [shape=box] edge [tailport=%s, headport=%s] "
                    "a -> b { rank=same c -> d } f -> f }",
                    flows[_i], points[i], points[i]);
    const Document *picture = drawn(text.bytes);
    for (int end = 0; end < 6; end++) {
      const char *node =
          node_name(picture, (end % 2 ? picture->graph.head : picture->graph.tail)[end / 2]);
      Point port = point_add(node_centre(picture, node), places[i]);
      ck_assert_double_lt(point_distance(edge_end_point(picture, end / 2, end % 2), port), 1.5);
      /* It goes round its own node, never through it. */
      Polyline line = edge_line(picture, end / 2);
      Box core = box_grown(box_around(node_centre(picture, node), (Size){54, 36}), -2);
      for (int k = 1; k < line.count; k++)
        ck_assert(!line_meets_box(line.points[k - 1], line.points[k], core));
      free(line.points);
    }
  }
  text_free(&text);
}
END_TEST

START_TEST(branches_follow_their_ports) {
  static const char *const nodes[] = {"[shape=record, label=\"{test|{<t>true|<f>false}}\"]",
                                      "[shape=plain, label=<<table><tr><td port=\"t\">true</td><td "
                                      "port=\"f\">false</td></tr></table>>]"};
  Text text = {0};
  text_add_format(&text, "digraph { test %s test:f -> no test:t -> yes }", nodes[_i]);
  const Document *picture = drawn(text.bytes);
  double middle = node_centre(picture, "test").x;
  ck_assert_double_lt(node_centre(picture, "yes").x, node_centre(picture, "no").x);
  ck_assert_double_gt(edge_end_point(picture, 0, false).x, middle + 5);
  ck_assert_double_lt(edge_end_point(picture, 1, false).x, middle - 5);
  text_free(&text);
}
END_TEST

START_TEST(fields_of_neighbours_are_joined_directly) {
  const Document *picture =
      drawn("digraph { node [shape=record, label=\"{<x>x|<y>y|<z>z}\"] { rank=same a b } "
            "a:x -> b:x a:y -> b:z a:z -> b:y }");
  for (int e = 0; e < 3; e++) {
    assert_near(edge_bounds(picture, e).low.x, named_node_box(picture, "a").high.x);
    assert_near(edge_bounds(picture, e).high.x, named_node_box(picture, "b").low.x);
  }
  ck_assert_int_eq(inspect_document(picture).crossings, 1);
}
END_TEST

START_TEST(the_renderer_keeps_our_sizes_and_positions) {
  const char *source =
      "digraph { layout=dot bb=\"1,1,2,2\" a [pos=\"900,900!\", shape=star] "
      "b [fixedsize=true, width=0.2, label=\"far too wide\"] c [shape=record, label=\"\\N|{x|y}\"] "
      "a -> b [pos=\"1,1 2,2 3,3 4,4\", lp=\"900,900\", label=x] a -> c }";
  Document *rendered = parse_document(shell_ok(LAYERED_PIPELINE " | dot -Tdot", source));
  const Document *picture = drawn(source);
  Point origin = node_centre(picture, "a"), moved = node_centre(rendered, "a");
  for (int v = 0; v < 3; v++) {
    const char *name = node_name(picture, v);
    assert_near(point_distance(point_sub(node_centre(picture, name), origin),
                               point_sub(node_centre(rendered, name), moved)),
                0);
    assert_near(
        box_size(named_node_box(picture, name)).width,
        72 * strtod(document_get(rendered, KIND_NODE, document_find_node(rendered, name), "width"),
                    NULL));
  }
  ck_assert_double_lt(point_attribute(picture, KIND_EDGE, 0, "lp").x, 300);
  document_free(rendered);
}
END_TEST

START_TEST(ratio_stretches_the_picture) {
  const char *source = "digraph { ratio=2 subgraph cluster { a -> {b c} } }";
  Size size = box_size(subgraph_box(drawn(source), 0));
  ck_assert_double_eq_tol(size.height / size.width, 2, 0.25);
  ck_assert(strstr(shell_ok(TO_SVG, source), "class=\"cluster\""));
  size = box_size(subgraph_box(drawn("digraph { ratio=fill size=\"8,3\" a -> {b c} }"), 0));
  assert_near(size.width, 8 * 72);
  assert_near(size.height, 3 * 72);
}
END_TEST

START_TEST(links_and_backgrounds_reach_the_renderer) {
  const char *source = "digraph { _background=\"c 7 -#123456 e 10 10 5 5\" rotate=90 a "
                       "[URL=\"a.html\", tooltip=hint] a -> b }";
  const char *svg = shell_ok(LAYERED_PIPELINE " --guides | dot -Tsvg", source);
  ck_assert(strstr(svg, "#123456") && strstr(svg, "a.html") && strstr(svg, "hint") &&
            strstr(svg, "rotate(-90)"));
  ck_assert_int_eq(occurrences(svg, "#d8d8d8"), 4);
  svg = shell_ok(LAYERED_PIPELINE " --guides | sugi-coord | dot -Tsvg", source);
  ck_assert(strstr(svg, "#123456") && !strstr(svg, "#d8d8d8"));
}
END_TEST

START_TEST(ignored_attributes_get_one_warning) {
  const char *source =
      "digraph { concentrate=true splines=ortho a -> {b c} [samehead=x, sametail=y] }";
  ck_assert_str_eq(shell_succeeds(TO_SVG, source).err, "");
  Outcome outcome = shell_succeeds("sugi-level --style=radial | sugi-sift | sugi-coord", source);
  ck_assert_int_eq(occurrences(outcome.err, "\n"), 1);
  ck_assert(strstr(outcome.err, "concentrate, splines=ortho, samehead, sametail"));
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_box_honours_margin_and_label_position);
  tcase_add_test(tests, members_are_centred_under_a_wide_label);
  tcase_add_test(tests, the_renderer_draws_every_kind_of_cluster);
  tcase_add_test(tests, a_foreign_edge_goes_round_a_box);
  tcase_add_test(tests, compound_edges_end_on_the_boxes);
  tcase_add_test(tests, rank_sets_work_inside_and_across_clusters);
  tcase_add_test(tests, an_order_that_parts_a_cluster_gets_no_box);
  tcase_add_loop_test(tests, edges_end_at_compass_points, 0, 4);
  tcase_add_loop_test(tests, branches_follow_their_ports, 0, 2);
  tcase_add_test(tests, fields_of_neighbours_are_joined_directly);
  tcase_add_test(tests, the_renderer_keeps_our_sizes_and_positions);
  tcase_add_test(tests, ratio_stretches_the_picture);
  tcase_add_test(tests, links_and_backgrounds_reach_the_renderer);
  tcase_add_test(tests, ignored_attributes_get_one_warning);
}
