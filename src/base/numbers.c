#include "base/numbers.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool took_all(const char *text, const char *end) {
  return end != text && end[strspn(end, " \t\n")] == '\0';
}

bool parse_number(const char *text, double *value) {
  char *end;
  *value = strtod(text, &end);
  return took_all(text, end) && isfinite(*value);
}

bool parse_integer(const char *text, int64_t *value) {
  char *end;
  errno = 0;
  *value = strtoll(text, &end, 10);
  return took_all(text, end) && errno == 0;
}
