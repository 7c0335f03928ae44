/* samehead, sametail and concentrate, with curves and with right angles. */
#include "base/text.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "draw/trunks/trunks.h"
#include "support/layered_pictures.h"
#include "support/random_scenes.h"
#include "support/right_angles.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define ON_A_LINE 0.3
/* These give the edges names, or colours, by their line numbers. */
#define WITH_TRUNK_NAMES                                                                           \
  "awk '/->/ { $0 = $0 \" [samehead=h\" NR % 2 \", sametail=\" (NR % 3 ? \"t\" : \"\\\"\\\"\") "   \
  "\"]\" } 1'"
#define WITH_TWO_COLOURS "awk '/->/ && NR % 4 == 0 { $0 = $0 \" [color=red]\" } 1'"

static const char *const SPLINES[] = {"true", "ortho"};

static const Document *drawn_with(int splines, const char *body) {
  Text text = {0};
  text_add_format(&text, "digraph { splines=%s %s }", SPLINES[splines], body);
  const Document *picture = drawn(text.bytes);
  text_free(&text);
  return picture;
}

/* The spline of its pos that has a length; free its points. */
static Polyline painted_line(const Document *picture, int edge) {
  Polyline line = edge_line(picture, edge);
  const char *rest = strchr(document_get(picture, KIND_EDGE, edge, "pos"), ';');
  if (!rest || point_distance(line.points[0], line.points[line.count - 1]) > 0) return line;
  free(line.points);
  Text text = {0};
  text_add_format(&text, "digraph { a -> b [pos=\"%s\"] }", rest + 1);
  Document *alone = parse_document(text.bytes);
  line = edge_line(alone, 0);
  document_free(alone);
  text_free(&text);
  return line;
}

typedef struct {
  Polyline *lines;
  int count;
} Ink;

static Ink ink_of(const Document *picture) {
  Ink ink = {NEW(Polyline, picture->graph.edge_count), picture->graph.edge_count};
  for (int e = 0; e < ink.count; e++) ink.lines[e] = painted_line(picture, e);
  return ink;
}

static void ink_free(Ink *ink) {
  for (int e = 0; e < ink->count; e++) free(ink->lines[e].points);
  free(ink->lines);
}

static int lines_through(const Ink *ink, Point p) {
  int count = 0;
  for (const Polyline *line = ink->lines; line < ink->lines + ink->count; line++) {
    bool on = false;
    for (int i = 1; i < line->count; i++)
      on |= distance_to_line(p, line->points[i - 1], line->points[i]) < ON_A_LINE;
    count += on;
  }
  return count;
}

static int arrowheads(const Document *picture) {
  int count = 0;
  for (int e = 0; e < picture->graph.edge_count; e++)
    count += strstr(document_get(picture, KIND_EDGE, e, "pos"), "e,") != NULL;
  return count;
}

static double ends_apart(const Document *picture, int a, int b, bool head) {
  return point_distance(edge_end_point(picture, a, head), edge_end_point(picture, b, head));
}

START_TEST(ends_of_one_name_meet_at_one_point) {
  const Document *picture = drawn_with(_i, "node [shape=box] {a b} -> z [samehead=left] c -> z "
                                           "{d e} -> z [samehead=right] z -> {x y} [sametail=t]");
  assert_near(ends_apart(picture, 0, 1, true) + ends_apart(picture, 3, 4, true), 0);
  assert_near(ends_apart(picture, 5, 6, false), 0);
  ck_assert_double_gt(ends_apart(picture, 1, 2, true), 7);
  ck_assert_double_gt(ends_apart(picture, 2, 3, true), 7);
  /* One arrowhead, not two at an angle. */
  Ink ink = ink_of(picture);
  ck_assert_int_eq(lines_through(&ink, point_add(edge_end_point(picture, 0, true), (Point){0, 9})),
                   2);
  ink_free(&ink);
}
END_TEST

START_TEST(one_name_holds_for_return_edges_and_along_a_level) {
  const Document *picture =
      drawn_with(_i, "edge [samehead=h] {a b} -> z { rank=same side -> z } "
                     "below -> z [constraint=false] z -> below [samehead=\"\"]");
  for (int e = 1; e < 4; e++) assert_near(ends_apart(picture, 0, e, true), 0);
}
END_TEST

START_TEST(children_hang_from_one_track) {
  const Document *picture = drawn_with(1, "node [shape=box] p -> {a b c d} [sametail=t, dir=none]");
  double track = NAN;
  for (int e = 0; e < 4; e++) {
    Polyline line = edge_corners(picture, e);
    ck_assert_int_eq(line.count, 4);
    assert_near(line.points[0].x, node_centre(picture, "p").x);
    assert_near(line.points[1].y, e ? track : (track = line.points[1].y));
    free(line.points);
  }
}
END_TEST

START_TEST(long_edges_to_one_head_are_one_line) {
  const Document *picture = drawn_with(_i, "concentrate=true {p q r} -> log [minlen=4]");
  Ink ink = ink_of(picture);
  Point log = node_centre(picture, "log");
  ck_assert_int_eq(lines_through(&ink, (Point){log.x, log.y + 100}), 1);
  ck_assert_int_eq(arrowheads(picture), 1);
  ink_free(&ink);
}
END_TEST

START_TEST(opposite_edges_are_one_line_with_two_arrowheads) {
  const Document *picture = drawn_with(_i, "concentrate=true a -> b -> c -> b -> a -> c -> a");
  static const int pairs[][2] = {{0, 3}, {1, 2}, {4, 5}};
  Ink ink = ink_of(picture);
  for (int i = 0; i < COUNT_OF(pairs); i++) {
    const Polyline *line = &ink.lines[pairs[i][0]];
    for (int k = 0; k < line->count; k++) ck_assert_int_eq(lines_through(&ink, line->points[k]), 2);
  }
  ck_assert_int_eq(arrowheads(picture), 6);
  ink_free(&ink);
}
END_TEST

START_TEST(edges_that_differ_stay_apart) {
  static const char *const differences[] = {"color=red", "style=dashed", "label=x", "penwidth=2",
                                            "arrowhead=dot"};
  Text source = {0};
  for (int i = 0; i < COUNT_OF(differences); i++)
    text_add_format(&source,
                    "digraph { concentrate=true splines=%s edge [minlen=3] p -> z q -> z [%s] }\n",
                    SPLINES[_i], differences[i]);
  const char *text = shell_ok(LAYERED_PIPELINE, source.bytes);
  for (int i = 0; i < COUNT_OF(differences); i++) {
    Document *picture = take_document(&text);
    ck_assert_msg(arrowheads(picture) == 2 && ends_apart(picture, 0, 1, true) > 5, "%s",
                  differences[i]);
    document_free(picture);
  }
  text_free(&source);
}
END_TEST

static bool has_edge(const Scene *scene, int a, int b) {
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    if (min_int(edge->ends[0].node, edge->ends[1].node) == min_int(a, b) &&
        max_int(edge->ends[0].node, edge->ends[1].node) == max_int(a, b))
      return true;
  return false;
}

/* Follows every way down from `at`, through junctions, to the user's nodes. */
static void assert_ways_are_edges(const Trunks *trunks, const Scene *scene, int start, int at,
                                  int look) {
  const LevelGraph *graph = &trunks->rows.graph;
  for (int k = graph->down.start[at]; k < graph->down.start[at + 1]; k++) {
    int edge = graph->segments[graph->down.items[k]].edge;
    int far = graph->tail[edge] + graph->head[edge] - at;
    ck_assert(at == start || trunks->scene.edges[edge].look == look);
    if (far < scene->node_count)
      ck_assert(has_edge(scene, start, far));
    else
      assert_ways_are_edges(trunks, scene, start, far, trunks->scene.edges[edge].look);
  }
}

START_TEST(no_way_through_the_junctions_is_a_false_edge) {
  const char *ordered =
      shell_ok(WITH_TWO_COLOURS " | sugi-sift --effort=1 -Gconcentrate=true", many_scenes(0, 100));
  int junctions = 0;
  for (Document *document; (document = take_document(&ordered)); document_free(document)) {
    Scene scene = measure_scene(document);
    RowGraph rows = {.graph = annotations_read_order(document)};
    rows.row_of_level = ints_counting(rows.level_count = rows.graph.level_count);
    Trunks trunks = trunks_new(&scene, &rows);
    junctions += trunks.scene.node_count - scene.node_count;
    for (int v = 0; v < scene.node_count; v++) assert_ways_are_edges(&trunks, &scene, v, v, 0);
    trunks_free(&trunks);
    row_graph_free(&rows);
    scene_free(&scene);
  }
  ck_assert_int_gt(junctions, 30);
}
END_TEST

static const char *drawn_scenes(const char *marking, int features, int splines,
                                const char *options) {
  Text command = {0};
  /* With no titles to pass behind, only trunks break an edge. */
  text_add(&command, "sed 's/label=\"[^\"]*\" labelloc/labelloc/' | ");
  text_add_format(&command, "%s | sugi-sift --effort=1 | sugi-coord -Gsplines=%s %s", marking,
                  SPLINES[splines], options);
  const char *positioned = shell_ok(command.bytes, many_scenes(features, 22));
  text_free(&command);
  return positioned;
}

START_TEST(every_edge_leads_into_a_line_that_is_painted) {
  const char *text =
      drawn_scenes(WITH_TWO_COLOURS, _i / 2 ? WITH_EVERYTHING & ~WITH_PORTS : WITH_SHAPES, _i % 2,
                   "-Gconcentrate=true");
  int breaks = 0;
  for (Document *picture; (picture = take_document(&text)); document_free(picture)) {
    PictureReport report = inspect_document(picture);
    ck_assert_int_eq(report.loose + report.missing + report.overlaps + report.bad_clusters, 0);
    if (_i % 2) ck_assert_int_eq(report.through, 0);
    Ink ink = ink_of(picture);
    for (int e = 0; e < ink.count; e++) {
      const char *pos = document_get(picture, KIND_EDGE, e, "pos");
      const Polyline *line = &ink.lines[e];
      if (!strchr(pos, ';')) continue;
      breaks++;
      bool at_tail = point_distance(edge_end_point(picture, e, false), line->points[0]) > 0;
      ck_assert_int_ge(lines_through(&ink, line->points[at_tail ? 0 : line->count - 1]), 2);
    }
    ink_free(&ink);
  }
  ck_assert_int_gt(breaks, 0);
}
END_TEST

START_TEST(named_ends_meet_in_any_scene) {
  const char *text = drawn_scenes(WITH_TRUNK_NAMES,
                                  _i / 2 ? WITH_EVERYTHING : WITH_SHAPES | WITH_ARCS, _i % 2, "");
  int pairs = 0;
  for (Document *picture; (picture = take_document(&text)); document_free(picture)) {
    ck_assert_int_eq(picture_faults(inspect_document(picture)), 0);
    if (_i % 2) ck_assert_int_eq(inspect_right_angles(picture).slants, 0);
    const Digraph *graph = &picture->graph;
    for (int a = 0; a < graph->edge_count; a++)
      for (int b = 0; b < a; b++) {
        if (graph->head[a] != graph->head[b] || graph->tail[a] == graph->head[a] ||
            graph->tail[b] == graph->head[b] ||
            strcmp(document_get(picture, KIND_EDGE, a, "samehead"),
                   document_get(picture, KIND_EDGE, b, "samehead")) != 0)
          continue;
        pairs++;
        assert_near(ends_apart(picture, a, b, true), 0);
      }
  }
  ck_assert_int_gt(pairs, 20);
}
END_TEST

START_TEST(a_dashed_trunk_is_painted_once_and_whole) {
  const char *solid = drawn_scenes(WITH_TRUNK_NAMES, 0, 1, "");
  const char *dashed = drawn_scenes(WITH_TRUNK_NAMES, 0, 1, "-Estyle=dashed");
  int coats[2] = {0, 0};
  for (Document *whole; (whole = take_document(&solid)); document_free(whole)) {
    Document *once = take_document(&dashed);
    Ink inks[] = {ink_of(whole), ink_of(once)};
    for (const Polyline *line = inks[0].lines; line < inks[0].lines + inks[0].count; line++)
      for (int i = 1; i < line->count; i++) {
        Point middle = point_between(line->points[i - 1], line->points[i], 0.37);
        ck_assert_int_gt(lines_through(&inks[1], middle), 0);
        for (int k = 0; k <= 1; k++) coats[k] += lines_through(&inks[k], middle) - 1;
      }
    ink_free(&inks[0]);
    ink_free(&inks[1]);
    document_free(once);
  }
  ck_assert_int_lt(coats[1], coats[0] / 2);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, ends_of_one_name_meet_at_one_point, 0, 2);
  tcase_add_loop_test(tests, one_name_holds_for_return_edges_and_along_a_level, 0, 2);
  tcase_add_test(tests, children_hang_from_one_track);
  tcase_add_loop_test(tests, long_edges_to_one_head_are_one_line, 0, 2);
  tcase_add_loop_test(tests, opposite_edges_are_one_line_with_two_arrowheads, 0, 2);
  tcase_add_loop_test(tests, edges_that_differ_stay_apart, 0, 2);
  tcase_add_test(tests, no_way_through_the_junctions_is_a_false_edge);
  tcase_add_loop_test(tests, every_edge_leads_into_a_line_that_is_painted, 0, 4);
  tcase_add_loop_test(tests, named_ends_meet_in_any_scene, 0, 4);
  tcase_add_test(tests, a_dashed_trunk_is_painted_once_and_whole);
}
