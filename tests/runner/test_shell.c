/* Our ways of running a line, against bash. A line that ends in ";" is always left to bash. */
#include "base/numbers.h"
#include "support/shell.h"
#include "support/suite.h"

static const char GRAPH[] = "digraph { a -> {b c} -> d; a -> d }";

/* Each also sets something that must not reach the next, should they share a process. */
static const char *const SUCCESSES[] = {
    "sugi-level -v -Eminlen=2 | sugi-sift | sugi-coord -Nshape=box | sugi-stat | cut -f 2-9",
    "sugi-level|sugi-sift  |  sugi-coord -Glabel='a | \"b\" $c'",
    "sugi -Tplain -Grankdir=LR --style=radial -Esamehead=h",
    "sugi -Tplain -o /dev/null -Tcanon --style=radial -Esamehead=h",
    "sugi -y -Tplain",
    "sugi -Tplain | LC_ALL=C sort | head -n 30",
    "sugi-stat tests/streams/radial-*.gv | cut -f 1",
};

static void assert_same(Outcome ours, Outcome by_bash) {
  ck_assert_int_eq(ours.status, by_bash.status);
  ck_assert_str_eq(ours.out, by_bash.out);
  ck_assert_str_eq(ours.err, by_bash.err);
}

START_TEST(a_plain_pipeline_writes_what_it_would_under_bash) {
  PlainPipeline pipeline = plain_pipeline(SUCCESSES[_i]);
  ck_assert_int_gt(pipeline.count, 0);
  plain_pipeline_free(&pipeline);
  assert_same(shell_succeeds(SUCCESSES[_i], GRAPH), shell(formatted("%s;", SUCCESSES[_i]), GRAPH));
}
END_TEST

static const char *const FAILURES[] = {"sugi-coord | cat", "false | sugi-stat --none",
                                       "yes | head -n 1", "exit 3"};

START_TEST(a_plain_pipeline_fails_as_it_would_under_bash) {
  Outcome outcome = shell(FAILURES[_i], GRAPH);
  ck_assert_int_ne(outcome.status, 0);
  assert_same(outcome, shell(formatted("%s;", FAILURES[_i]), GRAPH));
}
END_TEST

static const char *const SCRIPTS[] = {"a;",   "a || b", "a |& b",  "a >b",  "a \"$b\"",
                                      "a\nb", "! a",    "a {b,c}", "a \\|", "a # | b"};

START_TEST(anything_more_is_left_to_bash) {
  ck_assert_int_eq(plain_pipeline(SCRIPTS[_i]).count, 0);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_plain_pipeline_writes_what_it_would_under_bash, 0,
                      COUNT_OF(SUCCESSES));
  tcase_add_loop_test(tests, a_plain_pipeline_fails_as_it_would_under_bash, 0, COUNT_OF(FAILURES));
  tcase_add_loop_test(tests, anything_more_is_left_to_bash, 0, COUNT_OF(SCRIPTS));
}
