/* Each tests/test_NAME.c is a suite, and defines add_tests. */
#ifndef SUGI_TESTS_SUITE_H
#define SUGI_TESTS_SUITE_H

#include <check.h>

/* check writes down every assertion that holds, to say where a test has died. That is a system call
 * each, and most of the time of a test that asserts in a loop, so only the first ones are written. */
void mark_early_point(const char *file, int line);
#define _mark_point mark_early_point // NOLINT(bugprone-reserved-identifier)

void add_tests(TCase *tests);

#endif
