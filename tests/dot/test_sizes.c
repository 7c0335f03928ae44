/* Our sizes and ports are those that dot gives in the user's own graph. */
#include "base/limits.h"
#include "base/numbers.h"
#include "base/random.h"
#include "dot/complaints.h"
#include "dot/libgvc.h"
#include "dot/measuring/measure.h"
#include "dot/writing/overrides.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

enum { GRAPHS = 30, NODES = 8 };

#define ANY(random, ...)                                                                           \
  any_of(random, (const char *[]){__VA_ARGS__}, COUNT_OF(((const char *[]){__VA_ARGS__})))

static const char *any_of(Random *random, const char *const *choices, int count) {
  return choices[random_below(random, count)];
}

static void maybe(Random *random, Text *text, const char *name, const char *value) {
  if (random_below(random, 5) == 0) text_add_format(text, " %s=\"%s\"", name, value);
}

static const char *any_label(Random *random) {
  return ANY(random, "\"\\N\"", "\"\\G and \\N\"", "\"left\\lright\\r\"", "\"\\nsecond line\"",
             "\"caf&eacute; &amp; \\\\N\"", "\"\\T to \\H, \\E\"", "<<b>\\N</b> of \\G>",
             "<<table><tr><td port=\"p\">\\N</td><td>wide cell</td></tr></table>>");
}

static void add_font(Random *random, Text *text) {
  maybe(random, text, "fontname", ANY(random, "Courier", "Helvetica-Bold"));
  maybe(random, text, "fontsize", ANY(random, "8", "23.5"));
}

static void add_node(Random *random, Text *text) {
  size_t start = text->length;
  if (random_below(random, 3) == 0)
    text_add_format(text, "[shape=%s label=%s", ANY(random, "record", "Mrecord"),
                    ANY(random, "\"\\N\"", "\"\"", "\"\\G|<p>x\"", "\"{a|{<p>\\N|b\\l}}|\\nc\"",
                        "<{\\N|one<br align=\"left\"/>|<b>two</b>}>", "<x|\\G>"));
  else
    text_add_format(text, "[shape=%s label=%s",
                    ANY(random, "box", "ellipse", "circle", "doublecircle", "diamond", "triangle",
                        "polygon", "house", "star", "cylinder", "note", "plain", "plaintext",
                        "point", "tripleoctagon", "parallelogram", "Msquare", "rarrow", "egg"),
                    any_label(random));
  add_font(random, text);
  maybe(random, text, "margin", ANY(random, "0", "0.3,0.1"));
  maybe(random, text, "width", ANY(random, "0.1", "2.51"));
  maybe(random, text, "height", ANY(random, "0.1", "1.3"));
  maybe(random, text, "fixedsize", ANY(random, "true", "shape", "maybe"));
  /* Round a plain node that may have no size, they make Graphviz divide by zero. */
  if (!strstr(text->bytes + start, "=plain "))
    maybe(random, text, "peripheries", ANY(random, "0", "3"));
  maybe(random, text, "labelloc", ANY(random, "t", "b"));
  maybe(random, text, "penwidth", "5");
  maybe(random, text, "regular", "true");
  maybe(random, text, "orientation", "30");
  maybe(random, text, "skew", "0.4");
  maybe(random, text, "style", ANY(random, "rounded", "diagonals"));
  text_add(text, "]\n");
}

static Text random_graph(Random *random) {
  static const char *const names[NODES] = {"first",   "\"a|b {c}\"", "\"<&>\"",     "\"x\\ny\"",
                                           "\"Zoë\"", "\"q\\\"\"",   "a_long_name", "7"};
  Text text = {0};
  text_add_format(&text, "digraph %s { rankdir=%s graph [", ANY(random, "g", "\"a long | name\""),
                  ANY(random, "TB", "LR", "BT", "RL"));
  maybe(random, &text, "quantum", "0.4");
  text_add(&text, "]\n");
  for (int v = 0; v < NODES; v++) {
    text_add(&text, names[v]);
    add_node(random, &text);
  }
  for (int v = 1; v < NODES; v++) {
    text_add_format(&text, "%s -> %s [tailport=\"%s\" label=%s", names[v - 1], names[v],
                    ANY(random, "p", "p:e", "p:sw", "n", "w"), any_label(random));
    add_font(random, &text);
    text_add(&text, "]\n");
  }
  text_add(&text, "}\n");
  return text;
}

static Agraph_t *laid_out(const char *source, const char *engine) {
  Text complaint = {0};
  libgvc_context();
  Agraph_t *graph = agmemread(source);
  complaints_hold();
  ck_assert(graph && libgvc_layout(graph, engine));
  complaints_take(&complaint);
  text_free(&complaint);
  return graph;
}

static void release(Agraph_t *graph) {
  libgvc_free_layout(graph);
  libgvc_close(graph);
}

static void assert_near(double x, double y, Size ours, double slack, const char *what, int index,
                        const char *source) {
  ck_assert_msg(fabs(x - ours.width) < slack && fabs(y - ours.height) < slack,
                "%s %d: Graphviz has %g,%g and we %g,%g in %s", what, index, x, y, ours.width,
                ours.height, source);
}

static void assert_sizes(Agraph_t *graph, const Scene *scene, double slack, const char *source) {
  int v = 0;
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node), v++)
    assert_near(ND_width(node) * POINTS_PER_INCH, ND_height(node) * POINTS_PER_INCH,
                scene->nodes[v].outline.size, slack, "node", v, source);
}

/* dot keeps a port in the frame in which it lays out, where the flow runs down. */
static Point on_page(Flow flow, pointf p) {
  if (flow == FLOW_DOWN || flow == FLOW_UP) return (Point){p.x, flow == FLOW_UP ? -p.y : p.y};
  return flow == FLOW_RIGHT ? (Point){-p.y, p.x} : (Point){p.y, p.x};
}

static void assert_edges(Agraph_t *graph, const Scene *scene, const char *source) {
  Agnode_t *node = agfstnode(graph);
  for (int e = 0; e < scene->edge_count; e++, node = agnxtnode(graph, node)) {
    Agedge_t *edge = agfstout(graph, node);
    pointf label = ED_label(edge)->dimen;
    assert_near(label.x, label.y, scene->edges[e].labels[LABEL_MAIN], 0.01, "label", e, source);
    const Port *port = &scene->edges[e].ends[END_TAIL].port;
    const char *fixed = agget(node, "fixedsize");
    /* A plain node that does not grow has no rim. */
    if (fixed && *fixed && strcmp(ND_shape(node)->name, "plain") == 0) continue;
    /* Turned on its side, dot takes such a shape's height for its width. */
    if (fixed && strcmp(fixed, "shape") == 0 && GD_flip(graph)) continue;
    ck_assert_int_eq(port->named, ED_tail_port(edge).defined);
    /* A cylinder's peripheries cross themselves, so its rim depends on what was tested before. */
    if (strcmp(ND_shape(node)->name, "cylinder") == 0) continue;
    Point at = on_page(scene->flow, ED_tail_port(edge).p);
    if (port->named) assert_near(at.x, at.y, (Size){port->at.x, port->at.y}, 1, "port", e, source);
  }
}

static Scene measured_quietly(const Document *document) {
  message_set_quiet(true);
  return measure_scene(document);
}

START_TEST(sizes_and_ports_are_those_of_dot) {
  Random random = random_seeded(1, 0);
  for (int i = 0; i < GRAPHS; i++) {
    Text source = random_graph(&random);
    Document *document = parse_document(source.bytes);
    Scene scene = measured_quietly(document);
    Agraph_t *graph = laid_out(source.bytes, "dot");
    assert_sizes(graph, &scene, 0.51, source.bytes);
    assert_edges(graph, &scene, source.bytes);
    release(graph);
    scene_free(&scene);
    document_free(document);
    text_free(&source);
  }
}
END_TEST

#define DRAW "sugi-level | sugi-sift | sugi-coord"

START_TEST(the_written_sizes_change_no_node) {
  Random random = random_seeded(2, 0);
  Text sources = {0};
  for (int i = 0; i < GRAPHS; i++) {
    Text source = random_graph(&random);
    text_add(&sources, source.bytes);
    text_free(&source);
  }
  const char *stream = shell_ok(
      "{ " DRAW "; } 2>&1 >$SCRATCH/g | sed /warning/d >&2 && cat $SCRATCH/g", sources.bytes);
  for (const char *end; (end = strstr(stream, "\n}\n")); stream = end + 3) {
    Text drawing = {0};
    text_add_bytes(&drawing, stream, (size_t)(end + 3 - stream));
    Document *document = parse_document(drawing.bytes);
    restore_overridden(document, KIND_NODE);
    Scene scene = measured_quietly(document);
    Agraph_t *graph = laid_out(drawing.bytes, "nop2");
    assert_sizes(graph, &scene, 1.01, drawing.bytes);
    release(graph);
    scene_free(&scene);
    document_free(document);
    text_free(&drawing);
  }
  text_free(&sources);
}
END_TEST

START_TEST(narrower_fonts_leave_the_sizes) {
  ck_assert_str_eq(
      shell_ok("cd $SCRATCH; " DRAW
               " >g; sizes() { dot -Tplain $1 g | awk '/^node/ { print $5, $6 }'; }; "
               "paste <(sizes) <(sizes -Nfontsize=5) | awk '{ print ($1 - $3)^2 + ($2 - $4)^2 < "
               "0.001 }'",
               "digraph { node [label=\"some words\\nand more\"] a; b [shape=doublecircle]; "
               "c [shape=record]; d [shape=diamond]; e [shape=octagon] }"),
      "1\n1\n1\n1\n1\n");
}
END_TEST

START_TEST(a_drawing_gives_the_users_sizes_back) {
  ck_assert_str_eq(
      shell_ok(DRAW
               " | dot -Tdot | sugi-level | gvpr 'N { print(name, \":\", width, \":\", height) }'",
               "digraph { a [width=0.1]; b [shape=point]; c [height=2, fixedsize=true] }"),
      "a:0.1:\nb::\nc::2\n");
}
END_TEST

START_TEST(sizes_do_not_pass_between_graphs) {
  ck_assert_str_eq(
      shell_ok(
          "cd $SCRATCH; for n in 1 2; do mkdir $n; "
          "echo \"graph { pad=0; a [shape=box, width=$n] }\" | dot -Tpng -o $n/i.png; done; " DRAW
          " | gvpr 'N { print((int)((double)width + 0.5)) }'",
          "graph { quantum=3; a [shape=box] } graph { a [shape=box] }"
          "graph { imagepath=1; a [shape=box, image=\"i.png\"] } graph { imagepath=3; b }"
          "graph { imagepath=2; a [shape=box, image=\"i.png\"] }"),
      "3\n1\n1\n1\n2\n");
}
END_TEST

START_TEST(a_complaint_names_its_object) {
  Text source = {0};
  text_add(&source,
           "digraph { w; x [shape=blob]; y [label=<<b>open>]; small [fixedsize=true, width=0.1]; "
           "w -> x [label=<<i>open>]; z [shape=record, label=\"{a}");
  for (int i = 0; i < 2000; i++) text_add_char(&source, 'b');
  text_add(&source, "\"] }");
  Outcome outcome = shell_succeeds(DRAW, source.bytes);
  static const char *const expected[] = {
      "node \"x\": using box", "node \"y\": ", "node \"small\": ", "node \"z\": bad label format",
      "edge \"w\" -> \"x\": "};
  for (int i = 0; i < COUNT_OF(expected); i++)
    ck_assert_msg(strstr(outcome.err, expected[i]), "no %s in %s", expected[i], outcome.err);
  ck_assert_ptr_null(strstr(outcome.err, "node \"w\""));
  text_free(&source);
}
END_TEST

START_TEST(a_label_that_crashes_graphviz_is_refused) {
  shell_fails("ulimit -s 1000; { echo 'digraph { deep [shape=record, label=\"\\'; "
              "yes '{{{{{{{{{{\\' | head -n 5000; echo '\"] }'; } >$SCRATCH/g; <$SCRATCH/g " DRAW,
              "", 1, "node \"deep\": Graphviz crashed");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, sizes_and_ports_are_those_of_dot);
  tcase_add_test(tests, the_written_sizes_change_no_node);
  tcase_add_test(tests, narrower_fonts_leave_the_sizes);
  tcase_add_test(tests, a_drawing_gives_the_users_sizes_back);
  tcase_add_test(tests, sizes_do_not_pass_between_graphs);
  tcase_add_test(tests, a_complaint_names_its_object);
  tcase_add_test(tests, a_label_that_crashes_graphviz_is_refused);
}
