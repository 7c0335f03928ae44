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

/* By hand, since a large drawing is millions of numbers and printf would be most of its cost. */
void text_add_integer(Text *text, int64_t value) {
  char digits[24], *end = digits + sizeof digits, *first = end;
  uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
  do *--first = (char)('0' + rest % 10);
  while (rest /= 10);
  if (value < 0) *--first = '-';
  text_add_bytes(text, first, (size_t)(end - first));
}

void text_add_decimal(Text *text, double value) {
  if (!(fabs(value) < 1e15)) fail("the drawing is too large for its coordinates to be written");
  int64_t hundredths = (int64_t)(fabs(value) * 100 + 0.5), fraction = hundredths % 100;
  if (value < 0 && hundredths) text_add_char(text, '-');
  text_add_integer(text, hundredths / 100);
  if (!fraction) return;
  text_add_char(text, '.');
  text_add_char(text, (char)('0' + fraction / 10));
  if (fraction % 10) text_add_char(text, (char)('0' + fraction % 10));
}

void text_clear(Text *text) {
  text->length = 0;
  if (text->bytes) text->bytes[0] = '\0';
}

void text_free(Text *text) {
  free(text->bytes);
  *text = (Text){0};
}
