#include "base/numbers.h"
#include "support/shell.h"
#include "support/suite.h"

#define ROW "sugi-stat | tail -n +2 | tr '\\t' ' '"

/* a b c over d e f g: a-e crosses b-d, d-f crosses e-g, and those arcs pass over a-e and c-f. */
#define ALL_KINDS                                                                                  \
  "digraph k { node [sugi_level=0] a [sugi_order=0] b [sugi_order=1] c [sugi_order=2] "            \
  "node [sugi_level=1] d [sugi_order=-1] e [sugi_order=0.5] f [sugi_order=7] g [sugi_order=9] "    \
  "a -> e; b -> d; f -> c; d -> f; e -> g; g -> g }"

static const struct {
  const char *graph, *row;
} ROWS[] = {
    {"digraph plain { a -> b -> b }", "plain - 2 2 - - - - - - - - - -\n"},
    {"graph {}", "- layered 0 0 0 0 0 0 0 0 0 0 - -\n"},
    {"digraph l { sugi_levels=5 a [sugi_level=0] b [sugi_level=3] c [sugi_level=3] b -> a -> c }",
     "l layered 3 2 5 2 6 1 - - - - - -\n"},
    {"digraph partial { a [sugi_level=0 sugi_order=0] b [sugi_level=2 sugi_order=0] a -> b }",
     "partial layered 2 1 3 1 2 0 - - - - - -\n"},
    {ALL_KINDS, "k layered 7 6 2 4 3 1 4 1 1 2 - -\n"},
    {"digraph c { sugi_style=cyclic sugi_levels=3 node [sugi_order=0] a [sugi_level=0] "
     "b [sugi_level=1] a -> b; b -> a [sugi_via=0] }",
     "c cyclic 2 2 3 1 3 0 0 0 0 0 - -\n"},
    {"digraph r { sugi_style=radial a [sugi_level=0 sugi_order=0] b [sugi_level=1 sugi_order=0] "
     "a -> b; a -> b [sugi_offset=3] }",
     "r radial 2 2 2 1 2 0 2 2 0 0 - -\n"},
    {"graph o { sugi_style=circular node [sugi_level=0] 0 [sugi_order=0] 1 [sugi_order=1] "
     "2 [sugi_order=2] 3 [sugi_order=3] 0--2 1--3 1--3 edge [sugi_side=outside] 0--2 1--3 }",
     "o circular 4 5 1 4 0 0 3 0 3 0 2 1\n"},
    {"graph \"\\\"a\tb\nc\\\\\x01\" {a}",
     "\\\"a\\tb\\nc\\\\\\\\\\u0001 - 1 0 - - - - - - - - - -\n"},
};

START_TEST(rows_hold_what_the_stage_has_decided) {
  ck_assert_str_eq(shell_ok(ROW, ROWS[_i].graph), ROWS[_i].row);
  ck_assert_str_eq(shell_ok("sugi-stat --check", ROWS[_i].graph), "");
}
END_TEST

static const struct {
  const char *flags, *graph, *table;
} ITEM_TABLES[] = {
    {"--edges", ALL_KINDS,
     "graph tail head direction span crossings cycle label\nk a e forward 1 2 - -\n"
     "k b d forward 1 1 - -\nk f c backward 1 1 - -\nk d f flat 0 2 - -\nk e g flat 0 2 - -\n"
     "k g g loop 0 0 1 -\n"},
    {"--edges", "digraph { a -> b [label=\"=x\\ny\"]; b -> a; b -> c }",
     "graph tail head direction span crossings cycle label\n- a b - - - 1 \\u003dx\\ny\n"
     "- b a - - - 1 -\n- b c - - - - -\n"},
    {"--nodes", "graph { a -- b -- c; a [label=<<b>A</b>>] }",
     "graph node level in out degree closeness betweenness pagerank cycle label\n"
     "- a - - - 1 0.66666667 0.00000000 0.25675676 - A\n"
     "- b - - - 2 1.00000000 1.00000000 0.48648649 - b\n"
     "- c - - - 1 0.66666667 0.00000000 0.25675676 - c\n"},
    {"--nodes | cut -f 2-6,10",
     "digraph { node [sugi_level=0] a; c [sugi_level=2] a -> b -> c -> b }",
     "node level in out degree cycle\na 0 0 1 1 -\nc 2 1 1 2 1\nb 0 2 1 3 1\n"},
    {"--nodes --json", "graph {}", "[\n]\n"},
    {"--edges --json", "graph { \"=\" -- b }",
     "[\n{\"graph\": null, \"tail\": \"=\", \"head\": \"b\", \"direction\": null, \"span\": null, "
     "\"crossings\": null, \"cycle\": null, \"label\": null}\n]\n"},
};

START_TEST(nodes_and_edges_get_a_row_each) {
  const char *command = formatted("sugi-stat %s | tr '\\t' ' '", ITEM_TABLES[_i].flags);
  ck_assert_str_eq(shell_ok(command, ITEM_TABLES[_i].graph), ITEM_TABLES[_i].table);
}
END_TEST

START_TEST(the_rows_of_edges_add_up_to_the_graphs) {
  static const char *const styles[] = {"layered", "radial", "cyclic --shortcuts", "circular"};
  const char *ordered = shell_ok(
      formatted("sugi-level --style=%s | sugi-sift", styles[_i]),
      "digraph { {a b c} -> {d e f} -> g -> a; e -> b; subgraph cluster_own { sugi_rankdir=LR "
      "{p q r} -> {s t} -> p } g -> q }");
  ck_assert_str_eq(shell_ok("sugi-stat --edges | awk 'NR > 1 { s += $5; b += $4 == \"backward\"; "
                            "c += $6 } END { print s, b, c / 2 }'",
                            ordered),
                   shell_ok("sugi-stat | awk 'NR > 1 { print $7, $8, $9 }'", ordered));
  shell_fails("sugi-stat --nodes --edges", ordered, 2, "--nodes does not go with --edges");
}
END_TEST

START_TEST(one_header_stands_over_all_files) {
  ck_assert_str_eq(
      shell_ok("sugi-stat - <(echo 'graph c {x}') | cut -f 1,3", "graph a {} graph b {}"),
      "graph\tnodes\na\t0\nb\t0\nc\t1\n");
  ck_assert_str_eq(shell_ok("sugi-stat | sed -n '1s/\t/ /gp'", "graph {}"),
                   "graph style nodes edges levels width span backward crossings inter intra mixed "
                   "inside outside\n");
}
END_TEST

START_TEST(json_has_the_same_figures) {
  ck_assert_str_eq(
      shell_ok("sugi-stat --json", ALL_KINDS "graph \"\\\"\t\" {a}"),
      "[\n{\"graph\": \"k\", \"style\": \"layered\", \"nodes\": 7, \"edges\": 6, \"levels\": 2, "
      "\"width\": 4, \"span\": 3, \"backward\": 1, \"crossings\": 4, \"inter\": 1, \"intra\": 1, "
      "\"mixed\": 2, \"inside\": null, \"outside\": null},\n"
      "{\"graph\": \"\\\"\\t\", \"style\": null, \"nodes\": 1, \"edges\": 0, \"levels\": null, "
      "\"width\": null, \"span\": null, \"backward\": null, \"crossings\": null, \"inter\": null, "
      "\"intra\": null, \"mixed\": null, \"inside\": null, \"outside\": null}\n]\n");
  shell_fails("sugi-stat --json --check", "graph {}", 2, "--check prints nothing");
}
END_TEST

START_TEST(crossings_count_past_32_bits) {
  const char *command =
      "{ echo 'graph { node [sugi_level=0] a [sugi_order=0] b [sugi_order=1] "
      "node [sugi_level=1] c [sugi_order=0] d [sugi_order=1]'; "
      "awk 'BEGIN { for (i = 0; i < 66000; i++) print \"a--d b--c\" }'; echo '}'; "
      "} | sugi-stat | cut -f 9";
  ck_assert_str_eq(shell_ok(command, ""), "crossings\n4356000000\n");
}
END_TEST

#define A0 "a [sugi_level=0 sugi_order=0] "
#define AB2 A0 "b [sugi_level=2 sugi_order=0] "
#define AB0 A0 "b [sugi_level=0 sugi_order=1] "

typedef struct {
  const char *graph, *words;
} Refusal;

static const Refusal BAD_ANNOTATIONS[] = {
    {"digraph { sugi_format=4 }", "sugi_format=4 comes from a later release"},
    {"digraph { sugi_format=one }", "sugi_format=\"one\" is not a whole number"},
    {"digraph { sugi_style=upward " A0 "}", "sugi_style=\"upward\" is not"},
    {"digraph { sugi_levels=0 " A0 "}", "sugi_levels=\"0\""},
    {"digraph { sugi_levels=\"1e300\" " A0 "}", "sugi_levels=\"1e300\""},
    {"digraph { sugi_levels=2 " AB2 "}", "node \"b\": sugi_level=2, but sugi_levels=2"},
    {"digraph { a [sugi_level=top] }", "node \"a\": sugi_level=\"top\""},
    {"digraph { a [sugi_level=-1] }", "node \"a\": sugi_level=\"-1\""},
    {"digraph { a [sugi_level=1.5] }", "node \"a\": sugi_level=\"1.5\""},
    {"digraph { a [sugi_level=nan] }", "node \"a\": sugi_level=\"nan\""},
    {"digraph { a [sugi_level=2000000000] }", "node \"a\": sugi_level=\"2000000000\""},
    {"digraph { " A0 "b }", "node \"b\" has no sugi_level; run sugi-level"},
    {"digraph { sugi_style=circular " AB2 "}", "node \"b\": sugi_level=\"2\""},
    {"digraph { a [sugi_level=0] node [sugi_level=9999999] a -> {b c d e f g h i j k l} }",
     "more than 100000000 places"},
    {"digraph { a [sugi_level=0 sugi_order=inf] }",
     "node \"a\": sugi_order=\"inf\" is not a number"},
    {"digraph { " A0 "b [sugi_level=0 sugi_order=\"0.0\"] }",
     "node \"a\" and node \"b\" both have place 0 on level 0"},
    {"digraph { " AB2 "c [sugi_level=1 sugi_order=4] a -> b [sugi_via=4] }",
     "node \"c\" and edge \"a\" -> \"b\" both have place 4 on level 1"},
    {"digraph { " AB2 "a -> b [sugi_via=\"0 1\"] }",
     "edge \"a\" -> \"b\": sugi_via has 2 numbers, but the edge needs 1"},
    {"digraph { " A0 "a -> a [sugi_via=0] }", "sugi_via has 1 number, but the edge needs 0"},
    {"digraph { " AB2 "a -> b [sugi_via=\"0,\"] }", "sugi_via=\"0,\" is not a list of numbers"},
    {"digraph { " AB2 "a -> b [sugi_via=nan] }", "sugi_via=\"nan\" is not a list of numbers"},
    {"digraph { sugi_style=radial " AB2 "a -> b [sugi_offset=1] }", "sugi_offset has 1 number"},
    {"digraph { sugi_style=radial " AB2 "a -> b [sugi_offset=\"1 0.5\"] }",
     "must hold whole numbers"},
    {"digraph { sugi_style=radial " AB2 "a -> b [sugi_offset=\"1 1e9\"] }", "from -1000 to 1000"},
    {"digraph { sugi_style=radial " AB0 "a -> b [sugi_offset=2] }", "from -1 to 1"},
    {"graph { sugi_style=circular " AB0 "a -- b [sugi_side=left] }",
     "edge \"a\" -- \"b\": sugi_side=\"left\""},
    {"digraph { " AB0 "a -> b [sugi_ports=3] }", "sugi_ports has 1 number, but the edge needs 2"},
};

START_TEST(bad_annotations_are_named) {
  shell_fails("sugi-stat", BAD_ANNOTATIONS[_i].graph, 1, BAD_ANNOTATIONS[_i].words);
  shell_fails("sugi-stat --check", BAD_ANNOTATIONS[_i].graph, 1, BAD_ANNOTATIONS[_i].words);
}
END_TEST

static const Refusal ONLY_CHECK_REFUSES[] = {
    {"digraph { a [sugi_order=0] }", "node \"a\" has sugi_order, but the graph has no levels"},
    {"digraph { sugi_style=round a }", "sugi_style=\"round\" is not"},
    {"digraph { " AB0 "a -> b [sugi_offset=1] }", "sugi_offset belongs to the radial style"},
    {"digraph { " AB0 "a -> b [sugi_side=outside] }", "sugi_side belongs to the circular style"},
    {"digraph { " A0 "a [sugi_x=0] }", "sugi_x belongs to the cyclic style"},
    {"digraph { sugi_style=cyclic " A0 "a [sugi_x=left] }", "sugi_x=\"left\" is not a number"},
    {"digraph { sugi_style=cyclic " AB0 "a [sugi_x=0] }", "node \"b\" has no sugi_x"},
    {"digraph { sugi_style=cyclic " AB0 "a [sugi_x=0] b [sugi_x=3] }",
     "node \"b\" must lie 4 points or more to the right of node \"a\""},
    {"digraph { sugi_style=cyclic node [sugi_x=0] " AB2 "a -> b [sugi_via=0] }",
     "has no sugi_via_x"},
};

START_TEST(check_is_stricter) {
  shell_ok("sugi-stat", ONLY_CHECK_REFUSES[_i].graph);
  shell_fails("sugi-stat --check", ONLY_CHECK_REFUSES[_i].graph, 1, ONLY_CHECK_REFUSES[_i].words);
}
END_TEST

START_TEST(a_name_is_no_formula) {
  const char *graphs = "graph \"=1+1\" {} graph \"@a\" {} graph \"a=b\" {} graph {}";
  ck_assert_str_eq(shell_ok("sugi-stat | cut -f1", graphs),
                   "graph\n\\u003d1+1\n\\u0040a\na=b\n-\n");
  ck_assert_ptr_nonnull(strstr(shell_ok("sugi-stat --json", graphs), "\"=1+1\""));
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, nodes_and_edges_get_a_row_each, 0, COUNT_OF(ITEM_TABLES));
  tcase_add_loop_test(tests, the_rows_of_edges_add_up_to_the_graphs, 0, 4);
  tcase_add_test(tests, a_name_is_no_formula);
  tcase_add_loop_test(tests, rows_hold_what_the_stage_has_decided, 0, COUNT_OF(ROWS));
  tcase_add_test(tests, one_header_stands_over_all_files);
  tcase_add_test(tests, json_has_the_same_figures);
  tcase_add_test(tests, crossings_count_past_32_bits);
  tcase_add_loop_test(tests, bad_annotations_are_named, 0, COUNT_OF(BAD_ANNOTATIONS));
  tcase_add_loop_test(tests, check_is_stricter, 0, COUNT_OF(ONLY_CHECK_REFUSES));
}
