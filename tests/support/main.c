#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#undef _mark_point

void mark_early_point(const char *file, int line) {
  enum { MOST_MARKS = 500 };
  static int marks;
  if (marks++ < MOST_MARKS) _mark_point(file, line);
}

int main(int argc, char **argv) {
  const char *slash = argc > 0 ? strrchr(argv[0], '/') : NULL;
  Suite *suite = suite_create(slash ? slash + 1 : "sugi");
  TCase *tests = tcase_create("all");
  /* Only a guard against hangs: no test measures speed. */
  tcase_set_timeout(tests, 240);
  add_tests(tests);
  suite_add_tcase(suite, tests);
  SRunner *runner = srunner_create(suite);
  srunner_run_all(runner, CK_ENV);
  int failed = srunner_ntests_failed(runner);
  srunner_free(runner);
  return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
