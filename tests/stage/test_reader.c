/* --aim=reader through real pipes: rows, the author's wishes, boxes and the size of the text. */
#include "base/text.h"
#include "dot/annotations.h"
#include "dot/measuring/measure.h"
#include "draw/layered/bulk.h"
#include "graph/footprint.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/upward_graphs.h"

#include <math.h>
#include <string.h>

#define ORDERED "sugi-level --aim=reader | sugi-sift --aim=reader | sugi-refine --aim=reader"
#define FOR_READER "sugi -Tdot"
#define FOR_CROSSINGS "sugi --aim=crossings -Tdot"

static Document *picture_by(const char *command, const char *source) {
  Document *picture = parse_document(shell_ok(command, source));
  ck_assert_int_eq(picture_faults(inspect_document(picture)), 0);
  return picture;
}

typedef enum { IN_ROW, IN_COLUMN, LEFT_TO_RIGHT, TOP_DOWN } Standing;

/* The nodes' names are single letters. */
static bool stand(const Document *picture, Standing how, const char *nodes) {
  bool holds = true;
  for (const char *at = nodes; at[1]; at++) {
    Point step = point_sub(node_centre(picture, (char[]){at[1], 0}),
                           node_centre(picture, (char[]){at[0], 0}));
    holds &= how == IN_ROW          ? fabs(step.y) < 1
             : how == IN_COLUMN     ? fabs(step.x) < 1
             : how == LEFT_TO_RIGHT ? step.x > 0
                                    : step.y < 0;
  }
  return holds;
}

static const struct {
  const char *source, *nodes;
  Standing how;
  bool only_for_reader;
} WISHES[] = {
    /* Peers keep their row, and their written order, though a step aside would save crossings. */
    {"digraph { s -> {a b c} -> {p q r} -> t }", "pqr", IN_ROW, true},
    {"digraph { s -> {a b c d} -> {p q r} }", "abcd", LEFT_TO_RIGHT, false},
    {"digraph { a -> p; b -> q; c -> r; d -> s; e -> t; x -> {p q r s t}; y -> {a b c d e} }",
     "pqrst", IN_ROW, true},
    /* An edge within a level runs as written. */
    {"digraph { {rank=same; a -> b -> c} s -> {a c}; t -> b; {a c} -> u; b -> v }", "abc",
     LEFT_TO_RIGHT, true},
    {"digraph { a -> x; a -> y; b -> y; b -> z; c -> z; c -> x [constraint=false] }", "xyz", IN_ROW,
     true},
    {"digraph { w -> t; t -> w; t -> e; s -> t }", "stw", TOP_DOWN, false},
    /* Columns, by weight and by group, although the light edges then cross. */
    {"digraph { a -> y; b -> x; edge [weight=40]; a -> x; b -> y; c -> z; c -> x [weight=1] }",
     "ax", IN_COLUMN, false},
    {"digraph { a, x, u [group=g]; a -> {p q x}; x -> {r u}; p -> u; q -> r }", "axu", IN_COLUMN,
     false},
    /* A main line with leaves beside it. */
    {"digraph { a -> {x b}; b -> {y c}; c -> {z d}; d -> e }", "abcde", IN_COLUMN, true},
    {"digraph { splines=ortho; node [shape=box]; q [shape=diamond, width=2.2]; n [width=2];"
     " q -> r [label=bad]; q -> n [label=good]; r -> n -> e }",
     "qne", IN_COLUMN, false},
    /* A cluster is a block, unless newrank asks for global ranks. */
    {"digraph { subgraph cluster_x { a b c } a -> m -> b; b -> n -> c }", "abc", IN_ROW, true},
    {"digraph { newrank=true; subgraph cluster_x { a b c } a -> m -> b; b -> n -> c }", "ambnc",
     TOP_DOWN, false},
    /* Nodes with no edge fold into rows. */
    {"digraph { node [width=3]; a b c d e f g h i j k l m n o p }", "aip", TOP_DOWN, true},
    {"digraph { node [width=3]; a b c d e f g h i j k l m n o p }", "abc", LEFT_TO_RIGHT, false},
};

START_TEST(nodes_stand_as_a_reader_expects) {
  Document *picture = picture_by(FOR_READER, WISHES[_i].source);
  ck_assert_msg(stand(picture, WISHES[_i].how, WISHES[_i].nodes), "%s", WISHES[_i].source);
  document_free(picture);
  if (!WISHES[_i].only_for_reader) return;
  picture = picture_by(FOR_CROSSINGS, WISHES[_i].source);
  ck_assert_msg(!stand(picture, WISHES[_i].how, WISHES[_i].nodes), "%s", WISHES[_i].source);
  document_free(picture);
}
END_TEST

static char *random_source(Random *random, int node_count, int edge_count, const char *more) {
  Digraph graph = random_connected_dag(random, node_count, edge_count);
  char *dot = digraph_as_dot(&graph);
  *strrchr(dot, '}') = 0;
  char *source = formatted("%s %s }", dot, more);
  free(dot);
  digraph_free(&graph);
  return source;
}

START_TEST(a_heavy_invisible_chain_never_bends) {
  Random random = random_seeded(3, 0);
  for (int i = 0; i < 12; i++) {
    char *ties = formatted(
        "a -> b -> c -> d [style=invis, weight=100]; a -> n%d; n%d -> d; b -> n%d; n%d -> c",
        random_below(&random, 14), random_below(&random, 14), random_below(&random, 14),
        random_below(&random, 14));
    Document *picture = picture_by(FOR_READER, random_source(&random, 14, 22, ties));
    ck_assert_msg(stand(picture, IN_COLUMN, "abcd"), "graph %d", i);
    document_free(picture);
  }
}
END_TEST

static Bulk drawn_bulk(const Document *picture) {
  Size size = box_size(subgraph_box(picture, 0));
  return (Bulk){size.width, size.height};
}

START_TEST(the_text_is_larger_and_the_estimate_foresees_its_size) {
  enum { GRAPHS = 8 };
  const Rooms rooms = usual_rooms(true);
  Random random = random_seeded(5, 0);
  double gain = 0, error = 0;
  for (int i = 0; i < GRAPHS; i++) {
    const char *source = random_source(&random, 50, 66, "");
    Document *ordered = parse_document(shell_ok(ORDERED, source));
    Document *ours = picture_by(FOR_READER, source), *other = picture_by(FOR_CROSSINGS, source);
    LevelGraph graph = annotations_read_order(ordered);
    Measures measures = measures_of_scene(measured_scene(ordered));
    double scale = scale_in_rooms(&rooms, drawn_bulk(ours));
    gain += log(scale / scale_in_rooms(&rooms, drawn_bulk(other)));
    error += fabs(log(
        scale / scale_in_rooms(&rooms, estimate_footprint(&graph, NULL, &measures, NULL).size)));
    measures_free(&measures);
    level_graph_free(&graph);
    document_free(ordered);
    document_free(ours);
    document_free(other);
  }
  ck_assert_double_gt(gain / GRAPHS, 0.1);
  ck_assert_double_lt(error / GRAPHS, 0.12);
}
END_TEST

START_TEST(a_deep_tree_interlocks_and_a_small_one_is_centred) {
  Text source = {0};
  text_add(&source, "digraph { node [shape=box, width=2.5];");
  Random random = random_seeded(2, 0);
  for (int child = 1; child < 90; child++)
    text_add_format(&source, "%d -> %d;", max_int(child - 2 - random_below(&random, 12), 0), child);
  text_add(&source, "}");
  Document *ours = picture_by(FOR_READER, source.bytes),
           *rigid = picture_by(FOR_CROSSINGS, source.bytes);
  ck_assert_double_lt(drawn_bulk(ours).breadth, 0.85 * drawn_bulk(rigid).breadth);
  Document *small = picture_by(FOR_READER, "digraph { r -> {a b}; a -> {c d}; b -> {e f g} }");
  ck_assert_double_eq_tol(2 * node_centre(small, "r").x,
                          node_centre(small, "a").x + node_centre(small, "b").x, 2);
  document_free(ours);
  document_free(rigid);
  document_free(small);
  text_free(&source);
}
END_TEST

START_TEST(a_ribbon_of_flat_edges_has_room_in_a_picture_that_is_too_deep) {
  enum { EDGES = 20, LEAST_APART = 5, NODE_DEPTH = 36 };
  Text source = {0};
  text_add(&source, "digraph { z -> y [minlen=150]; node [shape=box, width=9];"
                    " a -> c [weight=999]; b -> d [weight=999];");
  for (int i = 0; i < EDGES; i++) text_add(&source, " a -> d;");
  text_add_char(&source, '}');
  Document *picture = picture_by(FOR_READER, source.bytes);
  ck_assert_double_ge(node_centre(picture, "a").y - node_centre(picture, "c").y,
                      NODE_DEPTH + EDGES * LEAST_APART);
  document_free(picture);
  text_free(&source);
}
END_TEST

START_TEST(only_a_gap_that_the_author_has_not_named_gives_way) {
  static const char *const chain =
      "digraph { a -> b -> c -> d -> e -> f -> g -> h -> i -> j -> k -> l -> m -> n }";
  static const struct {
    const char *command, *source;
    double pitch;
  } tries[] = {{FOR_READER, chain, 66},
               {FOR_READER " -Granksep=0.5", chain, 72},
               {FOR_CROSSINGS, chain, 72},
               {FOR_READER, "digraph { a -> b }", 66}};
  for (int i = 0; i < COUNT_OF(tries); i++) {
    Document *picture = picture_by(tries[i].command, tries[i].source);
    ck_assert_double_eq_tol(node_centre(picture, "a").y - node_centre(picture, "b").y,
                            tries[i].pitch, 0.5);
    document_free(picture);
  }
}
END_TEST

START_TEST(a_box_round_the_whole_graph_changes_no_order) {
  static const char *const orders[] = {ORDERED, "sugi-level | sugi-sift | sugi-refine"};
  Random random = random_seeded(9, 0);
  for (int i = 0; i < 6; i++) {
    const char *plain = random_source(&random, 18, 26, "");
    const char *boxed = formatted("digraph { subgraph cluster_all %s }", strchr(plain, '{'));
    const char *command = formatted(
        "%s | gvpr 'N { print(name, \" \", sugi_level, \" \", sugi_order) }'", orders[i % 2]);
    ck_assert_str_eq(shell_ok(command, plain), shell_ok(command, boxed));
  }
}
END_TEST

START_TEST(a_pipeline_measures_once_unless_the_graph_changes) {
  Document *document = parse_document("digraph { a -> b }");
  const SceneNode *nodes = measured_scene(document)->nodes;
  annotations_write_levels(document, STYLE_LAYERED, 2, (int[]){0, 1});
  ck_assert_ptr_eq(document->measured->nodes, nodes);
  document_set(document, KIND_NODE, 0, "width", "3");
  ck_assert_double_eq(measured_scene(document)->nodes[0].outline.size.width, 216);
  document_free(document);
}
END_TEST

START_TEST(an_unknown_aim_and_another_style_are_refused) {
  shell_fails("sugi --aim=beauty", "digraph {}", 2, "--aim");
  shell_fails("sugi --style=radial --aim=reader", "digraph {}", 2, "--aim does not apply");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, nodes_stand_as_a_reader_expects, 0, COUNT_OF(WISHES));
  tcase_add_test(tests, a_heavy_invisible_chain_never_bends);
  tcase_add_test(tests, the_text_is_larger_and_the_estimate_foresees_its_size);
  tcase_add_test(tests, a_deep_tree_interlocks_and_a_small_one_is_centred);
  tcase_add_test(tests, a_ribbon_of_flat_edges_has_room_in_a_picture_that_is_too_deep);
  tcase_add_test(tests, only_a_gap_that_the_author_has_not_named_gives_way);
  tcase_add_test(tests, a_box_round_the_whole_graph_changes_no_order);
  tcase_add_test(tests, a_pipeline_measures_once_unless_the_graph_changes);
  tcase_add_test(tests, an_unknown_aim_and_another_style_are_refused);
}
