/* --like and pins, through the driver: what stays, what gives way, and what is refused. */
#include "base/numbers.h"
#include "base/random.h"
#include "base/text.h"
#include "dot/values.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

enum { NODES = 16, EDGES = 22, CLUSTERS = 3 };

typedef struct {
  int cluster[NODES + 1]; /* 0 for none; the last node is there only after an edit */
  bool gone[NODES + 1];
  int tail[EDGES + 2], head[EDGES + 2], edge_count;
} Sample;

static Sample random_sample(Random *random, bool clustered) {
  Sample sample = {.edge_count = EDGES, .gone[NODES] = true};
  for (int v = 0; v < NODES && clustered; v++) sample.cluster[v] = random_below(random, CLUSTERS);
  for (int e = 0; e < EDGES; e++) {
    sample.head[e] = e < NODES - 1 ? e + 1 : random_below(random, NODES);
    sample.tail[e] = random_below(random, e < NODES - 1 ? e + 1 : NODES);
  }
  return sample;
}

static void add_sample(Text *dot, const Sample *sample) {
  text_add(dot, "digraph {\n");
  for (int v = 0; v <= NODES; v++) {
    if (sample->gone[v]) continue;
    if (sample->cluster[v]) text_add_format(dot, "subgraph cluster_%d ", sample->cluster[v]);
    text_add_format(dot, "{ n%d }\n", v);
  }
  for (int e = 0; e < sample->edge_count; e++)
    if (!sample->gone[sample->tail[e]] && !sample->gone[sample->head[e]])
      text_add_format(dot, "n%d -> n%d\n", sample->tail[e], sample->head[e]);
  text_add(dot, "}\n");
}

typedef enum { NEW_LEAF, NEW_MIDDLE, NEW_EDGE, REMOVAL, REVERSAL, REGROUPING, EDIT_COUNT } Edit;

static void add_edge(Sample *sample, int tail, int head) {
  sample->tail[sample->edge_count] = tail;
  sample->head[sample->edge_count++] = head;
}

static void apply(Edit edit, Random *random, Sample *sample) {
  int v = random_below(random, NODES), e = random_below(random, EDGES), tail = sample->tail[e];
  sample->gone[NODES] = edit > NEW_MIDDLE;
  if (edit <= NEW_MIDDLE) add_edge(sample, tail, NODES);
  if (edit == NEW_LEAF) add_edge(sample, v, NODES);
  if (edit == NEW_MIDDLE) add_edge(sample, NODES, sample->head[e]);
  if (edit == NEW_EDGE) add_edge(sample, v, tail);
  if (edit == REMOVAL) sample->gone[v] = true;
  if (edit == REVERSAL) sample->tail[e] = sample->head[e], sample->head[e] = tail;
  if (edit == REGROUPING) sample->cluster[v] = (sample->cluster[v] + 1) % CLUSTERS;
}

/* The drawings of `before`, by that command, and of `after` like it. */
static void redraw(const char *command, const char *options, const char *before, const char *after,
                   Document **old, Document **new) {
  Outcome first = shell_succeeds(formatted("%s -Tdot", command), before);
  const char *path = saved_to_file(first.out);
  Outcome second = shell_succeeds(formatted("sugi %s --like='%s' -Tdot", options, path), after);
  remove(path);
  ck_assert_msg(!*first.err && !*second.err, "%s%s\n%s", first.err, second.err, after);
  *old = parse_document(first.out);
  *new = parse_document(second.out);
}

static int annotation_of(const Document *document, const char *node, const char *name) {
  int v = document_find_node(document, node);
  return v < 0 ? -1 : (int)strtol(attribute_text(document, KIND_NODE, v, name), NULL, 10);
}

typedef struct {
  int moved, swapped; /* nodes on another level; pairs on one level that have changed sides */
} Upheaval;

static Upheaval upheaval(const Document *old, const Document *new) {
  Upheaval found = {0, 0};
  for (int u = 0; u < old->graph.node_count; u++) {
    const char *a = node_name(old, u);
    int was = annotation_of(old, a, "sugi_level"), is = annotation_of(new, a, "sugi_level");
    found.moved += is >= 0 && is != was;
    for (int v = 0; v < u && is >= 0; v++) {
      const char *b = node_name(old, v);
      if (annotation_of(old, b, "sugi_level") != was || annotation_of(new, b, "sugi_level") != is)
        continue;
      found.swapped +=
          (annotation_of(old, a, "sugi_order") < annotation_of(old, b, "sugi_order")) !=
          (annotation_of(new, a, "sugi_order") < annotation_of(new, b, "sugi_order"));
    }
  }
  return found;
}

static const char *const STYLES[] = {"--style=layered",  "--style=upward", "--style=radial",
                                     "--style=circular", "--style=cyclic", "--aspect=1:2",
                                     "-Grankdir=RL"};

/* The first drawing is by another method, so it is the pins that keep it. */
START_TEST(no_edit_gives_the_same_picture) {
  Text dot = {0};
  Random random = random_seeded(_i, 0);
  for (int i = 0; i < 4; i++) {
    Sample sample = random_sample(&random, i % 2 && !strstr(STYLES[_i], "cyclic"));
    add_sample(&dot, &sample);
  }
  const char *old = saved_to_file(""), *draw = formatted("sugi %s -Tplain", STYLES[_i]);
  const char *method = strstr(STYLES[_i], "upward") ? "--effort=0" : "--method=median";
  const char *was =
      shell_ok(formatted("sugi %s %s -Tdot -o '%s' -Tplain", STYLES[_i], method, old), dot.bytes);
  const char *is = shell_ok(formatted("%s --like='%s'", draw, old), dot.bytes);
  remove(old);
  ck_assert_msg(strcmp(is, was) == 0, "%s: the picture has changed", STYLES[_i]);
  ck_assert_msg(strcmp(shell_ok(draw, dot.bytes), was) != 0, "%s: no pins needed", STYLES[_i]);
  text_free(&dot);
}
END_TEST

START_TEST(an_edit_leaves_the_rest_in_order) {
  Text command = {0};
  text_add_format(&command, "sugi %s", STYLES[_i]);
  for (Edit edit = 0; edit < EDIT_COUNT; edit++) {
    bool boxes = _i < 2;
    if (edit == REGROUPING && strstr(STYLES[_i], "cyclic")) continue;
    Random random = random_seeded(edit, _i);
    Sample sample = random_sample(&random, edit == REGROUPING || (boxes && edit % 2));
    Text before = {0}, after = {0};
    add_sample(&before, &sample);
    apply(edit, &random, &sample);
    add_sample(&after, &sample);
    Document *old, *new;
    redraw(command.bytes, STYLES[_i], before.bytes, after.bytes, &old, &new);
    ck_assert_msg(picture_faults(inspect_document(new)) == 0, "edit %d", edit);
    Upheaval found = upheaval(old, new);
    if (edit != REGROUPING) ck_assert_msg(found.swapped == 0, "edit %d", edit);
    if (edit == NEW_LEAF) ck_assert_int_eq(found.moved, 0);
    document_free(old);
    document_free(new);
    text_free(&before);
    text_free(&after);
  }
  text_free(&command);
}
END_TEST

/* Pins at random clash with everything, and must lose. */
START_TEST(constraints_come_before_pins) {
  Random random = random_seeded(_i, 3);
  Sample sample = random_sample(&random, true);
  Text dot = {0};
  add_sample(&dot, &sample);
  dot.length -= strlen("}\n");
  text_add(&dot, "{ rank=same; n3; z } top [ordering=out]; top -> {x y}; top -> far [minlen=2]\n");
  text_add(&dot, "x [sugi_pin_order=9, sugi_pin_level=1] y [sugi_pin_order=1, sugi_pin_level=1]\n");
  text_add(&dot, "top [sugi_pin_level=0] far [sugi_pin_level=1] z [sugi_pin_level=9]\n");
  for (int v = 0; v < NODES; v++)
    text_add_format(&dot, "n%d [sugi_pin_order=%d, sugi_pin_level=%d]\n", v,
                    random_below(&random, 50), random_below(&random, 5));
  text_add(&dot, "}\n");
  Outcome outcome = shell_succeeds("sugi -Tdot", dot.bytes);
  ck_assert_str_eq(outcome.err, "");
  Document *drawn = parse_document(outcome.out);
  ck_assert_int_eq(picture_faults(inspect_document(drawn)), 0);
  ck_assert_double_lt(node_centre(drawn, "x").x, node_centre(drawn, "y").x);
  ck_assert_double_eq(node_centre(drawn, "z").y, node_centre(drawn, "n3").y);
  ck_assert_int_eq(
      annotation_of(drawn, "far", "sugi_level") - annotation_of(drawn, "top", "sugi_level"), 2);
  document_free(drawn);
  text_free(&dot);
}
END_TEST

START_TEST(a_drawing_by_dot_serves_too) {
  static const char *const flows[] = {"TB", "LR", "BT", "RL"};
  Random random = random_seeded(_i, 4);
  Sample sample = random_sample(&random, false);
  Text dot = {0}, command = {0};
  add_sample(&dot, &sample);
  text_add_format(&command, "dot -Grankdir=%s", flows[_i]);
  Document *old, *new;
  redraw(command.bytes, command.bytes + strlen("dot"), dot.bytes, dot.bytes, &old, &new);
  for (int u = 0; u < NODES; u++)
    for (int v = 0; v < u; v++) {
      const char *a = node_name(old, u), *b = node_name(old, v);
      Point was = point_sub(node_centre(old, a), node_centre(old, b));
      Point is = point_sub(node_centre(new, a), node_centre(new, b));
      if (_i % 2) was = (Point){was.y, was.x}, is = (Point){is.y, is.x};
      ck_assert(was.y == 0 ? is.y == 0 && was.x * is.x > 0 : was.y * is.y > 0);
    }
  ck_assert_int_le(inspect_document(new).crossings, inspect_document(old).crossings + 1);
  document_free(old);
  document_free(new);
  text_free(&dot);
  text_free(&command);
}
END_TEST

START_TEST(levels_open_and_close_for_a_node) {
  Document *old, *new;
  const char *shorter = "digraph { a -> c -> d }", *longer = "digraph { a -> b -> c -> d }";
  redraw("sugi", "", longer, shorter, &old, &new);
  ck_assert_int_eq(annotation_of(new, "c", "sugi_level"), 1);
  document_free(old);
  document_free(new);
  redraw("sugi", "", shorter, longer, &old, &new);
  ck_assert_int_eq(annotation_of(new, "a", "sugi_level"), 0);
  ck_assert_int_eq(annotation_of(new, "d", "sugi_level"), 3);
  document_free(old);
  document_free(new);
}
END_TEST

#define MACHINE(more)                                                                              \
  "digraph { edge [label=go] a -> b -> c -> d -> e; c -> b; in -> a; d -> p -> d; " more " }"

START_TEST(a_node_put_into_a_cycle_gets_a_level) {
  const char *options = _i ? "--style=cyclic --forward-only" : "--style=cyclic";
  Text command = {0};
  text_add_format(&command, "sugi %s", options);
  Document *old, *new;
  redraw(command.bytes, options, MACHINE("e -> a"), MACHINE("e -> f -> a"), &old, &new);
  int levels = (int)strtol(graph_text(old, 0, "sugi_levels"), NULL, 10);
  ck_assert_int_eq(strtol(graph_text(new, 0, "sugi_levels"), NULL, 10), levels + 1);
  ck_assert_int_eq((annotation_of(new, "e", "sugi_level") + 1) % (levels + 1),
                   annotation_of(new, "f", "sugi_level"));
  ck_assert_int_eq((annotation_of(new, "f", "sugi_level") + 1) % (levels + 1),
                   annotation_of(new, "a", "sugi_level"));
  ck_assert_int_eq(picture_faults(inspect_document(new)), 0);
  document_free(old);
  document_free(new);
  text_free(&command);
}
END_TEST

/* The first picture is turned, so only its record can keep the nodes there. */
START_TEST(a_relaxed_ring_stays_put) {
  Document *old, *new;
  redraw("sugi --style=cyclic --turn=70", "--style=cyclic", MACHINE("e -> a"),
         MACHINE("e -> a; b -> out; e -> c"), &old, &new);
  for (int v = 0; v < old->graph.node_count; v++) {
    const char *name = node_name(old, v);
    Point was = point_sub(node_centre(old, name), node_centre(old, "a"));
    ck_assert_double_lt(
        point_distance(was, point_sub(node_centre(new, name), node_centre(new, "a"))), 10);
  }
  ck_assert_int_eq(picture_faults(inspect_document(new)), 0);
  document_free(old);
  document_free(new);
}
END_TEST

START_TEST(a_person_can_pin_levels_of_a_ring) {
  Document *drawn = parse_document(shell_ok(
      "sugi-level --style=cyclic --shortcuts",
      MACHINE("e -> a; b [sugi_pin_level=3]; c [sugi_pin_level=4]; in [sugi_pin_level=1]")));
  ck_assert_int_eq(annotation_of(drawn, "a", "sugi_level"), 2);
  ck_assert_int_eq(annotation_of(drawn, "d", "sugi_level"), 0);
  ck_assert_int_eq(annotation_of(drawn, "in", "sugi_level"), 1);
  document_free(drawn);
  shell_fails("sugi --style=cyclic", "digraph { a [sugi_pin_sketch=\"1 2\"] }", 1,
              "is not 4 numbers");
}
END_TEST

START_TEST(a_person_can_pin_a_few_nodes) {
  const char *out = shell_ok("sugi -Tdot", "digraph { a -> {b c d}; b [sugi_pin_order=2]; "
                                           "c [sugi_pin_order=1]; a [sugi_pin_level=0]; "
                                           "d [sugi_pin_level=3] }");
  Document *drawn = parse_document(out);
  ck_assert_double_lt(node_centre(drawn, "c").x, node_centre(drawn, "b").x);
  ck_assert_int_eq(annotation_of(drawn, "d", "sugi_level"), 3);
  ck_assert_int_eq(annotation_of(drawn, "d", "sugi_pin_level"), 3);
  document_free(drawn);
  shell_fails("sugi-level", "digraph { a [sugi_pin_level=top] }", 1, "node \"a\": sugi_pin_level");
  shell_fails("sugi-stat --check", "digraph { a [sugi_pin_order=x] }", 1, "sugi_pin_order=\"x\"");
}
END_TEST

START_TEST(a_file_that_does_not_serve_is_named) {
  const char *graph = "digraph { a -> b }";
  shell_fails("sugi --like=$SCRATCH/none.gv", graph, 1, "none.gv: cannot open the earlier drawing");
  shell_fails("sugi --like=/dev/null", graph, 1, "holds no graph");
  shell_fails("sugi --like=<(echo 'digraph { a }')", graph, 1, "is no drawing");
  shell_fails("sugi --like=<(echo 'digraph { a [pos=up] }')", graph, 1,
              "pos=\"up\" is not a point");
  shell_fails("sugi-like", graph, 2, "--like=FILE");
  Outcome unrelated = shell_succeeds("sugi -Tdot --like=<(echo 'digraph { x }' | dot)", graph);
  ck_assert_ptr_nonnull(strstr(unrelated.err, "shares no node"));
  ck_assert_str_eq(unrelated.out, shell_ok("sugi -Tdot", graph));
}
END_TEST

/* The figure's first run has no layout, the second keeps it, and the third fails. */
START_TEST(make_keeps_a_layout_beside_the_figure) {
  ck_assert_str_eq(
      shell_ok("unset MAKEFLAGS MAKELEVEL; mk=$PWD/scripts/sugi.mk; cd $SCRATCH; "
               "draw() { make -sB -f $mk SUGI_STABLE=1 g.svg; }; "
               "echo 'digraph { a -> {b c} }' >g.gv; draw; cp g.svg first; cp g.svg.layout kept; "
               "draw; cmp g.svg.layout kept; "
               "echo 'digraph { c; b; a -> {c b d} }' >g.gv; draw; cp g.svg.layout kept; "
               "gvpr 'N [name == \"b\"] { print(sugi_order < aget(node($G, \"c\"), "
               "\"sugi_order\")) }' g.svg.layout; "
               "echo 'digraph {' >g.gv; ! draw 2>/dev/null && cmp g.svg.layout kept && ls",
               ""),
      "1\nfirst\ng.gv\ng.svg.layout\nkept\n");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, no_edit_gives_the_same_picture, 0, COUNT_OF(STYLES));
  tcase_add_loop_test(tests, an_edit_leaves_the_rest_in_order, 0, 5);
  tcase_add_loop_test(tests, constraints_come_before_pins, 0, 8);
  tcase_add_loop_test(tests, a_drawing_by_dot_serves_too, 0, 4);
  tcase_add_test(tests, levels_open_and_close_for_a_node);
  tcase_add_loop_test(tests, a_node_put_into_a_cycle_gets_a_level, 0, 2);
  tcase_add_test(tests, a_relaxed_ring_stays_put);
  tcase_add_test(tests, a_person_can_pin_levels_of_a_ring);
  tcase_add_test(tests, a_person_can_pin_a_few_nodes);
  tcase_add_test(tests, a_file_that_does_not_serve_is_named);
  tcase_add_test(tests, make_keeps_a_layout_beside_the_figure);
}
