/* sugi-cyclic-coord --relax: its geometry against sampled curves, and its pictures. */
#include "relax/circular_arc.h"
#include "support/legibility.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

#define ORDER "sugi-level --style=cyclic --shortcuts | sugi-sift"
#define DRAW ORDER " | sugi-cyclic-coord --relax"
#define RING "a -> b -> c -> d -> e -> a "
enum { SAMPLES = 200 };

static Convex random_shape(Random *random) {
  Point centre = {300 * random_unit(random), 300 * random_unit(random)};
  Size size = {4 + 60 * random_unit(random), 4 + 30 * random_unit(random)};
  return (Convex){centre, size, random_below(random, 2)};
}

static double random_bend(Random *random) {
  return random_below(random, 4) ? 4 * random_unit(random) - 2 : 0;
}

static double distance_to_shape(const Convex *shape, Point p) {
  double least = INFINITY;
  for (int i = 0; i < SAMPLES; i++) {
    Point unit = point_polar(1, 2 * M_PI * i / SAMPLES);
    double scale = 0.5 / (shape->round ? 1 : max_double(fabs(unit.x), fabs(unit.y)));
    Point rim = {unit.x * scale * shape->size.width, unit.y * scale * shape->size.height};
    least = min_double(least, point_distance(p, point_add(shape->centre, rim)));
  }
  return least;
}

START_TEST(a_gap_is_no_more_than_the_distance) {
  int close = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 0);
    Convex from = random_shape(&random), to = random_shape(&random), other = random_shape(&random);
    if (convex_gap(&from, &to) < 20) continue;
    CircularArc arc = arc_between(&from, &to, random_bend(&random));
    ck_assert_double_lt(distance_to_shape(&from, arc.ends[0]), 3);
    ck_assert_double_lt(distance_to_shape(&to, arc.ends[1]), 3);
    double distance = INFINITY;
    for (int i = 0; i <= SAMPLES; i++) {
      Point p = point_step(arc.centre, arc_radial(&arc, (double)i / SAMPLES), arc.radius);
      distance = min_double(distance, distance_to_shape(&other, p));
    }
    ck_assert_double_le(arc_gap(&arc, &other), distance + 1);
    close += arc_gap(&arc, &other) > 0.8 * distance;
  }
  ck_assert_int_gt(close, 150);
}
END_TEST

static bool parts(Point a, Point b, Point p, Point q) {
  Point along = point_sub(b, a);
  return (point_cross(along, point_sub(p, a)) > 0) != (point_cross(along, point_sub(q, a)) > 0);
}

START_TEST(arcs_cross_as_their_curves_do) {
  int total = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 1);
    CircularArc arcs[2];
    Polyline lines[2] = {{0}};
    for (int i = 0; i < 2; i++) {
      Convex from = random_shape(&random), to = random_shape(&random);
      double bend = random_bend(&random);
      Curve curve = {0};
      arcs[i] = arc_between(&from, &to, bend);
      curve_bent_line(&curve, from.centre, to.centre, bend);
      curve_flatten(&curve, 0.01, &lines[i]);
      curve_free(&curve);
    }
    int drawn = 0;
    for (const Point *p = lines[0].points + 1; p < lines[0].points + lines[0].count; p++)
      for (const Point *q = lines[1].points + 1; q < lines[1].points + lines[1].count; q++)
        drawn += parts(p[-1], *p, q[-1], *q) && parts(q[-1], *q, p[-1], *p);
    double cosine;
    total += abs(arc_crossings(&arcs[0], &arcs[1], &cosine) - drawn);
    free(lines[0].points);
    free(lines[1].points);
  }
  ck_assert_int_le(total, 3); /* those within a point of an end */
}
END_TEST

typedef struct {
  Point centre;
  double radius;
} DrawnRing;

/* Nodes `first` on lie evenly on a circle, in this sense, with the edges of the same numbers. */
static DrawnRing check_ring(const Document *document, int first, int count, double sense) {
  DrawnRing ring = {0};
  for (int v = first; v < first + count; v++)
    ring.centre =
        point_step(ring.centre, point_attribute(document, KIND_NODE, v, "pos"), 1.0 / count);
  Point arm = point_sub(point_attribute(document, KIND_NODE, first, "pos"), ring.centre);
  ring.radius = point_length(arm);
  for (int i = 0; i < count; i++) {
    Point wanted = point_polar(ring.radius, atan2(arm.y, arm.x) + sense * 2 * M_PI * i / count);
    ck_assert_double_lt(point_distance(point_attribute(document, KIND_NODE, first + i, "pos"),
                                       point_add(ring.centre, wanted)),
                        0.1);
    Polyline line = edge_line(document, first + i);
    for (int j = 0; j < line.count; j++)
      ck_assert_double_eq_tol(point_distance(ring.centre, line.points[j]), ring.radius, 1);
    free(line.points);
  }
  return ring;
}

START_TEST(the_main_cycle_stays_a_circle) {
  Document *document = parse_document(
      shell_ok(_i ? DRAW " --clockwise --turn=90" : DRAW,
               "digraph { edge [label=event] " RING
               "c -> b  c -> e  b -> pause -> b  new -> ready -> a  d -> gone  e -> e }"));
  DrawnRing ring = check_ring(document, 0, 5, _i ? -1 : 1);
  Point first = point_add(ring.centre, point_polar(ring.radius, _i ? M_PI : M_PI / 2));
  ck_assert_double_lt(point_distance(node_centre(document, "a"), first), 0.1);
  for (int v = 5; v < document->graph.node_count; v++)
    ck_assert_double_gt(point_distance(ring.centre, point_attribute(document, KIND_NODE, v, "pos")),
                        ring.radius);
  PictureReport report = inspect_document(document);
  ck_assert_int_eq(picture_faults(report) + report.labels_cut + report.crossings, 0);
  ck_assert_double_lt(report.length / document->graph.edge_count, 90);
  document_free(document);
}
END_TEST

START_TEST(two_loops_are_two_circles_along_rankdir) {
  Document *document = parse_document(
      shell_ok(DRAW, "digraph { rankdir=LR " RING "w -> x -> y -> z -> w  c -> p -> q -> w }"));
  DrawnRing first = check_ring(document, 0, 5, 1), second = check_ring(document, 5, 4, 1);
  ck_assert_double_gt(second.centre.x - first.centre.x, first.radius + second.radius);
  document_free(document);
}
END_TEST

START_TEST(pictures_are_clean_and_cross_no_more_than_counted) {
  Random random = random_seeded(_i, 2);
  Digraph graph = random_digraph(&random, 4 + 2 * _i, 5 + 4 * _i);
  char *text = digraph_as_dot(&graph);
  const char *ordered = shell_ok(
      _i % 2 ? "sugi-level --style=cyclic --shortcuts -Elabel=go -Nshape=box | sugi-sift" : ORDER,
      text);
  long counted = strtol(shell_ok("sugi-stat | tail -n 1 | cut -f 9", ordered), NULL, 10);
  PictureReport relaxed = inspect_picture(shell_ok("sugi-cyclic-coord --relax", ordered));
  ck_assert_int_eq(picture_faults(relaxed) + relaxed.labels_cut, 0);
  ck_assert_int_le(relaxed.crossings, counted);
  ck_assert_double_lt(relaxed.length,
                      inspect_picture(shell_ok("sugi-cyclic-coord", ordered)).length);
  free(text);
  digraph_free(&graph);
}
END_TEST

START_TEST(nodesep_keeps_nodes_apart) {
  Document *document = parse_document(
      shell_ok(DRAW, "digraph { nodesep=1.5 node [shape=circle] " RING "a -> {x y z} }"));
  for (int v = 0; v < document->graph.node_count; v++)
    for (int u = 0; u < v; u++)
      ck_assert_double_gt(point_distance(point_attribute(document, KIND_NODE, u, "pos"),
                                         point_attribute(document, KIND_NODE, v, "pos")),
                          36 + 95);
  document_free(document);
}
END_TEST

START_TEST(what_concerns_the_rays_keeps_them) {
  static const char *const options[] = {"--guides", "--view=strip", "--runs=1", "-Gsplines=line",
                                        "-Gordering=out"};
  const char *ordered = shell_ok(ORDER, "digraph { " RING "c -> b  in -> a }");
  for (int i = 0; i < COUNT_OF(options); i++) {
    const char *draw = formatted("sugi-cyclic-coord %s", options[i]);
    ck_assert_str_eq(shell_ok(formatted("%s --relax", draw), ordered), shell_ok(draw, ordered));
  }
}
END_TEST

START_TEST(tiny_and_loose_graphs_are_drawn) {
  const char *out =
      shell_ok(DRAW, "digraph {} graph {a} digraph {a->a} graph {a--b a--b} digraph {a b c}"
                     "digraph { node [shape=point] a->b->c->a } digraph { a->b [style=invis "
                     "label=x] a [xlabel=y] }");
  ck_assert_ptr_null(strstr(out, "nan"));
  ck_assert_int_eq(picture_faults(inspect_picture(out)), 0);
}
END_TEST

START_TEST(a_chain_that_leaves_the_ring_is_level_or_upright) {
  Document *document = parse_document(shell_ok(
      formatted(DRAW " --seed=%d", _i), "digraph { " RING "b -> p -> q -> r  x -> y -> e }"));
  for (int e = 5; e < document->graph.edge_count; e++) {
    Point along = point_sub(point_attribute(document, KIND_NODE, document->graph.head[e], "pos"),
                            point_attribute(document, KIND_NODE, document->graph.tail[e], "pos"));
    ck_assert_double_lt(min_double(fabs(along.x), fabs(along.y)), 0.1);
  }
  document_free(document);
}
END_TEST

START_TEST(clusters_keep_their_boxes) {
  static const char *const clusters[] = {
      "subgraph cluster_key { label=Key; state -> next }",
      "subgraph cluster_out { label=Outer; a; subgraph cluster_in { label=Inner; b c } x -> b }",
      "subgraph cluster_apart { label=Apart; a c } subgraph cluster_idle { e p q }",
      "subgraph cluster_all { label=All; a b c d e a -> a }"};
  const char *source = formatted("digraph { " RING "%s }", clusters[_i]);
  Outcome outcome = shell_succeeds(DRAW, source);
  ck_assert_str_eq(outcome.err, "");
  Document *document = parse_document(outcome.out);
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++)
    ck_assert(!box_is_empty(subgraph_box(document, s)));
  ck_assert_int_eq(picture_faults(inspect_document(document)), 0);
  ck_assert_int_eq(judge_legibility(document).cut, 0);
  if (_i != 2) check_ring(document, 0, 5, 1);
  document_free(document);
  const char *path = saved_to_file(outcome.out);
  ck_assert_str_eq(
      strstr(shell_ok(formatted("sugi-like --style=cyclic --like=%s | " DRAW " --seed=9", path),
                      source),
             "bb="),
      strstr(outcome.out, "bb="));
  ck_assert_int_eq(remove(path), 0);
}
END_TEST

START_TEST(on_rays_a_cluster_gets_a_box_only_where_that_is_true) {
  const char *source =
      "digraph { " RING "e -> f -> a subgraph cluster_one { b } subgraph cluster_apart { a c e } }";
  Outcome outcome = shell_succeeds(ORDER " | sugi-cyclic-coord --view=strip", source);
  ck_assert_ptr_nonnull(strstr(outcome.err, "1 cluster gets no box"));
  Document *document = parse_document(outcome.out);
  ck_assert(box_contains(subgraph_box(document, 1), node_centre(document, "b")));
  ck_assert(box_is_empty(subgraph_box(document, 2)));
  document_free(document);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_chain_that_leaves_the_ring_is_level_or_upright, 1, 4);
  tcase_add_loop_test(tests, clusters_keep_their_boxes, 0, 4);
  tcase_add_test(tests, on_rays_a_cluster_gets_a_box_only_where_that_is_true);
  tcase_add_test(tests, a_gap_is_no_more_than_the_distance);
  tcase_add_test(tests, arcs_cross_as_their_curves_do);
  tcase_add_loop_test(tests, the_main_cycle_stays_a_circle, 0, 2);
  tcase_add_test(tests, two_loops_are_two_circles_along_rankdir);
  tcase_add_loop_test(tests, pictures_are_clean_and_cross_no_more_than_counted, 1, 5);
  tcase_add_test(tests, nodesep_keeps_nodes_apart);
  tcase_add_test(tests, what_concerns_the_rays_keeps_them);
  tcase_add_test(tests, tiny_and_loose_graphs_are_drawn);
}
