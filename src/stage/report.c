#include "stage/report.h"

#include <string.h>

/* The escapes of a JSON string also keep a name within one field of a tab-separated row. */
static void add_escaped(Text *row, const char *name) {
  static const char special[] = "\"\\\t\n\r", letters[] = "\"\\tnr";
  for (; *name; name++) {
    const char *found = strchr(special, *name);
    if (found)
      text_add_format(row, "\\%c", letters[found - special]);
    else if ((unsigned char)*name < ' ' || *name == 127)
      text_add_format(row, "\\u%04x", *name);
    else
      text_add_char(row, *name);
  }
}

Report report_start(FILE *out, bool json, const char *const *columns) {
  if (json) fputc('[', out);
  for (const char *const *name = columns; !json && *name; name++)
    fprintf(out, "%s%c", *name, name[1] ? '\t' : '\n');
  return (Report){out, json, .columns = columns};
}

void report_finish(Report *report) {
  if (report->json) fputs("\n]\n", report->out);
  text_free(&report->row);
}

static Text *start_field(Report *report) {
  const char *before = report->column ? ", " : report->has_rows ? ",\n{" : "\n{";
  if (report->json)
    text_add_format(&report->row, "%s\"%s\": ", before, report->columns[report->column]);
  else if (report->column)
    text_add_char(&report->row, '\t');
  return &report->row;
}

static void end_field(Report *report) {
  if (report->columns[++report->column]) return;
  text_add_char(&report->row, report->json ? '}' : '\n');
  fputs(report->row.bytes, report->out);
  text_clear(&report->row);
  report->column = 0;
  report->has_rows = true;
}

void report_word(Report *report, const char *word) {
  Text *row = start_field(report);
  bool json = report->json;
  if (json && word) text_add_char(row, '"');
  /* A spreadsheet would run it as a formula. The escape is JSON's, like all the others. */
  if (!json && word && *word && strchr("=+-@", *word)) text_add_format(row, "\\u%04x", *word++);
  add_escaped(row, word ? word : json ? "null" : "-");
  if (json && word) text_add_char(row, '"');
  end_field(report);
}

void report_count(Report *report, int64_t count) {
  if (count == UNDECIDED) {
    report_word(report, NULL);
    return;
  }
  text_add_integer(start_field(report), count);
  end_field(report);
}

/* With no exponent, which sort -n would misread. */
void report_fraction(Report *report, double fraction) {
  text_add_format(start_field(report), "%.8f", fraction);
  end_field(report);
}
