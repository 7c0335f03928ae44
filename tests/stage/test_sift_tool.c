/* sugi-sift on layered and cyclic graphs, through real pipes. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *const METHODS[] = {"auto", "extended", "global", "barycenter", "median"};

/* Prints the levels as `a b|c . d|`, with a dot for each via that has a node to its right. */
#define ROWS                                                                                       \
  " | gvpr 'N { printf(\"%s %s %s\\n\", $.sugi_level, $.sugi_order, $.name) }'"                    \
  " | sort -k1,1n -k2,2n | awk '$1 != level { printf \"|\"; at = 0; level = $1 }"                  \
  " { for (; at <= $2; at++) printf \"%s%s\", at ? \" \" : \"\", at < $2 ? \".\" : $3 }' level=0"

#define CROSSINGS " | sugi-stat | awk 'NR > 1 { printf \"%s\", $9 }'"

static const char *sifted(const char *method, const char *rest, const char *graph) {
  Text command = {0};
  text_add_format(&command, "%ssugi-sift --method=%s %s",
                  strstr(graph, "sugi_level") ? "" : "sugi-level | ", method, rest);
  const char *out = shell_ok(command.bytes, graph);
  text_free(&command);
  return out;
}

START_TEST(ties_keep_the_written_order) {
  ck_assert_str_eq(sifted(METHODS[_i], ROWS,
                          "digraph { z; y; x; r -> x; r -> y; r -> z; y -> q; "
                          "z -> p; alone; s -> t }"),
                   "r alone s|z y x t|p q");
}
END_TEST

START_TEST(cousins_loose_members_and_flat_chains_stand_as_written) {
  ck_assert_str_eq(sifted("auto", ROWS, "digraph { p -> {x y}; y -> {1 2 3}; x -> {4 5 6} }"),
                   "p|x y|4 5 6 1 2 3");
  ck_assert_str_eq(sifted("auto", ROWS, "digraph { p q; subgraph cluster_c { w x y z } q -> y }"),
                   "p q|w x y z");
  ck_assert_str_eq(sifted("auto", ROWS, "digraph { y; p -> x; { rank=same; x -> y -> z } }"),
                   "p|x y z");
}
END_TEST

START_TEST(a_zigzag_is_untangled) {
  ck_assert_str_eq(sifted(METHODS[_i], CROSSINGS, "digraph { a -> x; b -> x; a -> y }"), "0");
}
END_TEST

START_TEST(edges_keep_their_order_on_request) {
  static const char *const cases[][2] = {
      {"digraph { ordering=out; x; y; z; r -> z; r -> x; r -> y }", "r|z x y"},
      {"digraph { ordering=in; x; y; z; z -> r; x -> r; y -> r }", "z x y|r"},
      {"digraph { a; b; c; d; r[ordering=out]; s -> {b a}; r -> d; r -> c }", "s r|a b d c"},
      {"digraph { a; b; c; d; s -> b; s -> a; { ordering=out; r } r -> d; r -> c }", "s r|a b d c"},
      {"digraph { ordering=out; a -> c; a -> b; b -> c }", "a|. b|c"},
      {"digraph { ordering=out; r -> x; r -> y; x -> p; y -> q; y -> p [constraint=false] }",
       "r|x y|q p"}};
  for (int i = 0; i < COUNT_OF(cases); i++)
    ck_assert_str_eq(sifted(METHODS[_i], ROWS, cases[i][0]), cases[i][1]);
}
END_TEST

START_TEST(clashing_wishes_get_a_warning) {
  shell_fails("sugi-level | sugi-sift", "digraph { ordering=out; a -> x; a -> y; b -> y; b -> x }",
              0, "node \"b\": its edges cannot all keep their written order");
  shell_fails("sugi-level | sugi-sift", "digraph { ordering=sideways; a -> b }", 0,
              "neither in nor out");
  Outcome torn = shell("sugi-level | sugi-sift --fix=0" ROWS,
                       "digraph { a; b; c; subgraph cluster_1 { a; c } }");
  ck_assert_str_eq(torn.out, "a b c");
  ck_assert_ptr_nonnull(strstr(torn.err, "--fix keeps the cluster of node \"a\""));
}
END_TEST

START_TEST(an_order_in_the_input_is_the_start) {
  ck_assert_str_eq(sifted(METHODS[_i], ROWS,
                          "digraph { node[sugi_level=1]; a[sugi_order=9]; b[sugi_order=2]; "
                          "r[sugi_level=0]; node[sugi_level=2]; r -> {a b}; a -> p; b -> q }"),
                   "r|b a|q p");
  ck_assert_str_eq(sifted(METHODS[_i], "--fix=0" ROWS,
                          "digraph { node[sugi_level=0]; a; b; c; node[sugi_level=1]; x; y; "
                          "a -> y; c -> y; b -> x; c -> x; a -> y }"),
                   "a b c|y x");
}
END_TEST

START_TEST(weights_choose_the_kind_of_crossing) {
  const char *graph = "digraph { node[sugi_level=0]; a; b; c; node[sugi_level=1]; "
                      "a -> x; b -> y; c -> z; x -> z }";
  const char *kinds = " --fix=0 | sugi-stat | awk 'NR > 1 { printf \"%s %s\", $10, $12 }'";
  for (int mixed_is_dear = 0; mixed_is_dear < 2; mixed_is_dear++) {
    Text rest = {0};
    text_add_format(&rest, "--weights=%s%s", mixed_is_dear ? "1,1,9" : "9,1,1", kinds);
    ck_assert_str_eq(sifted(METHODS[_i], rest.bytes, graph), mixed_is_dear ? "1 0" : "0 1");
    text_free(&rest);
  }
}
END_TEST

START_TEST(equal_orders_are_chosen_for_the_picture) {
  /* A graph, and the one or two orders that will do. */
  static const char *const cases[][3] = {
      /* An arc is short and runs rightward. */
      {"digraph { node[sugi_level=0]; c; b; a; a -> b -> c }", "a b c"},
      /* Parallel long edges run side by side. */
      {"digraph { a -> z; a -> m -> z; a -> z; a -> n -> z; z -> a }", "a|. . . m n|z"},
      /* A cluster stands together, with its own long edge, and the stranger's outside. */
      {"digraph { a -> x; a -> z; subgraph cluster_1 { x; y } a -> y; x -> z; y -> z }", "a|x y|z",
       "a|. x y|z"},
      {"digraph { a -> c; a -> o -> c; subgraph cluster_1 { a -> b -> c } }", "a|o b|c",
       "a|o . b|c"},
      /* A long edge does not go round the chain that it joins. */
      {"digraph { s -> {a b}; a -> a2 -> a3; b -> b2 -> b3; a -> b3; b2 -> a3; {a3 b3} -> t }",
       "s|a b|a2 . b2|a3 b3|t"}};
  const char *rows = sifted("auto", ROWS, cases[_i][0]);
  if (!cases[_i][2] || strcmp(rows, cases[_i][2]) != 0) ck_assert_str_eq(rows, cases[_i][1]);
}
END_TEST

/* The clique forces a search, which shuffles the trees below it. */
START_TEST(branches_return_to_their_written_order) {
  const char *graph = "digraph { {a b c} -> {x y z}; y -> r -> {p q s}; p -> {p1 p2}; "
                      "q -> {q1 q2}; s -> {s1 s2}; q1 -> {m n}; q2 -> {u v} }";
  Text rest = {0};
  text_add_format(&rest, "--seed=%d%s", _i, ROWS);
  ck_assert_str_eq(sifted("global", rest.bytes, graph),
                   "a b c|x y z|r|p q s|p1 p2 q1 q2 s1 s2|m n u v");
  text_free(&rest);
}
END_TEST

START_TEST(ports_decide_the_order_of_a_branch) {
  ck_assert_str_eq(sifted(METHODS[_i], ROWS,
                          "digraph { no; yes; test[shape=record, label=\"<t> true|<f> false\"]; "
                          "test:t -> yes; test:f -> no }"),
                   "test|yes no");
}
END_TEST

START_TEST(invisible_edges_shape_the_order_but_yield) {
  ck_assert_str_eq(sifted("auto", "--fix=0" ROWS,
                          "digraph { node[sugi_level=0]; a; b; node[sugi_level=1]; a -> y; b -> x; "
                          "edge[style=invis]; a -> x; a -> x; b -> y; b -> y }"),
                   "a b|y x");
  ck_assert_str_eq(sifted("auto", "--fix=0" ROWS,
                          "digraph { node[sugi_level=0]; a; b; node[sugi_level=1]; a -> x; b -> y; "
                          "y -> x [style=invis] }"),
                   "a b|y x");
}
END_TEST

START_TEST(cyclic_graphs_count_every_gap) {
  ck_assert_str_eq(sifted(METHODS[_i], CROSSINGS,
                          "digraph { sugi_style=cyclic; node[sugi_level=0]; a; b; "
                          "node[sugi_level=1]; a -> x -> a; b -> y -> b; x -> b; x -> b; y -> a }"),
                   "2");
  ck_assert_str_eq(sifted(METHODS[_i], CROSSINGS,
                          "digraph { sugi_style=cyclic; node[sugi_level=0]; b; d; a; c; "
                          "a -> b -> c -> d }"),
                   "0");
}
END_TEST

START_TEST(degenerate_and_deep_graphs_pass) {
  sifted(METHODS[_i], "| sugi-stat --check",
         "digraph {} digraph { a[sugi_level=3] } digraph { a[sugi_level=0]; a -> a } "
         "digraph { sugi_levels=9; node[sugi_level=4]; a -> b; a -> b; c[sugi_level=7] }");
  Text graph = {0};
  text_add(&graph, "digraph { ordering=out\n");
  for (int i = 0; i < 5000; i++)
    text_add_format(&graph, "node[sugi_level=%d] a%d b%d a%d -> {a%d b%d}\n", i, i, i,
                    i ? i - 1 : 0, i, i);
  text_add(&graph, "}\n");
  ck_assert_str_eq(sifted(METHODS[_i], CROSSINGS, graph.bytes), "0");
  text_free(&graph);
}
END_TEST

START_TEST(a_spent_time_limit_still_gives_a_lawful_order) {
  const char *rows = sifted(METHODS[_i], "--time-limit=0" ROWS,
                            "digraph { r -> {a b c}; subgraph cluster_1 { a; c } b -> {x y}; "
                            "{a c} -> {x y} }");
  ck_assert_msg(strstr(rows, "a c") || strstr(rows, "c a"), "the cluster is parted in %s", rows);
}
END_TEST

void add_tests(TCase *tests) {
  int methods = COUNT_OF(METHODS);
  tcase_add_loop_test(tests, ties_keep_the_written_order, 0, methods);
  tcase_add_test(tests, cousins_loose_members_and_flat_chains_stand_as_written);
  tcase_add_loop_test(tests, a_zigzag_is_untangled, 0, methods);
  tcase_add_loop_test(tests, edges_keep_their_order_on_request, 0, 2);
  tcase_add_test(tests, clashing_wishes_get_a_warning);
  tcase_add_loop_test(tests, an_order_in_the_input_is_the_start, 0, methods);
  tcase_add_loop_test(tests, weights_choose_the_kind_of_crossing, 0, 3);
  tcase_add_loop_test(tests, equal_orders_are_chosen_for_the_picture, 0, 5);
  tcase_add_loop_test(tests, branches_return_to_their_written_order, 1, 4);
  tcase_add_loop_test(tests, ports_decide_the_order_of_a_branch, 0, methods);
  tcase_add_test(tests, invisible_edges_shape_the_order_but_yield);
  tcase_add_loop_test(tests, cyclic_graphs_count_every_gap, 0, 3);
  tcase_add_loop_test(tests, degenerate_and_deep_graphs_pass, 0, methods);
  tcase_add_loop_test(tests, a_spent_time_limit_still_gives_a_lawful_order, 0, methods);
}
