/* Runs the suite that is named, such as test_like. The Makefile lists the suites in SUITES, and
 * gives the add_tests of each the name of its file. */
#include "base/numbers.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SUITE(name) void name(TCase *tests);
SUITES
#undef SUITE

#define SUITE(name) {#name, name},
static const struct {
  const char *name;
  void (*add)(TCase *tests);
} ALL[] = {SUITES};

int main(int argc, char **argv) {
  int chosen = 0;
  while (argc == 2 && chosen < COUNT_OF(ALL) && strcmp(ALL[chosen].name, argv[1]) != 0) chosen++;
  if (argc != 2 || chosen == COUNT_OF(ALL)) {
    fprintf(stderr, "Usage: %s test_NAME, for a file tests/*/test_NAME.c\n", argv[0]);
    return EXIT_FAILURE;
  }
  Suite *suite = suite_create(ALL[chosen].name);
  TCase *tests = tcase_create("all");
  /* Only a guard against hangs: no test measures speed. */
  tcase_set_timeout(tests, 240);
  ALL[chosen].add(tests);
  suite_add_tcase(suite, tests);
  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
