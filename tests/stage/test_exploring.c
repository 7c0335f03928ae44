/* sugi-focus and sugi-group, through pipes. */
#include "base/numbers.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/summary.h"

#include <string.h>

#define CHAIN "digraph { a -> b -> c -> d; x -> c; d -> b }"
#define LABELLED                                                                                   \
  "digraph { n1 [label=\"src/ma\\lin.c\"]; n2 [shape=record label=\"{<p> Cart|+ total()\\l}\"]; "  \
  "n3 [label=<<table><tr><td>R&amp;D</td><td>x</td></tr></table>>]; \"a[0]\"; a0; \"\xc3\xa9t\"; " \
  "Cart2 [label=n1] }"
#define TEAMS "digraph { node [team=x] a b node [team=y] c d node [team=\"\"] e "

static const struct {
  const char *command, *graph, *attributes, *summary;
} CASES[] = {
    {"sugi-focus --from=c --depth=1", CHAIN, "sugi_focus sugi_hidden", "c[true;2] d[1] | c>d"},
    {"sugi-focus --from=a --from=x --to=c --depth=1", CHAIN, "", "c x | x>c"},
    {"sugi-focus --around=b --hide=a", CHAIN, "", "b c d | b>c c>d d>b"},
    {"sugi-focus --from=a --hide=b", CHAIN, "", "a"},
    {"sugi-focus --from=a --hide=b --hide=c --bridge", CHAIN, "style sugi_bridge",
     "a[filled] d | a>d[dashed;true]"},
    {"sugi-focus --around=c --hide-hubs=2", CHAIN, "", "c d x | c>d x>c"},
    {"sugi-focus --cycles", "graph { a -- b -- c -- a -- d -- d; d -- e }", "",
     "a b c d | a>b b>c c>a a>d d>d"},
    {"sugi-focus --to=b", "graph { b -- a; c }", "", "b a | b>a"},
    {"sugi-focus --from=a", "digraph { a -> b; a -> c [style=invis] }", "sugi_hidden", "a b | a>b"},
    {"sugi-focus --hide=a | sugi-focus --hide=b", "digraph { {a b} -> {c d}; c [xlabel=own] }",
     "xlabel", "c[own +2] d[<font color=\"#2f6fde\">+2</font>] | {c d}"},
    {"sugi-focus --around=b",
     "digraph { node [color=red] subgraph cluster_gone { z } subgraph cluster_k { label=K; c; y "
     "{ rank=same; b } } subgraph legend {} c -> b [color=blue]; a -> b; z -> y }",
     "color rank label",
     "c[red] b[red] a[red] | c>b[blue] a>b | cluster_k[K]{c b} [same;K]{b} legend{}"},
    {"sugi-focus --around=a --around=b", "digraph { a [style=rounded] b [style=filled color=red] }",
     "style fillcolor penwidth", "a[rounded,filled;#fff2b3;3] b[filled;3]"},
    {"sugi-focus --from=n1", LABELLED, "", "n1"},
    {"sugi-focus --from=*/main.c --from=R&D", LABELLED, "", "n1 n3"},
    {"sugi-focus --from=Cart", LABELLED, "", "n2"},
    {"sugi-focus --from=Cart*", LABELLED, "", "Cart2"},
    {"sugi-focus --from=a[0] --from=?t", LABELLED, "", "a[0] \xc3\xa9t"},

    {"sugi-group --by=attribute:team", TEAMS "}", "label",
     "a b c d e | cluster_x[x]{a b} cluster_y[y]{c d}"},
    {"sugi-group --by=attribute:team", TEAMS "{ cluster=true; b c } subgraph last { e } }", "",
     "a b c d e | {b c} cluster_x_2{b} cluster_y{c} last{e} cluster_x{a} cluster_y_2{d}"},
    {"sugi-group --by=path", "digraph { \"/u/l/a\" \"/u//b\" c \"/u/l\" }", "label",
     "/u/l/a /u//b c /u/l | cluster_/u[u]{/u/l/a /u//b /u/l} cluster_/u/l[l]{/u/l/a /u/l}"},
    {"sugi-group --by=path::::1", "digraph { 1 [label=\"s::i::a\"] 2 [label=\"s::b\"] }", "",
     "1 2 | cluster_s{1 2}"},
    {"sugi-group --by=path", "digraph { \"\\N&lt;/a\" }", "label",
     "\\N&lt;/a | cluster_\\N&lt;[\\\\N&amp;lt;]{\\N&lt;/a}"},
    {"sugi-group --by=cycles", "digraph { a -> a -> b -> c -> b }", "",
     "a b c | a>a a>b b>c c>b | cluster_cycle 2{b c}"},
    {"sugi-group --by=community --collapse", "graph { a--b--c--a; c--x; x--y--z--x }", "label",
     "community 1[around c\\n3 nodes] community 2[around x\\n3 nodes] | community 1>community 2"},

    {"sugi-group --by=attribute:team --collapse",
     TEAMS "e -> e; a -> b; {a b} -> c [color=red label=uses]; d -> a; e -> a; e -> b [color=red]; "
           "a -> d [style=invis] }",
     "sugi_count color label",
     "x[2;#7f7f7f;x\\n2 nodes] y[2;#7f7f7f;y\\n2 nodes] e | e>e x>y[2;red;uses (2)] y>x[1] "
     "e>x[2;2]"},
    {"sugi-group --by=attribute:team --collapse", TEAMS "subgraph cluster_own { b c e } }",
     "sugi_count", "x[2] y[2] own[1]"},
    {"sugi-group --by=attribute:team --collapse=y",
     TEAMS "subgraph cluster_own { c d e } {rank=same a c} }", "",
     "a b y e | cluster_own{y e} {a} cluster_x{a b}"},
    {"sugi-group --collapse=In* --collapse=b",
     "digraph { b; subgraph cluster_0 { label=Inner; p } subgraph cluster_b { q } "
     "p:n -> q:s [lhead=cluster_b]; b:e -> p }",
     "lhead headport tailport", "b Inner b_2 | Inner>b_2 b>Inner[e]"},
    {"sugi-group --by=path --collapse=a/? | sugi-group --collapse",
     "graph { edge [label=l] {\"a/x/1\" \"a/x/2\" \"a/y/3\"} -- z; z -- \"a/y/3\" }",
     "sugi_count label", "a[3;a\\n3 nodes] z | a>z[4;l (4)]"},
};

/* Quotes each option, so that the shell leaves its pattern alone. */
static const char *with_quoted_options(const char *command) {
  const char *quoted = "";
  char *rest;
  for (char *word = strtok_r(formatted("%s", command), " ", &rest); word;
       word = strtok_r(NULL, " ", &rest))
    quoted = formatted(strpbrk(word, "*?[&") ? "%s '%s'" : "%s %s", quoted, word);
  return quoted + 1;
}

START_TEST(the_graph_comes_out_so) {
  Outcome outcome = shell_succeeds(with_quoted_options(CASES[_i].command), CASES[_i].graph);
  ck_assert_str_eq(outcome.err, "");
  ck_assert_str_eq(summary_of(outcome.out, CASES[_i].attributes), CASES[_i].summary);
}
END_TEST

static const struct {
  const char *command, *graph;
  int status;
  const char *words;
} REFUSALS[] = {
    {"sugi-focus --to=parsre", "digraph { lexer -> parser }", 1,
     "--to: 'parsre' matches no node; the nearest is \"parser\""},
    {"sugi-focus --hide=mian.c", LABELLED, 1, "the nearest is \"n1\", labelled"},
    {"sugi-focus --from=a", "digraph {}", 1, "the graph has none"},
    {"sugi-focus", CHAIN, 2, "say what to keep"},
    {"sugi --depth=2 --cycles", CHAIN, 2, "--depth needs"},
    {"sugi-group --by=attribute:tema", TEAMS "}", 1, "no node has the attribute \"tema\""},
    {"sugi-group --by=path:/:0", CHAIN, 2, "the depth '0'"},
    {"sugi-group --by=size", CHAIN, 2, "is not one of"},
    {"sugi-group --by=cycles --collapse=cylce", CHAIN, 1, "no cluster; the nearest is \"cycle 1\""},
    {"sugi-group --by=cycles -Gclusterrank=none", CHAIN, 1, "clusterrank=none"},
    {"printf 'graph { \"%s\" }' $(printf 'a/%.0s' {0..600}) | sugi-group --by=path", "", 1,
     "more than 500 subgraphs"},
};

START_TEST(a_refusal_names_its_cause) {
  shell_fails(REFUSALS[_i].command, REFUSALS[_i].graph, REFUSALS[_i].status, REFUSALS[_i].words);
}
END_TEST

START_TEST(an_empty_answer_gets_a_warning) {
  ck_assert_ptr_nonnull(
      strstr(shell_succeeds("sugi-focus --from=d --to=a", CHAIN).err, "no such path"));
  ck_assert_ptr_nonnull(strstr(shell_succeeds("sugi-group --by=path", CHAIN).err, "no group"));
  ck_assert_ptr_nonnull(strstr(shell_succeeds("sugi-group --collapse", CHAIN).err, "no cluster"));
}
END_TEST

START_TEST(a_grouped_edge_is_drawn_once) {
  const char *drawn =
      shell_ok("sugi --by=cycles -Tdot", "digraph { { edge [color=red] a -> b -> a } }");
  ck_assert_ptr_nonnull(strstr(summary_of(drawn, "color"), "| a>b[red] b>a[red] |"));
}
END_TEST

START_TEST(the_driver_runs_the_same_filters) {
  const char *graph = shell_ok("cat man/examples/player.gv", "");
  const char *piped = shell_ok("sugi-focus --from=desktop --hide-hubs=6 --bridge | "
                               "sugi-group --by=community --seed=3 | sugi --seed=3 -Tplain",
                               graph);
  ck_assert_str_eq(
      shell_ok("sugi --by=community --from=desktop --hide-hubs=6 --bridge --seed=3 -Tplain", graph),
      piped);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_graph_comes_out_so, 0, COUNT_OF(CASES));
  tcase_add_loop_test(tests, a_refusal_names_its_cause, 0, COUNT_OF(REFUSALS));
  tcase_add_test(tests, an_empty_answer_gets_a_warning);
  tcase_add_test(tests, a_grouped_edge_is_drawn_once);
  tcase_add_test(tests, the_driver_runs_the_same_filters);
}
