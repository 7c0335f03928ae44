/* Reading and writing numbers, against the C library. */
#include "base/numbers.h"
#include "base/random.h"
#include "base/text.h"
#include "support/suite.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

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

static void check_five_digits(double value) {
  char expected[32];
  snprintf(expected, sizeof expected, "%.5g", value);
  Text text = {0};
  text_add_five_digits(&text, value);
  if (strcmp(text.bytes, expected) != 0) ck_abort_msg("%.17g became %s", value, text.bytes);
  text_free(&text);
}

/* Six digits that end in 5 are ties, or lie a last bit from one. */
START_TEST(five_digits_are_written_as_by_printf) {
  static const double borders[] = {0, 1, 100000, 999995, 999994, 999999, INFINITY};
  Random random = random_seeded(1, 0);
  for (int trial = 0; trial < 500; trial++) {
    double digits = trial < COUNT_OF(borders) ? borders[trial] : 5 * random_below(&random, 200000);
    for (int exponent = -8; exponent <= 6; exponent++) {
      double value = exponent < 0 ? digits / pow(10, -exponent) : digits * pow(10, exponent);
      check_five_digits(value);
      check_five_digits(-value);
      check_five_digits(nextafter(value, 0));
      check_five_digits(nextafter(value, INFINITY));
    }
  }
}
END_TEST

START_TEST(integers_and_hundredths_have_no_needless_digit) {
  static const int64_t integers[] = {0, -1, 10, 1200, INT64_MIN};
  static const double decimals[] = {0, -0.004, -0.05, 0.5, 9.999, 100.1, -1234.567};
  Text text = {0};
  for (int i = 0; i < COUNT_OF(integers); i++, text_add_char(&text, ' '))
    text_add_integer(&text, integers[i]);
  for (int i = 0; i < COUNT_OF(decimals); i++, text_add_char(&text, ' '))
    text_add_decimal(&text, decimals[i]);
  ck_assert_str_eq(text.bytes,
                   "0 -1 10 1200 -9223372036854775808 0 0 -0.05 0.5 10 100.1 -1234.57 ");
  text_free(&text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_decimal_is_read_as_by_strtod);
  tcase_add_test(tests, five_digits_are_written_as_by_printf);
  tcase_add_test(tests, integers_and_hundredths_have_no_needless_digit);
}
