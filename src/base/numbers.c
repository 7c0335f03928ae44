#include "base/numbers.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool took_all(const char *text, const char *end) {
  return end != text && end[strspn(end, " \t\n")] == '\0';
}

/* Fifteen digits and their power of ten are exact, so the quotient is rounded as strtod would. */
double read_decimal(const char *text, char **end) {
  enum { EXACT_DIGITS = 15 };
  const char *at = text + (*text == '-');
  double digits = 0, scale = 1;
  int count = 0;
  for (; *at >= '0' && *at <= '9'; count++) digits = 10 * digits + (*at++ - '0');
  for (at += *at == '.'; *at >= '0' && *at <= '9'; count++, scale *= 10)
    digits = 10 * digits + (*at++ - '0');
  if (count == 0 || count > EXACT_DIGITS || (*at && *at != ',' && *at != ' ' && *at != ';'))
    return strtod(text, end);
  *end = (char *)at;
  return (*text == '-' ? -digits : digits) / scale;
}

bool parse_number(const char *text, double *value) {
  char *end;
  *value = read_decimal(text, &end);
  return took_all(text, end) && isfinite(*value);
}

bool parse_integer(const char *text, int64_t *value) {
  char *end;
  errno = 0;
  *value = strtoll(text, &end, 10);
  return took_all(text, end) && errno == 0;
}
