/* Clusters with a direction of their own, lanes, and edges that end on a cluster's border. */
#include "base/random.h"
#include "base/text.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "support/layered_pictures.h"
#include "support/legibility.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define WHOLE_PIPELINE "sugi-level | sugi-sift | sugi-refine | sugi-aspect | sugi-coord"

static const char ROW_AND_COLUMN[] =
    "digraph { subgraph cluster_row { sugi_rankdir=LR; label=Row; a->b->c;"
    "subgraph cluster_column { sugi_rankdir=BT; p->q } c->p } start->a; b->end; p->end }";

static Box box_of(const Document *document, const char *name) {
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    const char *own = document->tables[KIND_GRAPH].names[s];
    if (own && strcmp(own, name) == 0) return subgraph_box(document, s);
  }
  ck_abort_msg("no subgraph %s", name);
}

static bool is_on_border(Box box, Point p) {
  return box_contains(box_grown(box, 0.6), p) && !box_contains(box_grown(box, -0.6), p);
}

START_TEST(each_cluster_has_its_direction_and_edges_take_the_short_way) {
  const Document *picture = drawn(ROW_AND_COLUMN);
  Point a = node_centre(picture, "a"), b = node_centre(picture, "b");
  Point p = node_centre(picture, "p"), q = node_centre(picture, "q");
  assert_near(a.y, b.y);
  assert_near(p.x, q.x);
  ck_assert(a.x < b.x && b.x < p.x && p.y < q.y);
  ck_assert(node_centre(picture, "start").y > a.y && node_centre(picture, "end").y < p.y);
  ck_assert_int_eq(inspect_document(picture).crossings, 0);
  assert_near(box_size(edge_bounds(picture, 4)).width, 0);
}
END_TEST

#define ROW(name, body) "subgraph cluster_" name " { sugi_rankdir=LR; " body " }"

START_TEST(edges_through_a_border_cross_no_more_than_they_must) {
  static const char *const bodies[] = {
      /* From one node and to one node, written in the wrong order. */
      ROW("0", "a") ROW("1", "p->q->r") "a->r; a->p; a->q",
      ROW("0", "p->q->r") ROW("1", "a") "q->a; r->a; p->a",
      ROW("0", "p->q->r") ROW("1", "a") "p->a; r->a; q->a",
      /* The gap before the row is full of edges, and that after it is free. */
      ROW("0", "a->{p q r}") "{p q r}->x"};
  ck_assert_int_eq(inspect_document(drawn(formatted("digraph { %s }", bodies[_i]))).crossings, 0);
}
END_TEST

START_TEST(only_a_graph_with_panels_needs_the_third_format) {
  ck_assert_ptr_nonnull(strstr(shell_ok("sugi-level", ROW_AND_COLUMN), "sugi_format=3"));
  ck_assert_ptr_nonnull(strstr(
      shell_ok("sugi-level", "digraph { sugi_lanes=1; subgraph cluster { sugi_rankdir=TB; a } }"),
      "sugi_format=1"));
  const char *flat = shell_ok("sugi-level | sugi-level --style=radial", ROW_AND_COLUMN);
  ck_assert_ptr_nonnull(strstr(flat, "sugi_format=1"));
  shell_ok("sugi-sift | sugi-coord", flat);
  shell_ok("sugi-level | sugi-sift | sugi-stat --check", ROW_AND_COLUMN);
  ck_assert_str_eq(shell_ok("sugi-level | sugi-sift | sugi-stat | cut -f3-5,9", ROW_AND_COLUMN),
                   "nodes\tedges\tlevels\tcrossings\n7\t7\t3\t0\n");
}
END_TEST

START_TEST(levels_of_an_earlier_format_are_drawn_as_they_are) {
  Document *picture = parse_document(shell_ok("sugi-sift | sugi-coord",
                                              "digraph { subgraph cluster { sugi_rankdir=LR;"
                                              "a [sugi_level=0]; b [sugi_level=1]; a->b } }"));
  assert_near(node_centre(picture, "a").x, node_centre(picture, "b").x);
  document_free(picture);
}
END_TEST

START_TEST(bad_input_is_named) {
  shell_fails("sugi-level", "digraph { subgraph cluster_x { sugi_rankdir=up; a } }", 1,
              "subgraph \"cluster_x\": sugi_rankdir=\"up\" is not");
  Outcome outcome = shell_succeeds(
      WHOLE_PIPELINE,
      "digraph { subgraph cluster_x { sugi_rankdir=LR; a->b } subgraph pair { rank=same; b; c } }");
  ck_assert(strstr(outcome.err, "\"pair\"") && strstr(outcome.err, "\"cluster_x\""));
  ck_assert_int_eq(picture_faults(inspect_picture(outcome.out)), 0);
  ck_assert_ptr_nonnull(strstr(shell_succeeds("sugi-level --style=radial", ROW_AND_COLUMN).err,
                               "ignores sugi_rankdir"));
  shell_fails("sugi-level | sugi-coord", ROW_AND_COLUMN, 1, "run sugi-sift first");
}
END_TEST

START_TEST(an_edge_loops_from_a_box_or_ends_on_it_from_within) {
  const char *source = "digraph { compound=true; subgraph cluster_s { a->b }"
                       "a->b [ltail=cluster_s, lhead=cluster_s]; b->a [lhead=cluster_s];"
                       "b->a [ltail=cluster_s]; x->a }";
  Outcome outcome = shell_succeeds(WHOLE_PIPELINE, source);
  ck_assert_str_eq(outcome.err, "");
  Document *picture = parse_document(outcome.out);
  Box box = box_of(picture, "cluster_s");
  for (int head = 0; head <= 1; head++)
    ck_assert(is_on_border(box, edge_end_point(picture, 1, head)));
  ck_assert(!boxes_meet(box_grown(box, -0.6), edge_bounds(picture, 1)));
  ck_assert(is_on_border(box, edge_end_point(picture, 2, true)));
  ck_assert(is_on_border(box, edge_end_point(picture, 3, false)));
  for (int e = 2; e <= 3; e++) ck_assert(box_contains(box, box_centre(edge_bounds(picture, e))));
  document_free(picture);
}
END_TEST

START_TEST(lanes_touch_in_written_order_with_their_titles_in_line) {
  static const char *const FLOWS[] = {"TB", "LR", "BT", "RL"};
  const Document *picture = drawn(formatted(
      "digraph { sugi_lanes=true; rankdir=%s; subgraph cluster_0 { label=First; labelloc=b; a; e }"
      "subgraph cluster_1 { label=\"Two\\nlines\"; subgraph cluster_in { d } }"
      "subgraph cluster_2 { label=Third; b } a->b->d->e->loose; a->e }",
      FLOWS[_i]));
  Flow flow = (Flow)_i;
  Point low[3], high[3], title[3];
  for (int i = 0; i < 3; i++) {
    Box box = box_of(picture, formatted("cluster_%d", i));
    box = box_with(box_with(EMPTY_BOX, from_page(flow, box.low)), from_page(flow, box.high));
    low[i] = box.low;
    high[i] = box.high;
    title[i] = from_page(flow, point_attribute(picture, KIND_GRAPH, i + 1 + i / 2, "lp"));
    assert_near(low[i].y, low[0].y);
    assert_near(high[i].y, high[0].y);
    assert_near(title[i].y, title[0].y);
    if (i) assert_near(low[i].x, high[i - 1].x);
  }
  ck_assert(title[0].y < from_page(flow, node_centre(picture, "a")).y);
  ck_assert(from_page(flow, node_centre(picture, "loose")).x > high[2].x);
  ck_assert_ptr_nonnull(strstr(graph_text(picture, 0, "_background"), "-black B 13"));
  Box inner = box_of(picture, "cluster_in");
  ck_assert(size_from_page(flow, box_size(inner)).height < (high[1].y - low[1].y) / 2);
  ck_assert_int_eq(judge_legibility(picture).cut, 0);
}
END_TEST

START_TEST(a_title_keeps_its_place_and_its_box_and_edges_pass_behind_it) {
  static const char *const wishes[] = {"labeljust=l", "labeljust=r",
                                       "sugi_rankdir=LR; labeljust=l"};
  const char *format = "digraph { subgraph cluster_a { label=\"A rather long title\"; %s; b } %s }";
  const Document *picture = drawn(formatted(format, wishes[_i], ""));
  Box alone = box_of(picture, "cluster_a");
  double place = point_attribute(picture, KIND_GRAPH, 1, "lp").x - alone.low.x;
  picture = drawn(formatted(format, wishes[_i], "a->b"));
  Box box = box_of(picture, "cluster_a");
  assert_near(box_size(box).width, box_size(alone).width);
  assert_near(point_attribute(picture, KIND_GRAPH, 1, "lp").x - box.low.x, place);
  ck_assert_int_eq(judge_legibility(picture).cut, 0);
  const char *parts = strchr(document_get(picture, KIND_EDGE, 0, "pos"), ';');
  ck_assert(parts && strncmp(parts, ";e,", 3) == 0);
  picture = drawn(formatted(format, wishes[_i], "a->b [dir=both]"));
  ck_assert_ptr_null(strchr(document_get(picture, KIND_EDGE, 0, "pos"), ';'));
}
END_TEST

static const char *const DIRECTIONS[] = {"TB", "LR", "BT", "RL"};

static void add_random_cluster(Text *text, Random *random, int depth, int *nodes, int *clusters) {
  for (int i = 1 + random_below(random, 4); i > 0; i--) {
    if (depth == 3 || random_below(random, depth + 2)) {
      static const char *const looks[] = {"", "shape=box", "shape=record, label=\"<p>p|q|r\"",
                                          "shape=box, width=1.6", "xlabel=out"};
      text_add_format(text, "n%d [%s];", (*nodes)++, looks[random_below(random, COUNT_OF(looks))]);
      continue;
    }
    text_add_format(text, "subgraph cluster_%d { label=\"%s\"; sugi_lanes=%d;", (*clusters)++,
                    random_below(random, 2) ? "A title" : "", random_below(random, 6) == 0);
    if (random_below(random, 4))
      text_add_format(text, "sugi_rankdir=%s;", DIRECTIONS[random_below(random, 4)]);
    add_random_cluster(text, random, depth + 1, nodes, clusters);
    text_add(text, "}");
  }
}

/* Its edges run from lower to higher numbers, so no cluster is on a cycle. */
static const char *random_nesting(int seed) {
  static const char *const wishes[] = {"",
                                       "splines=ortho",
                                       "",
                                       "splines=polyline",
                                       "concentrate=1",
                                       "splines=ortho; sugi_aspect=\"1:2\"",
                                       "pack=true"};
  static const char *const looks[] = {
      "", "", "", "", "label=text", "dir=both", "headlabel=h", "tailport=e", "style=dashed"};
  Random random = random_seeded(seed, 0);
  Text text = {0};
  int nodes = 0, clusters = 0;
  text_add_format(&text, "digraph { rankdir=%s; sugi_lanes=%d; %s\n", DIRECTIONS[seed % 4],
                  seed % 9 == 8, wishes[seed % COUNT_OF(wishes)]);
  while (nodes < 10) add_random_cluster(&text, &random, 0, &nodes, &clusters);
  for (int e = 0; e < nodes * 5 / 4; e++) {
    int tail = random_below(&random, nodes);
    int head = min_int(tail + random_below(&random, e % 3 ? 4 : nodes), nodes - 1);
    text_add_format(&text, "n%d->n%d [%s];", tail, head,
                    looks[random_below(&random, COUNT_OF(looks))]);
  }
  const char *source = formatted("%s}", text.bytes);
  text_free(&text);
  return source;
}

/* Those between two nodes of one innermost cluster. */
static int edges_against_their_clusters(const Document *picture) {
  int *subgraph_of, against = 0;
  Clusters clusters = read_clusters(picture, &subgraph_of);
  for (int e = 0; e < picture->graph.edge_count; e++) {
    int tail = picture->graph.tail[e], head = picture->graph.head[e], c = clusters.of_node[tail];
    if (tail == head || c != clusters.of_node[head]) continue;
    const char *direction = graph_text(picture, subgraph_of[c], "sugi_rankdir");
    Flow flow = FLOW_DOWN;
    while (strcmp(DIRECTIONS[flow], *direction ? direction : graph_text(picture, 0, "rankdir")) !=
           0)
      flow++;
    against += from_page(flow, point_attribute(picture, KIND_NODE, head, "pos")).y <=
               from_page(flow, point_attribute(picture, KIND_NODE, tail, "pos")).y;
  }
  clusters_free(&clusters);
  free(subgraph_of);
  return against;
}

START_TEST(random_nestings_are_drawn_soundly) {
  const char *source = random_nesting(_i);
  Outcome outcome =
      shell_succeeds(_i % 5 == 4 ? "sugi-upward | sugi-coord" : WHOLE_PIPELINE, source);
  Document *picture = parse_document(outcome.out);
  PictureReport report = inspect_document(picture);
  ck_assert_msg(picture_faults(report) == 0 && !*outcome.err,
                "%d overlaps, %d through, %d loose, %d clashes, %d clusters %s in\n%s",
                report.overlaps, report.through, report.loose, report.label_clashes,
                report.bad_clusters, outcome.err, source);
  for (int s = 1; s < document_count(picture, KIND_GRAPH); s++)
    ck_assert_msg(!box_is_empty(subgraph_box(picture, s)), "%s", source);
  ck_assert_msg(edges_against_their_clusters(picture) == 0, "%s", source);
  document_free(picture);
}
END_TEST

START_TEST(a_nesting_stays_like_itself_with_another_seed) {
  const char *source = random_nesting(7 * _i);
  const char *earlier = shell_ok(WHOLE_PIPELINE, source), *path = saved_to_file(earlier);
  Document *before = parse_document(earlier);
  Document *after = parse_document(shell_ok(
      formatted("sugi-like --like=%s | sugi-level | sugi-sift --seed=5 | sugi-refine | sugi-coord",
                path),
      source));
  for (int v = 0; v < before->graph.node_count; v++)
    ck_assert_msg(strcmp(document_get(before, KIND_NODE, v, "pos"),
                         document_get(after, KIND_NODE, v, "pos")) == 0,
                  "%s", source);
  ck_assert_int_eq(remove(path), 0);
  document_free(before);
  document_free(after);
}
END_TEST

START_TEST(edges_between_two_panels_are_known_again_in_any_order) {
  const char *rows = ROW("0", "a->b") ROW("1", "p->q") "a->m->p";
  const char *path =
      saved_to_file(shell_ok(WHOLE_PIPELINE, formatted("digraph { %s a->p; b->q }", rows)));
  Document *pinned = parse_document(shell_ok(formatted("sugi-like --like=%s", path),
                                             formatted("digraph { %s b->q; a->p }", rows)));
  ck_assert_double_gt(strtod(document_get(pinned, KIND_EDGE, 4, "sugi_pin_via"), NULL),
                      strtod(document_get(pinned, KIND_EDGE, 5, "sugi_pin_via"), NULL));
  ck_assert_int_eq(remove(path), 0);
  document_free(pinned);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, edges_between_two_panels_are_known_again_in_any_order);
  tcase_add_test(tests, each_cluster_has_its_direction_and_edges_take_the_short_way);
  tcase_add_loop_test(tests, edges_through_a_border_cross_no_more_than_they_must, 0, 4);
  tcase_add_test(tests, only_a_graph_with_panels_needs_the_third_format);
  tcase_add_test(tests, levels_of_an_earlier_format_are_drawn_as_they_are);
  tcase_add_test(tests, bad_input_is_named);
  tcase_add_test(tests, an_edge_loops_from_a_box_or_ends_on_it_from_within);
  tcase_add_loop_test(tests, lanes_touch_in_written_order_with_their_titles_in_line, 0, 4);
  tcase_add_loop_test(tests, a_title_keeps_its_place_and_its_box_and_edges_pass_behind_it, 0, 3);
  tcase_add_loop_test(tests, random_nestings_are_drawn_soundly, 0, 42);
  tcase_add_loop_test(tests, a_nesting_stays_like_itself_with_another_seed, 0, 6);
}
