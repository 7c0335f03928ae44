/* sugi-diff, through pipes. */
#include "base/numbers.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"
#include "support/summary.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* %s in the command is the old graph's file. */
static Outcome run_on_versions(const char *command, const char *old, const char *new) {
  const char *path = saved_to_file(old), *slot = strstr(command, "%s");
  Outcome outcome =
      shell_succeeds(formatted("%.*s%s%s", (int)(slot - command), command, path, slot + 2), new);
  unlink(path);
  return outcome;
}

#define CHANGE "sugi_change"

static const struct {
  const char *old, *new, *attributes, *summary;
} CASES[] = {
    {"digraph { a -> b -> c }", "digraph { d -> b; a -> b; b [shape=box] }", CHANGE,
     "d[added] b[changed] a c[removed] | d>b[added] a>b b>c[removed]"},
    {"digraph { a -> b }", "digraph { b -> a }", CHANGE, "b a | b>a[added] a>b[removed]"},
    {"graph { a -- b }", "graph { b -- a }", CHANGE, "b a | b>a"},
    {"digraph { a -> b [label=1] a -> b [label=2] a -> b [label=3] }",
     "digraph { a -> b [label=3] a -> b [label=4] }", CHANGE " label tooltip",
     "a b | a>b[3] a>b[changed;4;label was 1] a>b[removed;2]"},
    {"digraph { rankdir=LR; a [pos=\"1,2\" width=3 sugi_level=0] subgraph cluster_c { a -> a } }",
     "digraph { label=T; subgraph cluster_c { a -> a [constraint=false] } }", CHANGE,
     "a | a>a | cluster_c{a}"},
    {"digraph { node [shape=egg] a }", "digraph { node [URL=u] b }", "shape URL", "b[u] a[egg]"},
    {"digraph { subgraph cluster_o { subgraph cluster_i { a } b } subgraph cluster_k { c d } }",
     "digraph { b subgraph cluster_k { label=K; c } subgraph cluster_n { e } d }", CHANGE,
     "b c e[added] d[changed] a[removed] | cluster_k[changed]{c} cluster_n[added]{e} "
     "cluster_o[removed]{b a} cluster_i[removed]{a}"},
    {"digraph { subgraph cluster_1 { a b c } }", "digraph { { cluster=true; a b } }", CHANGE,
     "a b c[removed] | [changed]{a b c}"},
    {"digraph { { rank=same; a b } }", "digraph { a }", "rank", "a b | [same]{a b}"},
    {"digraph { a [shape=record label=\"<p>x|y\"] a:p -> b:n }",
     "digraph { a [shape=record label=y] b }", "tailport headport", "a b | a>b[n]"},
    {"digraph { a -> b; a -> b }", "strict digraph { a -> b }", CHANGE, "a b | a>b a>b[removed]"},
    {"", "graph { a }", CHANGE, "a[added]"},
    {"graph { a -- b }", "", CHANGE, "a[removed] b[removed] | a>b[removed]"},
    /* All three read without colour. */
    {"digraph { edge [xlabel=e] node [xlabel=n] a [style=\"bold,rounded\"] b -> c; c [URL=u] }",
     "digraph { edge [xlabel=e] node [xlabel=n] c -> d; b }", "xlabel style penwidth",
     "c[n changed;2.5] d[n added;2.5] b[n] a[n removed;rounded,dashed] | c>d[e;2.5] b>c[e "
     "removed;dashed]"},
    {"digraph {}", "digraph { a [style=filled color=pink] }", "fillcolor", "a[pink]"},
};

START_TEST(the_union_comes_out_so) {
  Outcome outcome = run_on_versions("sugi-diff %s -", CASES[_i].old, CASES[_i].new);
  ck_assert_str_eq(summary_of(outcome.out, CASES[_i].attributes), CASES[_i].summary);
}
END_TEST

static int count_of(const char *text, const char *word) {
  int count = 0;
  for (; (text = strstr(text, word)); text++) count++;
  return count;
}

START_TEST(the_edges_of_the_union_are_those_of_both) {
  enum { NODES = 4 };
  Random random = random_seeded(_i, 0);
  Digraph graphs[] = {random_digraph(&random, NODES - _i % 2, 14),
                      random_digraph(&random, NODES, 12)};
  char *old = digraph_as_dot(&graphs[0]), *new = digraph_as_dot(&graphs[1]);
  const char *summary = summary_of(run_on_versions("sugi-diff %s", old, new).out, CHANGE);
  int times[2][NODES][NODES] = {{{0}}};
  for (int g = 0; g < 2; g++)
    for (int e = 0; e < graphs[g].edge_count; e++) times[g][graphs[g].tail[e]][graphs[g].head[e]]++;
  for (int u = 0; u < NODES; u++)
    for (int v = 0; v < NODES; v++) {
      int before = times[0][u][v], now = times[1][u][v];
      ck_assert_int_eq(count_of(summary, formatted("n%d>n%d", u, v)), max_int(before, now));
      ck_assert_int_eq(count_of(summary, formatted("n%d>n%d[added]", u, v)),
                       max_int(now - before, 0));
      ck_assert_int_eq(count_of(summary, formatted("n%d>n%d[removed]", u, v)),
                       max_int(before - now, 0));
    }
  for (int g = 0; g < 2; g++) digraph_free(&graphs[g]);
  free(old);
  free(new);
}
END_TEST

static const char *const DRAWERS[] = {"dot -Txdot", "sugi -Tdot", "sugi --style=radial -Tdot",
                                      "sugi --style=cyclic --view=strip -Tdot"};

START_TEST(a_drawing_is_no_change) {
  const char *graph =
      "digraph { label=T; subgraph cluster_c { label=C; a -> b [label=l] } b -> c -> a; "
      "c [shape=record label=\"x|y\" xlabel=x]; b [label=<same> tooltip=same] }";
  const char *drawing = shell_ok(DRAWERS[_i], graph);
  ck_assert_ptr_null(strstr(run_on_versions("sugi-diff %s", drawing, graph).out, CHANGE));
  ck_assert_ptr_null(strstr(run_on_versions("sugi-diff - %s", drawing, graph).out, CHANGE));
  ck_assert_ptr_null(strstr(run_on_versions("sugi-diff -Nshape=box %s", graph, graph).out, CHANGE));
}
END_TEST

START_TEST(the_driver_draws_the_union_like_an_old_drawing) {
  const char *old = shell_ok("sugi -Tdot", "digraph { r -> {a b c}; a [sugi_pin_order=3] "
                                           "b [sugi_pin_order=2] c [sugi_pin_order=1] }");
  const char *drawn = run_on_versions("sugi --diff=%s -Tdot", old, "digraph { r -> {a c} }").out;
  const char *summary = summary_of(drawn, "sugi_order " CHANGE);
  ck_assert(strstr(summary, "a[2]") && strstr(summary, "b[1;removed]") && strstr(summary, "c[0]"));
  Outcome plain = run_on_versions("sugi --diff=%s -Tsvg", "digraph { r -> b }", "digraph { r }");
  ck_assert_ptr_nonnull(strstr(plain.out, ">removed<"));
  ck_assert_str_eq(plain.err, "");
}
END_TEST

START_TEST(a_title_of_any_kind_takes_its_mark) {
  Outcome outcome = run_on_versions(
      "sugi --diff=%s -Tsvg", "digraph {}",
      "digraph { subgraph cluster_a { label=<<TABLE><TR><TD>t</TD></TR></TABLE>> a } "
      "subgraph cluster_b { label=<<b>t</b>> b } subgraph cluster_c { c } }");
  ck_assert_str_eq(outcome.err, "");
  ck_assert_int_eq(count_of(outcome.out, "(added)"), 3);
}
END_TEST

START_TEST(a_refusal_names_its_cause) {
  shell_fails("sugi-diff", "graph {}", 2, "name the old graph");
  shell_fails("sugi-diff - -", "graph {}", 2, "cannot both be the standard input");
  shell_fails("sugi-diff missing.gv", "graph {}", 1, "missing.gv: cannot open the old graph");
  shell_fails("sugi-diff <(echo 'graph { a -- }')", "graph {}", 1, "syntax error");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_union_comes_out_so, 0, COUNT_OF(CASES));
  tcase_add_loop_test(tests, the_edges_of_the_union_are_those_of_both, 0, 6);
  tcase_add_loop_test(tests, a_drawing_is_no_change, 0, COUNT_OF(DRAWERS));
  tcase_add_test(tests, the_driver_draws_the_union_like_an_old_drawing);
  tcase_add_test(tests, a_title_of_any_kind_takes_its_mark);
  tcase_add_test(tests, a_refusal_names_its_cause);
}
