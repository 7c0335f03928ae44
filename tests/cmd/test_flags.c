/* The options that a graph carries in sugi_flags, against those from elsewhere. */
#include "base/numbers.h"
#include "cmd/driver/filters.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *graph_with(const char *flags) {
  return formatted("digraph g { sugi_flags=\"%s\"; a -> {b c \"d e\"} -> f -> a; b -> c }", flags);
}

static const struct {
  const char *command, *flags, *same_as;
} RANKINGS[] = {
    {"sugi", "--style=cyclic", "--style=cyclic"},
    {"sugi", "  --style radial\n--root='d e' ", "--style=radial --root='d e'"},
    {"sugi --style=layered", "--style=cyclic --view=strip", ""},
    {"sugi --view=strip", "--style=cyclic --view=cylinder", "--style=cyclic --view=strip"},
    {"sugi --max-levels=9", "--method=median", "--max-levels=9"},
    {"sugi --method=median", "--method=bfs --method=global", "--method=bfs --method=median"},
    {"sugi --style=upward --runs=3 --as-defaults", "--style=radial", "--style=radial"},
    {"sugi --style=radial --as-defaults", "--turn=30", "--style=radial --turn=30"},
    {"SUGIFLAGS='--style=radial --turn=9' $(sugi --print-dot-path)/dot", "--style=circular",
     "--style=circular --turn=9"},
};

START_TEST(the_command_line_beats_the_graph_which_beats_the_defaults) {
  ck_assert_str_eq(
      shell_ok(formatted("%s -Tplain", RANKINGS[_i].command), graph_with(RANKINGS[_i].flags)),
      shell_ok(formatted("sugi %s -Tplain", RANKINGS[_i].same_as), graph_with("")));
}
END_TEST

START_TEST(each_graph_of_a_stream_has_its_own) {
  const char *ring = graph_with("--style=cyclic"), *plain = graph_with("");
  const char *first = shell_ok("sugi -Tplain", ring), *second = shell_ok("sugi -Tplain", plain);
  ck_assert_str_ne(first, second);
  ck_assert_str_eq(shell_ok("sugi -Tplain", formatted("%s %s %s", ring, plain, ring)),
                   formatted("%s%s%s", first, second, first));
}
END_TEST

START_TEST(each_graph_finds_its_earlier_drawing_whatever_its_options) {
  shell_ok("cd $SCRATCH; cat >g; sugi --method=median g -Tdot -o old -Tplain >was; "
           "sugi --like=old g -Tplain 2>&1 | cmp - was && "
           "tail -n 1 g | sugi --like=<(tail -n 1 g | sugi -Tdot) >/dev/null",
           "digraph { a -> {b c} }\ndigraph { sugi_flags=\"--style=radial\"; x -> {y z} }\n");
}
END_TEST

START_TEST(attributes_from_the_command_line_are_no_change) {
  ck_assert_str_eq(shell("cat >$SCRATCH/g; sugi -Nshape=box --diff=$SCRATCH/g $SCRATCH/g -Tdot | "
                         "grep -c sugi_change",
                         "graph { a }")
                       .out,
                   "0\n");
}
END_TEST

static const char *const UNTRUSTED[][2] = {
    {"-o written", "sugi_flags: -o is not among"},
    {"-O", "-O is not among"},
    {"-Tpng", "-T is not among"},
    {"-Kneato", "-K is not among"},
    {"-l x", "-l is not among"},
    {"-Nimage=x", "-N is not among"},
    {"--help", "--help is not among"},
    {"-?", "-? is not among"},
    {"--print-dot-path", "--print-dot-path is not among"},
    {"--lik=x", "--like names a file"},
    {"other.gv", "'other.gv' is no option"},
    {"--root='a", "a quote is never closed"},
    {"--root=$HOME", "no node \"$HOME\""},
    {"--effort=10", "sugi_flags: --effort: '10'"},
    {"--view=strip", "sugi_flags: --view does not apply to the layered style"},
};

START_TEST(a_file_is_not_trusted) {
  shell_fails("cd $SCRATCH; sugi; status=$?; [ -z \"$(ls -A)\" ] && exit $status",
              graph_with(UNTRUSTED[_i][0]), 1, UNTRUSTED[_i][1]);
}
END_TEST

START_TEST(no_filter_opens_a_file_for_a_graph) {
  int count = 0;
  for (const Filter *filter = FILTERS; filter->tool; filter++)
    for (const Option *option = filter->tool->options; option_exists(option); option++) {
      if (!option->argument || (option->kind != OPTION_TEXT && option->kind != OPTION_CALL))
        continue;
      const char *flags = formatted("%s=absent.gv", option_spelling(option).text);
      const char *said = shell("sugi", graph_with(flags)).err;
      ck_assert_msg(!strstr(said, "cannot open"), "%s: %s", flags, said);
      count += strstr(said, "names a file") != NULL;
    }
  ck_assert_int_gt(count, 0);
}
END_TEST

START_TEST(under_the_name_dot_bad_flags_stop_one_graph) {
  Outcome outcome = shell("$(sugi --print-dot-path)/dot -Tplain | grep -c ^stop",
                          formatted("%s %s", graph_with("-O"), graph_with("--seed=2")));
  ck_assert_int_eq(outcome.status, 1);
  ck_assert_str_eq(outcome.out, "1\n");
  ck_assert_str_eq(outcome.err,
                   "Error: <stdin>: sugi_flags: -O is not among the options of a layout\n");
}
END_TEST

START_TEST(another_engine_gets_a_warning) {
  ck_assert_ptr_nonnull(strstr(shell_succeeds("sugi", "graph { layout=circo; a }").err, "circo"));
  ck_assert_str_eq(shell_succeeds("sugi -Tdot | sugi", "graph { layout=dot; a }").err, "");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_command_line_beats_the_graph_which_beats_the_defaults, 0,
                      COUNT_OF(RANKINGS));
  tcase_add_test(tests, each_graph_of_a_stream_has_its_own);
  tcase_add_loop_test(tests, a_file_is_not_trusted, 0, COUNT_OF(UNTRUSTED));
  tcase_add_test(tests, each_graph_finds_its_earlier_drawing_whatever_its_options);
  tcase_add_test(tests, attributes_from_the_command_line_are_no_change);
  tcase_add_test(tests, no_filter_opens_a_file_for_a_graph);
  tcase_add_test(tests, under_the_name_dot_bad_flags_stop_one_graph);
  tcase_add_test(tests, another_engine_gets_a_warning);
}
