/* Each tests/test_NAME.c is a program of its own, which defines add_tests. */
#ifndef SUGI_TESTS_SUITE_H
#define SUGI_TESTS_SUITE_H

#include <check.h>

void add_tests(TCase *tests);

#endif
