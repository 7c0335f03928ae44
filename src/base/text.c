#include "base/text.h"

#include "base/memory.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void reserve(Text *text, size_t more) {
  if (text->length + more < text->capacity) return;
  text->capacity = 2 * (text->length + more) + 64;
  text->bytes = RESIZE(char, text->bytes, text->capacity);
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
  reserve(text, length);
  memcpy(text->bytes + text->length, bytes, length);
  text->length += length;
  text->bytes[text->length] = '\0';
}

void text_add(Text *text, const char *string) { text_add_bytes(text, string, strlen(string)); }

void text_add_vformat(Text *text, const char *format, va_list arguments) {
  va_list copy;
  va_copy(copy, arguments);
  size_t length = (size_t)vsnprintf(NULL, 0, format, copy);
  va_end(copy);
  reserve(text, length);
  vsnprintf(text->bytes + text->length, length + 1, format, arguments);
  text->length += length;
}

void text_add_format(Text *text, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  text_add_vformat(text, format, arguments);
  va_end(arguments);
}

/* By hand, since a large drawing is millions of numbers and printf would be most of its cost. The
 * last `decimals` digits are a fraction, which is written without its trailing zeros. */
static void add_fixed_point(Text *text, bool negative, uint64_t digits, int decimals) {
  for (; decimals && digits % 10 == 0; decimals--) digits /= 10;
  int count = 1;
  for (uint64_t rest = digits; rest >= 10; rest /= 10) count++;
  if (count <= decimals) count = decimals + 1;
  size_t length = (size_t)count + negative + (decimals > 0);
  reserve(text, length);
  char *at = text->bytes + (text->length += length);
  *at = '\0';
  for (int i = 1; i <= count; i++, digits /= 10) {
    *--at = (char)('0' + digits % 10);
    if (i == decimals) *--at = '.';
  }
  if (negative) *--at = '-';
}

void text_add_integer(Text *text, int64_t value) {
  add_fixed_point(text, value < 0, value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 0);
}

void text_add_decimal(Text *text, double value) {
  if (!(fabs(value) < 1e15)) fail("the drawing is too large for its coordinates to be written");
  int64_t hundredths = (int64_t)(fabs(value) * 100 + 0.5);
  add_fixed_point(text, value < 0 && hundredths, (uint64_t)hundredths, 2);
}

/* The whole number nearest to size * 10^shift, or the even one of two. */
static uint64_t shifted_and_rounded(double size, int shift) {
  static const double powers[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5};
  double power = powers[abs(shift)], shifted = shift < 0 ? size / power : size * power;
  int64_t whole = (int64_t)shifted;
  double excess = shifted - (double)whole - 0.5;
  /* What the product or quotient lost decides a seeming tie. */
  if (excess == 0) excess = shift < 0 ? fma(-shifted, power, size) : fma(size, power, -shifted);
  return (uint64_t)(whole + (excess > 0) + (excess == 0 && whole % 2));
}

void text_add_five_digits(Text *text, double value) {
  enum { DECIMALS = 4, SIX_DIGITS = 100000 };
  double size = fabs(value);
  if (!(size >= 0.1 && size < 1e9)) {
    text_add_format(text, "%.5g", value);
    return;
  }
  int exponent = -1;
  for (int whole = (int)size, power = 1; power <= whole; power *= 10) exponent++;
  uint64_t digits = shifted_and_rounded(size, DECIMALS - exponent);
  if (digits == SIX_DIGITS) {
    digits /= 10;
    exponent++;
  }
  add_fixed_point(text, value<0, digits, exponent> DECIMALS ? DECIMALS : DECIMALS - exponent);
  if (exponent > DECIMALS) text_add_bytes(text, (char[]){'e', '+', '0', (char)('0' + exponent)}, 4);
}

void text_clear(Text *text) {
  text->length = 0;
  if (text->bytes) text->bytes[0] = '\0';
}

void text_free(Text *text) {
  free(text->bytes);
  *text = (Text){0};
}
