/* A table as tab-separated lines under a header, or as a JSON array of objects. */
#ifndef SUGI_STAGE_REPORT_H
#define SUGI_STAGE_REPORT_H

#include "base/text.h"

#include <stdbool.h>
#include <stdio.h>

enum { UNDECIDED = -1 };

typedef struct {
  FILE *out;
  bool json;
  const char *const *columns; /* ends with NULL */
  int column;                 /* of the next field */
  bool has_rows;
  Text row;
} Report;

Report report_start(FILE *out, bool json, const char *const *columns);
void report_finish(Report *report);

/* Each adds a field, and the last of a row writes it. NULL and UNDECIDED are a hyphen or null. */
void report_word(Report *report, const char *word);
void report_count(Report *report, int64_t count);
void report_fraction(Report *report, double fraction);

#endif
