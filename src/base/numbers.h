/* Small arithmetic, and strict reading of numbers. */
#ifndef SUGI_BASE_NUMBERS_H
#define SUGI_BASE_NUMBERS_H

#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

enum { NONE = -1 }; /* in place of an index */

static inline int min_int(int a, int b) { return a < b ? a : b; }
static inline int max_int(int a, int b) { return a > b ? a : b; }
static inline double min_double(double a, double b) { return a < b ? a : b; }
static inline double max_double(double a, double b) { return a > b ? a : b; }
static inline double clamp(double value, double low, double high) {
  return value < low ? low : value > high ? high : value;
}

/* As strtod, and several times quicker on a plain decimal. */
double read_decimal(const char *text, char **end);

/* Each takes the whole text, blanks around it aside, and refuses nan and infinity. */
bool parse_number(const char *text, double *value);
bool parse_integer(const char *text, int64_t *value);

#endif
