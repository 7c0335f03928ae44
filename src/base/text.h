/* A string that grows. {0} is empty; release it with text_free. */
#ifndef SUGI_BASE_TEXT_H
#define SUGI_BASE_TEXT_H

#include "base/message.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  char *bytes; /* ends in a NUL once anything was added */
  size_t length, capacity;
} Text;

void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add(Text *text, const char *string);
void text_add_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);
void text_add_vformat(Text *text, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
void text_add_integer(Text *text, int64_t value);
/* Rounded to hundredths, with no trailing zeros and no exponent. */
void text_add_decimal(Text *text, double value);
/* As %.5g, the form of Graphviz's coordinates. */
void text_add_five_digits(Text *text, double value);
void text_clear(Text *text);
void text_free(Text *text);

static inline void text_add_char(Text *text, char c) {
  if (text->length + 1 >= text->capacity) {
    text_add_bytes(text, &c, 1);
    return;
  }
  text->bytes[text->length++] = c;
  text->bytes[text->length] = '\0';
}

static inline const char *text_string(const Text *text) { return text->bytes ? text->bytes : ""; }

#endif
