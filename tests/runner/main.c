/* Runs the suite that is named, such as test_like. The Makefile lists the suites in SUITES, and
 * gives the add_tests of each the name of its file. */
#include "base/numbers.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { HANG_SECONDS = 240 }; /* only a guard: no test measures speed */

#define SUITE(name) void name(TCase *tests);
SUITES
#undef SUITE

#define SUITE(name) {#name, name},
static const struct {
  const char *name;
  void (*add)(TCase *tests);
} ALL[] = {SUITES};

static bool is_finished;
static int own_stderr; /* a test may have moved the standard one */

static void refuse_early_exit(void) {
  if (is_finished) return;
  dprintf(own_stderr, "%s has ended the process\n", tcase_name());
  _exit(EXIT_FAILURE);
}

/* check itself watches only a test that it forks. */
static void watch_own_process(void) {
  own_stderr = dup(STDERR_FILENO);
  alarm(HANG_SECONDS);
  atexit(refuse_early_exit);
}

int main(int argc, char **argv) {
  int chosen = 0;
  while (argc == 2 && chosen < COUNT_OF(ALL) && strcmp(ALL[chosen].name, argv[1]) != 0) chosen++;
  if (argc != 2 || chosen == COUNT_OF(ALL)) {
    fprintf(stderr, "Usage: %s test_NAME, for a file tests/*/test_NAME.c\n", argv[0]);
    return EXIT_FAILURE;
  }
  Suite *suite = suite_create(ALL[chosen].name);
  TCase *tests = tcase_create("all");
  tcase_set_timeout(tests, HANG_SECONDS);
  ALL[chosen].add(tests);
  suite_add_tcase(suite, tests);
  SRunner *runner = srunner_create(suite);
  if (srunner_fork_status(runner) == CK_NOFORK) watch_own_process();
  srunner_run_all(runner, CK_ENV);
  is_finished = true;
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
