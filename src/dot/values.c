#include "dot/values.h"

#include "base/message.h"
#include "base/numbers.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

bool value_is_true(const char *value, bool fallback) {
  value = value_text(value);
  if (strcasecmp(value, "true") == 0 || strcasecmp(value, "yes") == 0) return true;
  if (!*value) return fallback;
  return isdigit((unsigned char)*value) && strtol(value, NULL, 10) != 0;
}

/* These say more or less of something, but no size that a picture must have. */
static bool is_mere_degree(const char *name) {
  return strcmp(name, "weight") == 0 || strcmp(name, "penwidth") == 0;
}

double attribute_number(const Document *document, Kind kind, int index, const char *name,
                        double fallback, double low, double high) {
  const char *value = attribute_text(document, kind, index, name);
  if (!*value) return fallback;
  char *end;
  double number = strtod(value, &end);
  if (end == value) {
    remark("%s: %s=\"%.60s\" is not a number; ignored", document_describe(document, kind, index),
           name, value);
    return fallback;
  }
  if (low == 0 && number < 0 && isfinite(number) && strncmp(name, "sugi_", strlen("sugi_")) != 0) {
    remark("%s: %s=\"%.60s\" is negative; using 0", document_describe(document, kind, index), name,
           value);
    return 0;
  }
  if (!(number >= low && number <= high) && is_mere_degree(name)) {
    bool is_void = isnan(number) || (isinf(number) && strcmp(name, "penwidth") == 0);
    number = is_void ? fallback : clamp(number, low, high);
    remark("%s: %s=\"%.60s\" is out of range; using %g", document_describe(document, kind, index),
           name, value, number);
  }
  if (!(number >= low && number <= high))
    fail("%s: %s=\"%.60s\" is not a number from %.10g to %.10g",
         document_describe(document, kind, index), name, value, low, high);
  return number;
}

bool any_has(const Document *document, Kind kind, const char *name) {
  const Column *column = document_column(document, kind, name);
  for (int i = 0; column && i < document_count(document, kind); i++)
    if (*column_value(column, i)) return true;
  return false;
}

bool has_style(const Document *document, Kind kind, int index, const char *word) {
  const char *style = attribute_text(document, kind, index, "style");
  for (const char *at = style; (at = strstr(at, word)); at++)
    if (at == style || !isalpha((unsigned char)at[-1])) return true;
  return false;
}

bool is_latin1_name(const char *charset) {
  static const char *const names[] = {"latin-1",    "latin1",    "l1",         "iso-8859-1",
                                      "iso_8859-1", "iso8859-1", "iso-ir-100", NULL};
  for (const char *const *name = names; *name; name++)
    if (strcasecmp(charset, *name) == 0) return true;
  return false;
}

bool declares_latin1(const Document *document) {
  return is_latin1_name(graph_text(document, 0, "charset"));
}

/* A name is text: in HTML it must not turn into markup. */
static void add_name(Text *out, const char *name, bool html) {
  for (; name && *name; name++)
    if (html && strchr("<>&\"'", *name))
      text_add_format(out, "&#%d;", *name);
    else
      text_add_char(out, *name);
}

void expand_escapes(const Document *document, Kind kind, int index, const char *label, Text *out) {
  bool html = *label == HTML_MARK;
  for (const char *c = label; *c; c++) {
    int escape = c[0] == '\\' ? c[1] : 0;
    if (escape == 'G') {
      add_name(out, document->tables[KIND_GRAPH].names[kind == KIND_GRAPH ? index : 0], html);
    } else if (escape == 'N' && kind == KIND_NODE) {
      add_name(out, node_name(document, index), html);
    } else if ((escape == 'E' || escape == 'T' || escape == 'H') && kind == KIND_EDGE) {
      if (escape != 'H') add_name(out, node_name(document, document->graph.tail[index]), html);
      if (escape == 'E') add_name(out, document->directed ? "->" : "--", html);
      if (escape != 'T') add_name(out, node_name(document, document->graph.head[index]), html);
    } else if (escape == 'L' && label != document_get(document, kind, index, "label")) {
      const char *own = document_get(document, kind, index, "label");
      if (*own != HTML_MARK) expand_escapes(document, kind, index, own, out);
    } else if (escape == 'N') {
      text_add(out, html ? "\\\\N" : "N"); /* as it shows where there is no node */
    } else {
      text_add_bytes(out, c, escape ? 2 : 1);
    }
    if (escape) c++;
  }
}
