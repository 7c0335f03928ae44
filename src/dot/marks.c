#include "dot/marks.h"

#include "base/numbers.h"
#include "dot/values.h"

#include <string.h>
#include <strings.h>

void suggest_attribute(Document *document, Kind kind, int index, const char *name,
                       const char *value) {
  if (!*document_get(document, kind, index, name)) document_set(document, kind, index, name, value);
}

void clear_attributes(Document *document, Kind kind, int index, const char *const *names) {
  for (; *names; names++)
    if (*document_get(document, kind, index, *names))
      document_set(document, kind, index, *names, "");
}

static bool is_kind_of_line(const char *word, size_t length) {
  static const char *const lines[] = {"solid", "dashed", "dotted", "bold"};
  for (int i = 0; i < COUNT_OF(lines); i++)
    if (strlen(lines[i]) == length && strncmp(word, lines[i], length) == 0) return true;
  return false;
}

void add_style(Document *document, Kind kind, int index, const char *word) {
  if (has_style(document, kind, index, word)) return;
  Text style = {0};
  const char *at = attribute_text(document, kind, index, "style");
  for (size_t length; *(at += strspn(at, ", ")); at += length) {
    length = strcspn(at, ", ");
    if (!is_kind_of_line(at, length) || !is_kind_of_line(word, strlen(word)))
      text_add_format(&style, "%.*s,", (int)length, at);
  }
  text_add(&style, word);
  document_set(document, kind, index, "style", style.bytes);
  text_free(&style);
}

void widen_pen(Document *document, Kind kind, int index, double width) {
  Text text = {0};
  text_add_decimal(&text, width);
  if (!(strtod(attribute_text(document, kind, index, "penwidth"), NULL) >= width))
    document_set(document, kind, index, "penwidth", text.bytes);
  text_free(&text);
  const char *shape = kind == KIND_NODE ? attribute_text(document, kind, index, "shape") : "";
  if (strcmp(shape, "none") == 0 || strncmp(shape, "plain", strlen("plain")) == 0)
    suggest_attribute(document, kind, index, "peripheries", "1");
}

static const char *remarked_attribute(Kind kind) { return kind == KIND_GRAPH ? "label" : "xlabel"; }

/* Nothing may stand beside an HTML table, so that goes into a cell of another. */
#define BEFORE_TABLE "<table border=\"0\" cellpadding=\"0\" cellspacing=\"0\"><tr><td>"
#define BESIDE_TABLE "</td><td> %s</td></tr></table>"

static bool holds_table(const char *label) {
  if (*label != HTML_MARK) return false;
  while ((label = strchr(label + 1, '<')))
    if (strncasecmp(label, "<table", strlen("<table")) == 0) return true;
  return false;
}

static void add_coloured(Text *label, Remark remark) {
  text_add_format(label, "%c<font color=\"%s\">%s</font>", HTML_MARK, remark.colour, remark.words);
}

void add_remark(Document *document, Kind kind, int index, Remark remark) {
  const char *own = document_get(document, kind, index, remarked_attribute(kind));
  Text label = {0};
  if (!*own)
    add_coloured(&label, remark);
  else if (holds_table(own))
    text_add_format(&label, "%c" BEFORE_TABLE "%s" BESIDE_TABLE, HTML_MARK, own + 1, remark.words);
  else
    text_add_format(&label, "%s %s", own, remark.words);
  document_set(document, kind, index, remarked_attribute(kind), label.bytes);
  text_free(&label);
}

void remove_remark(Document *document, Kind kind, int index, Remark remark) {
  const char *label = document_get(document, kind, index, remarked_attribute(kind));
  bool is_table = holds_table(label);
  Text end = {0}, own = {0};
  add_coloured(&end, remark);
  if (strcmp(label, end.bytes) != 0) {
    text_clear(&end);
    text_add_format(&end, is_table ? BESIDE_TABLE : " %s", remark.words);
  }
  size_t length = strlen(label), start = is_table ? 1 + strlen(BEFORE_TABLE) : 0;
  if (length >= start + end.length && strcmp(label + length - end.length, end.bytes) == 0) {
    if (is_table) text_add_char(&own, HTML_MARK);
    text_add_bytes(&own, label + start, length - end.length - start);
    document_set(document, kind, index, remarked_attribute(kind), own.bytes);
  }
  text_free(&end);
  text_free(&own);
}

bool is_invisible(const Document *document, Kind kind, int index) {
  return has_style(document, kind, index, "invis");
}
