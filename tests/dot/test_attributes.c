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
    {"newrank=true; rank=same; a -> b", "y('a') == y('b')"},
    {"rank=same; a -> b", "y('a') > y('b')"},
    {"{ rank=same; a; b; { rank=min; c } } x -> a", "y('x') > y('a') && y('c') == y('a')"},
    {"a -> b [weight=inf]; b -> c [weight=nan, penwidth=nan]; c -> d [penwidth=1500]",
     "y('a') > y('b') && y('b') > y('c') && y('c') > y('d')"},
    {"size=\"4,4\"; ratio=fill; a -> b", "x('a') == 144 && y('a') == 270"},
    {"size=\"4,4\"; ratio=fill; rankdir=LR; a -> b", "y('a') == 144 && x('b') == 261"},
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
    {"pack=true; a -> b -> c; d -> e; f -> g; { rank=same; c; d }", "y('c') == y('d')"},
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
                                "ignoring ratio=auto\n");
}
END_TEST

static const char *const TITLE_PLACES[] = {"TB", "BT", "LR", "RL"};

START_TEST(a_title_stands_where_dot_puts_it) {
  const char *corners =
      " | gvpr 'BEG_G { graph_t s; for (s = fstsubg($G); s; s = nxtsubg(s)) print(s.name, "
      "(double)xOf(s.lp) * 2 > (double)xOf(llOf(s.bb)) + (double)xOf(urOf(s.bb)), "
      "(double)yOf(s.lp) * 2 > (double)yOf(llOf(s.bb)) + (double)yOf(urOf(s.bb))) }' | sort";
  const char *graph = formatted(
      "digraph { rankdir=%s; node [width=2]; subgraph cluster_a { label=T; labeljust=l; a } "
      "subgraph cluster_b { label=T; labeljust=r; labelloc=b; b } }",
      TITLE_PLACES[_i]);
  ck_assert_str_eq(shell_ok(formatted("sugi -Tdot%s", corners), graph),
                   shell_ok(formatted("dot%s", corners), graph));
}
END_TEST

/* A command, a graph, and a text that its picture must hold twice. */
static const char *const NAMES_IN_TEXTS[][3] = {
    {"sugi --style=cyclic --view=strip", "node [URL=\"\\N.html\"]; a -> b -> a", "\"a.html\""},
    {"sugi", "subgraph db { cluster=true; URL=\"\\G.html\"; a [URL=\"db.html\"] }", "db.html"},
    {"sugi-level | sugi-sift | sugi-coord | dot -Tsvg", "x -> \"%0\"; x [label=\"%0\"]",
     ">%0</text"},
};

START_TEST(escapes_give_the_users_names) {
  const char *const *test = NAMES_IN_TEXTS[_i];
  ck_assert_str_eq(shell_ok(formatted("%s | grep -cF '%s'", test[0], test[2]),
                            formatted("digraph { %s }", test[1])),
                   "2\n");
}
END_TEST

START_TEST(a_label_that_quotes_the_label_has_its_room) {
  const char *graph = "digraph g { a [label=\"a long name\", xlabel=\"%s\"]; "
                      "a -> b [label=\"a long text\", headlabel=\"%s\"] }";
  ck_assert_str_eq(shell_ok("sugi", formatted(graph, "\\L", "\\L")),
                   shell_ok("sugi", formatted(graph, "a long name", "a long text")));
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
  tcase_add_loop_test(tests, a_title_stands_where_dot_puts_it, 0, COUNT_OF(TITLE_PLACES));
  tcase_add_loop_test(tests, escapes_give_the_users_names, 0, COUNT_OF(NAMES_IN_TEXTS));
  tcase_add_test(tests, a_label_that_quotes_the_label_has_its_room);
  tcase_add_test(tests, each_is_honoured);
  tcase_add_test(tests, the_others_get_one_warning);
  tcase_add_test(tests, empty_splines_pass_through_the_stream);
  tcase_add_test(tests, crowded_labels_are_forced_or_left_out);
}
