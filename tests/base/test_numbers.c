/* Reading numbers, against the C library. */
#include "base/numbers.h"
#include "base/random.h"
#include "support/suite.h"

#include <stdlib.h>

START_TEST(a_decimal_is_read_as_by_strtod) {
  static const char alphabet[] = "01234567890123456789012345678901234567890123456789..-, ex";
  Random random = random_seeded(1, 0);
  for (int trial = 0; trial < 20000; trial++) {
    char text[24] = "", *end, *expected_end;
    for (int i = random_below(&random, sizeof text - 1); i >= 0; i--)
      text[i] = alphabet[random_below(&random, sizeof alphabet - 1)];
    double value = read_decimal(text, &end), expected = strtod(text, &expected_end);
    ck_assert_msg(value == expected && end == expected_end, "%s", text);
  }
}
END_TEST

void add_tests(TCase *tests) { tcase_add_test(tests, a_decimal_is_read_as_by_strtod); }
