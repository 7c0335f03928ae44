/* However a tool ends, the file of -o is complete or as it was, and nothing is left beside it. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

static const char *const TOOLS[] = {"sugi-level --style=circular", "sugi -Tdot"};

/* The script runs with $tool set, in a directory where the file `out` holds "old". */
static const char *in_scratch(int tool, const char *script) {
  Text command = {0};
  text_add_format(&command,
                  "cd $SCRATCH; tool='%s'; echo old >out; "
                  "many() { echo 'graph {'; seq $1; echo '}'; }; %s",
                  TOOLS[tool], script);
  const char *out = shell_ok(command.bytes, "");
  text_free(&command);
  return out;
}

#define AFTERWARDS "echo $?; ls -A; cat out"

START_TEST(success_replaces_the_file) {
  ck_assert_str_eq(in_scratch(_i, "chmod 640 out; ln -s out link; many 2 >out; $tool -o link out; "
                                  "stat -c '%a %F' out link; grep -c sugi_format out; ls -A"),
                   "640 regular file\n777 symbolic link\n"
                   "1\nlink\nout\n");
  ck_assert_str_eq(in_scratch(_i, "mkdir d; ln -s new d/link; many 2 | $tool -o d/link; "
                                  "stat -c %F d/link d/new"),
                   "symbolic link\nregular file\n");
}
END_TEST

START_TEST(other_links_see_the_new_text) {
  ck_assert_str_eq(in_scratch(_i,
                              "ln out twin; many 200 | $tool -o out; many 2 | $tool -o out; "
                              "many 2 | $tool | cmp - twin; cp out before; "
                              "many 200 | (ulimit -f 1; $tool -o out); echo $?; cmp before twin"),
                   "1\n");
}
END_TEST

START_TEST(bad_input_leaves_the_file) {
  ck_assert_str_eq(in_scratch(_i, "echo 'graph {a} graph {' | $tool -o out; " AFTERWARDS),
                   "1\nout\nold\n");
  ck_assert_str_eq(in_scratch(_i, "$tool -o out out; " AFTERWARDS), "1\nout\nold\n");
  ck_assert_str_eq(in_scratch(_i, "$tool -o new out; " AFTERWARDS), "1\nout\nold\n");
}
END_TEST

START_TEST(a_failed_write_is_an_error) {
  ck_assert_str_eq(in_scratch(_i, "many 200 | (ulimit -f 1; $tool -o out); " AFTERWARDS),
                   "1\nout\nold\n");
  ck_assert_str_eq(in_scratch(_i, "many 1 | $tool 2>&1 >/dev/full | cut -d: -f 2-; echo $?"),
                   " standard output: cannot write: No space left on device\n1\n");
  ck_assert_str_eq(in_scratch(_i, "$tool -o no/out 2>&1 | cut -d: -f 2-; echo $?"),
                   " no/out: cannot write: No such file or directory\n1\n");
}
END_TEST

START_TEST(a_closed_pipe_ends_it_quietly) {
  ck_assert_str_eq(in_scratch(_i, "yes 'graph {a}' | env --default-signal=PIPE $tool 2>out | "
                                  "head -c 1 >/dev/null; echo ${PIPESTATUS[1]}; cat out"),
                   "141\n");
}
END_TEST

/* Opening the pipe for writing returns only once the first stage is at work. Writing to it fails
 * only once that stage is gone too. */
START_TEST(a_signal_leaves_the_file_and_no_process) {
  ck_assert_str_eq(in_scratch(_i, "mkfifo in; for signal in INT TERM HUP; do "
                                  "env --default-signal $tool -o out in & exec 3>in; "
                                  "kill -$signal $!; wait $!; echo $?; yes '' >&3; exec 3>&-; "
                                  "done; ls -A; cat out"),
                   "130\n143\n129\nin\nout\nold\n");
}
END_TEST

/* A sanitizer needs more address space than any limit leaves. */
START_TEST(running_out_of_memory_leaves_the_file) {
  if (shell("ulimit -v 40000; sugi-stat -V >/dev/null 2>&1", "").status != 0) return;
  ck_assert_str_eq(in_scratch(_i, "echo \"graph { {$(seq 2000)} -- {$(seq 2000)} }\" | "
                                  "(ulimit -v 40000; $tool -o out 2>&1); " AFTERWARDS),
                   "sugi-level: <stdin>: out of memory\n1\nout\nold\n");
}
END_TEST

START_TEST(two_output_files_are_bad_usage) {
  ck_assert_str_eq(in_scratch(_i, "$tool -o out -o new; " AFTERWARDS), "2\nout\nold\n");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, other_links_see_the_new_text, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, success_replaces_the_file, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, bad_input_leaves_the_file, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, a_failed_write_is_an_error, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, a_closed_pipe_ends_it_quietly, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, a_signal_leaves_the_file_and_no_process, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, running_out_of_memory_leaves_the_file, 0, COUNT_OF(TOOLS));
  tcase_add_loop_test(tests, two_output_files_are_bad_usage, 0, COUNT_OF(TOOLS));
}
