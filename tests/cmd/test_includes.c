/* scripts/lint-includes, on small trees of source. */
#include "support/shell.h"
#include "support/suite.h"

/* Each line of the input is a file and what it includes. */
#define LINT                                                                                       \
  "while read -r file header; do mkdir -p $SCRATCH/${file%/*}; "                                   \
  "echo \"#include \\\"$header\\\"\" >>$SCRATCH/$file; done; scripts/lint-includes $SCRATCH"

START_TEST(includes_point_one_way) {
  shell_ok(LINT, "dot/a.c dot/a.h\ndot/a.c dot/b.h\ndot/b.h base/c.h\nstage/d.c dot/a.h\n");
  shell_fails(LINT, "base/a.c graph/b.h\n", 1, "base/a.c:1: graph/b.h: base/ may not include");
  shell_fails(LINT, "dot/a.h draw/b.h\n", 1, "dot/ may not include draw/");
  shell_fails(LINT, "misc/a.c base/b.h\n", 1, "a folder with no layer");
  shell_fails(LINT, "dot/a.c dot/b.h\ndot/b.c dot/a.h\n", 1, "in a circle");
}
END_TEST

void add_tests(TCase *tests) { tcase_add_test(tests, includes_point_one_way); }
