/* Attributes of dot that reach across the stages, through the driver. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

/* A graph, and what gvpr finds true of its drawing. */
static const char *const CASES[][2] = {
    {"a -> b -> c; a -> d; c -> d [constraint=none]", "y('b') == y('d')"},
    {"a -> b [weight=-1]; a -> c [minlen=-1]", "y('a') > y('b')"},
    {"clusterrank=none; subgraph cluster_a { a; c } a -> b -> c", "box('cluster_a') == ''"},
    {"clusterrank=local; subgraph cluster_a { a; c } a -> b -> c", "box('cluster_a') != ''"},
    {"newrank=true; subgraph cluster_a { rank=same; a; b } a -> b", "y('a') == y('b')"},
    {"subgraph cluster_a { rank=same; a; b } a -> b", "y('a') > y('b')"},
    {"TBbalance=min; a -> b -> c; d -> c; a -> e", "y('d') == y('a') && y('e') == y('b')"},
    {"TBbalance=max; a -> b -> c; d -> c; a -> e", "y('d') == y('b') && y('e') == y('c')"},
    {"TBbalance=min; { rank=source; a } a -> b; c -> b", "y('a') > y('c')"},
    {"splines=\"\"; a -> b", "aget(first_edge(), 'pos') == ''"},
    {"subgraph { splines=line } a -> b", "aget(first_edge(), 'pos') != ''"},
    {"a -> b [label=\"a very long label\", labelfloat=true]; a -> c",
     "aget(first_edge(), 'lp') != '' && y('a') - y('b') < 73 && x('c') - x('b') < 73"},
    {"subgraph cluster_a { a -> b -> c; d; e }", "y('d') == y('a') && y('e') == y('a')"},
    {"a -> {b c} -> d; a -> e -> f -> g -> d; d -> {h i j k l}",
     "y('b') == y('e') && y('c') == y('e')"},
    {"pack=true; a; b; c; d; e; f", "y('a') != y('f')"},
    {"pack=false; a; b; c; d; e; f", "y('a') == y('f')"},
    {"packmode=array_u2; pack=20; a [sortv=3]; b [sortv=2]; c [sortv=1]",
     "y('c') == y('b') && x('b') - x('c') == 74 && x('a') == x('c') && y('c') - y('a') == 56"},
    {"packmode=array_ci2; a; b; c", "x('a') == x('b') && y('a') == y('c') && x('c') > x('a')"},
    {"packmode=array_b; a; b -> c", "x('a') > x('b') && y('a') == y('c')"},
    {"packmode=array_t; a; b -> c", "y('a') == y('b')"},
    {"packmode=array_i1; a; subgraph cluster_b { b; c }", "y('b') == y('c') && y('a') > y('b')"},
};

START_TEST(each_is_honoured) {
  Text graphs = {0}, program = {0}, expected = {0};
  text_add(&program,
           "sugi -Tdot | gvpr 'BEGIN { int number; graph_t drawn;"
           "double x(string id) { return xOf(aget(isNode(drawn, id), \"pos\")); }"
           "double y(string id) { return yOf(aget(isNode(drawn, id), \"pos\")); }"
           "string box(string id) { return aget(isSubg(drawn, id), \"bb\"); }"
           "edge_t first_edge() { return fstout(fstnode(drawn)); } } BEG_G { drawn = $G;");
  for (int i = 0; i < COUNT_OF(CASES); i++) {
    text_add_format(&graphs, "digraph { %s }\n", CASES[i][0]);
    text_add_format(&program, "if (number == %d) print(number, \":\", (", i);
    for (const char *c = CASES[i][1]; *c; c++) text_add_char(&program, *c == '\'' ? '"' : *c);
    text_add(&program, "));");
    text_add_format(&expected, "%d:1\n", i);
  }
  text_add(&program, "number++; }'");
  ck_assert_str_eq(shell_ok(program.bytes, graphs.bytes), expected.bytes);
  text_free(&graphs);
  text_free(&program);
  text_free(&expected);
}
END_TEST

START_TEST(the_others_get_one_warning) {
  Outcome outcome = shell("sugi 2>&1 >/dev/null | sed 's/.*warning: //'",
                          "digraph { mclimit=2; pack=true; a -> b [weight=-1]; c }"
                          "digraph { splines=curved; ratio=auto; page=\"8,11\"; a }");
  ck_assert_str_eq(outcome.out, "edge \"a\" -> \"b\": weight=\"-1\" is negative; using 0\n"
                                "ignoring mclimit; --effort sets the budget of the search\n"
                                "ignoring ratio=auto\nignoring splines=curved\n");
}
END_TEST

START_TEST(empty_splines_pass_through_the_stream) {
  ck_assert_str_eq(shell_ok("sugi-level | sugi-sift | sugi-coord | grep -e '->'",
                            "digraph { splines=\"\"; a -> b }"),
                   "  a -> b;\n");
}
END_TEST

/* Each copy of the label is wider than the circle that the nodes stand on. */
START_TEST(crowded_labels_are_forced_or_left_out) {
  ck_assert_str_eq(
      shell_ok(
          "for force in true false; do echo \"graph { forcelabels=$force; nodesep=0; "
          "node [shape=point, xlabel=a_rather_long_label]; {$(seq 9)} -- {$(seq 9)} }\"; done | "
          "sugi-circ2 | gvpr 'BEG_G { int placed; placed = 0; } N [xlp != \"\"] { placed++; } "
          "END_G { print(placed == 9); }'",
          ""),
      "1\n0\n");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, each_is_honoured);
  tcase_add_test(tests, the_others_get_one_warning);
  tcase_add_test(tests, empty_splines_pass_through_the_stream);
  tcase_add_test(tests, crowded_labels_are_forced_or_left_out);
}
