/* sugi-level's layered methods through a pipe. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <stdio.h>
#include <string.h>

typedef struct {
  const char *options, *graph, *levels, *warning;
} Example;

/* The levels are those of the nodes in the order of their names. */
static const Example EXAMPLES[] = {
    {"", "digraph {}", "", NULL},
    {"", "digraph { a -> a; b -> c; b -> c }", "001", NULL},
    {"", "digraph { a -> b -> c -> d; e -> d }", "01232", NULL},
    {"--method=longest-path", "digraph { a -> b -> c -> d; e -> d }", "01230", NULL},
    {"--method=bfs", "digraph { a -> b -> c -> d; a -> c; e -> d }", "01110", NULL},
    {"--method=bfs --root=d", "digraph { a -> b -> c -> d; a -> c }", "2210", NULL},
    {"--method=bfs", "graph { a -- b; c -- b }", "012", NULL},
    {"--max-width=2", "digraph { a -> {b c d e} }", "01122", NULL},
    {"--method=min-width", "digraph { a b c d e f g h i }", "000111222", NULL},
    {"--style=radial --method=simplex", "digraph { a -> b -> c; a -> c }", "012", NULL},

    /* An invisible anchor closes a cycle through its cluster; a visible node does not. */
    {"",
     "digraph { compound=true; c; subgraph cluster_k { a; b [style=invis] } c -> b "
     "[lhead=cluster_k]; a -> d -> c }",
     "1102", NULL},
    {"",
     "digraph { compound=true; c; subgraph cluster_k { a; b } c -> b [lhead=cluster_k]; a -> d -> "
     "c }",
     "0321", NULL},

    /* Cycles. */
    {"", "digraph { b -> c -> a -> b }", "201", NULL},
    {"--root=c", "digraph { a -> b -> c -> a }", "120", NULL},
    {"--root=c", "digraph { a -> b -> c -> d; a -> e }", "01011", NULL},
    {"", "digraph { c; a -> b -> c -> b }", "012", NULL},
    {"", "digraph { a -> b -> c -> d -> b; c -> b; d -> a }", "0123", NULL},
    {"", "digraph { a -> b -> c -> d -> a; c -> b [weight=9] }", "0101", NULL},
    {"", "graph { b -- a; b -- c }", "101", NULL},
    {"--root=c", "graph { a -- b -- c -- d }", "2101", NULL},

    /* Edge attributes. */
    {"", "digraph { a -> b [minlen=3]; b -> c [minlen=0] }", "033", NULL},
    {"", "digraph { edge [minlen=0]; a -> b -> a; c -> a [minlen=1]; c -> b [minlen=2] }", "220",
     NULL},
    {"", "digraph { a -> d [minlen=3]; a -> b; b -> d [weight=2]; a -> c [weight=2]; c -> d }",
     "0213", NULL},
    {"", "digraph { a -> c [minlen=3]; b -> c [weight=0] }", "023", NULL},
    {"", "digraph { a -> b; b -> c [constraint=false] }", "010", NULL},
    {"", "digraph { a -> b [minlen=long] }", "01", "minlen=\"long\" is not a number"},

    /* Rank sets. */
    {"", "digraph { a -> b -> c; d -> e; {rank=same; c; d} }", "01223", NULL},
    {"", "digraph { {rank=same; a -> b [minlen=2]} b -> c }", "001", NULL},
    {"", "digraph { a -> b -> c; d -> c; {rank=min; d} }", "0120", NULL},
    {"", "digraph { a -> b -> c; d -> c; {rank=source; d} }", "1230", NULL},
    {"", "digraph { a -> b -> c; a -> d; {rank=max; d} }", "0122", NULL},
    {"", "digraph { a -> b -> c; a -> d; {rank=sink; d} }", "0123", NULL},
    {"", "digraph { {rank=source; a; b} {rank=sink; c} a -> b [constraint=false]; b -> c }", "001",
     NULL},
    {"", "digraph { a -> b -> c -> a; {rank=min; b} }", "201", NULL},
    {"", "digraph { a -> b [minlen=0]; {rank=min; b} }", "00", NULL},

    /* Clusters. */
    {"", "digraph { a -> b -> c; a -> d; subgraph cluster_x { c; d } }", "0122", NULL},
    {"", "digraph { a -> b -> c; subgraph cluster_x { a; c } }", "012", NULL},
    {"", "digraph { a -> b; subgraph cluster_x { {rank=source; b} c } }", "012", NULL},
    {"",
     "digraph { subgraph cluster_x { a -> b } subgraph cluster_y { c -> d } {rank=same; b; c} }",
     "0112", NULL},
    {"", "digraph { subgraph cluster_x { a } {rank=same; a} }", "0", NULL},

    /* Contradictions. */
    {"", "digraph { a -> b -> c; {rank=same; a; c} }", "010", NULL},
    {"-v", "digraph { a -> b -> c; {rank=same; a; c} }", "010",
     "edge \"b\" -> \"c\" runs backwards, as rank sets close a cycle: node \"a\" and node \"c\""},
    {"-v", "digraph { a -> b; {rank=source; b} }", "10", "as node \"b\" is ranked first"},
    {"-v", "digraph { a -> b [minlen=0]; {rank=source; b} }", "10",
     "as node \"b\" is ranked first"},
    {"--root=b", "digraph { a -> b; {rank=source; a} }", "00", "with the root, node \"b\""},
    {"--root=b", "digraph { a -> c; {rank=source; a; b} }", "001", NULL},
    {"-v", "digraph { a -> b; {rank=max; a} }", "10", "as node \"a\" is ranked last"},
    {"", "digraph { {rank=min; a} {rank=sink; a; b} }", "01",
     "node \"a\" is ranked both first and last"},
    {"", "digraph { {rank=min; a} {rank=max; b} {rank=same; a; b} }", "00", "with node \"a\""},
    {"", "digraph { a -> b -> c; subgraph cluster_x { a; {rank=min; c} } }", "012",
     "node \"c\" is ranked first in its cluster"},
    {"--max-width=1", "digraph { {rank=same; a; b} c }", "001", "exceeds --max-width=1"},
};

START_TEST(examples_get_their_levels) {
  const Example *example = &EXAMPLES[_i];
  char command[300];
  snprintf(command, sizeof command,
           "sugi-level %s | gvpr 'N { print($.name, \" \", $.sugi_level) }' | sort |"
           " cut -d' ' -f2 | tr -d '\\n'",
           example->options);
  Outcome outcome = shell_succeeds(command, example->graph);
  ck_assert_msg(strcmp(outcome.out, example->levels) == 0, "%s: %s", example->graph, outcome.out);
  if (example->warning)
    ck_assert_msg(strstr(outcome.err, example->warning), "%s: %s", example->graph, outcome.err);
  else
    ck_assert_str_eq(outcome.err, "");
}
END_TEST

START_TEST(absurd_numbers_are_refused) {
  shell_fails("sugi-level", "digraph { a -> b [minlen=nan] }", 1, "edge \"a\" -> \"b\": minlen");
  shell_fails("sugi-level", "digraph { a -> b [minlen=\"1e300\"] }", 1, "minlen");
  shell_fails("sugi-level", "digraph { edge [minlen=9000000]; a -> b -> c }", 1, "levels");
}
END_TEST

START_TEST(free_nodes_spread_over_the_levels) {
  const char *graph = "digraph { a -> z [minlen=4]; a -> {b c d e f g} -> z }";
  ck_assert_str_eq(shell_ok("sugi-level | grep -c 'sugi_level=2'", graph), "2\n");
}
END_TEST

START_TEST(a_long_cycle_needs_no_deep_stack) {
  enum { LENGTH = 100000 };
  Text text = {0};
  text_add(&text, "digraph {");
  for (int v = 0; v < LENGTH; v++) text_add_format(&text, "%d -> %d\n", v, (v + 1) % LENGTH);
  text_add(&text, "}");
  shell_ok("ulimit -s 1024; sugi-level | grep 'sugi_levels=100000'", text.bytes);
  text_free(&text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, examples_get_their_levels, 0, COUNT_OF(EXAMPLES));
  tcase_add_test(tests, absurd_numbers_are_refused);
  tcase_add_test(tests, free_nodes_spread_over_the_levels);
  tcase_add_test(tests, a_long_cycle_needs_no_deep_stack);
}
