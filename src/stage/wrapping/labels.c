#include "stage/wrapping/labels.h"

#include "base/numbers.h"
#include "dot/values.h"
#include "wrap/line_breaks.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { LONGEST_ENTITY = 10 };

typedef struct {
  WrapRule rule;
  bool is_record;
  Text source, wrapped;
  IntList codes, offsets; /* of the characters of the line so far, and where each is in `source` */
  int breaks;
} LabelWrapper;

/* What Graphviz would not read as text, were it written in the label and not in a name. */
static void add_name_as_text(Text *out, const char *name, bool is_record) {
  for (const char *at = name; *at; at++) {
    if (*at == '\\' && at[1]) {
      if (!strchr("NGETHL", *++at)) text_add_char(out, '\\');
    } else if (is_record && strchr("{}|<>", *at)) {
      text_add_char(out, '\\');
    }
    text_add_char(out, *at);
  }
}

static void spell_out_names(const Document *document, Kind kind, int index, const char *label,
                            LabelWrapper *wrapper) {
  Text name = {0};
  text_clear(&wrapper->source);
  for (const char *at = label; *at; at++) {
    bool is_escape = *at == '\\' && at[1];
    if (is_escape && strchr(kind == KIND_NODE ? "NG" : "GETH", at[1])) {
      text_clear(&name);
      expand_escapes(document, kind, index, (char[]){'\\', at[1], 0}, &name);
      add_name_as_text(&wrapper->source, text_string(&name), wrapper->is_record);
    } else {
      text_add_bytes(&wrapper->source, at, is_escape ? 2 : 1);
    }
    at += is_escape;
  }
  text_free(&name);
}

/* Each returns the length in bytes of what it has read. */

static int read_utf8(const char *at, int *code) {
  const unsigned char *bytes = (const unsigned char *)at;
  int length = 1;
  while ((bytes[length] & 0xC0) == 0x80 && length < 4 && bytes[0] >= 0xC0) length++;
  *code = length == 1 ? bytes[0] : bytes[0] & (0x7F >> length);
  for (int i = 1; i < length; i++) *code = *code << 6 | (bytes[i] & 0x3F);
  return length;
}

/* An entity with a name counts as a letter, and so does one that stands for a space. */
static int read_entity(const char *at, int *code) {
  int length = 1 + (at[1] == '#');
  while (length < LONGEST_ENTITY && isalnum((unsigned char)at[length])) length++;
  if (at[length] != ';') return read_utf8(at, code);
  bool is_hex = at[2] == 'x' || at[2] == 'X';
  long number = at[1] == '#' ? strtol(at + 2 + is_hex, NULL, is_hex ? 16 : 10) : 0;
  *code = number > ' ' ? (int)number : NO_BREAK_SPACE;
  return length + 1;
}

static int read_character(const char *at, int *code) {
  if (*at == '&') return read_entity(at, code);
  if (*at != '\\' || !at[1]) return read_utf8(at, code);
  int length = 1 + read_utf8(at + 1, code);
  if (*code == ' ') *code = NO_BREAK_SPACE;
  return length;
}

/* Of what ends a line, or 0 if it is text. A record's fields and ports end lines too. */
static int length_of_line_end(const char *at, bool is_record) {
  if (*at == '\\' && at[1] && strchr("nlr", at[1])) return 2;
  if (!is_record) return *at == '\n';
  if (*at != '<') return strchr("{}|", *at) != NULL;
  int length = 1;
  while (at[length] && at[length] != '>') length += at[length] == '\\' && at[length + 1] ? 2 : 1;
  return length + (at[length] == '>');
}

/* A record does not show the blanks that a field starts with. */
static int unseen_blanks(const LabelWrapper *wrapper) {
  int count = 0;
  while (wrapper->is_record && count < wrapper->codes.count && wrapper->codes.items[count] <= ' ')
    count++;
  return count;
}

/* Writes the line that ends at `end`. Its new breaks justify as its own end does. */
static void finish_line(LabelWrapper *wrapper, const char *end) {
  const char *source = text_string(&wrapper->source);
  const int *codes = wrapper->codes.items;
  int count = wrapper->codes.count, first = unseen_blanks(wrapper), from = 0;
  if (count == 0) return;
  int_list_push(&wrapper->offsets, (int)(end - source));
  const int *offsets = wrapper->offsets.items;
  bool *starts_line = NEW(bool, count);
  if (text_columns(codes + first, count - first) > wrapper->rule.width)
    break_lines(codes + first, count - first, wrapper->rule.width, starts_line + first);
  for (int i = 1; i <= count; i++) {
    if (i < count && !starts_line[i]) continue;
    int to = i;
    while (i < count && codes[to - 1] == ' ') to--;
    text_add_bytes(&wrapper->wrapped, source + offsets[from],
                   (size_t)(offsets[to] - offsets[from]));
    if (i < count) text_add_bytes(&wrapper->wrapped, *end == '\\' ? end : "\\n", 2);
    wrapper->breaks += i < count;
    from = i;
  }
  wrapper->codes.count = wrapper->offsets.count = 0;
  free(starts_line);
}

static void wrap_source(LabelWrapper *wrapper) {
  const char *source = text_string(&wrapper->source), *at = source;
  text_clear(&wrapper->wrapped);
  while (*at) {
    int length = length_of_line_end(at, wrapper->is_record), code;
    if (length) {
      finish_line(wrapper, at);
      text_add_bytes(&wrapper->wrapped, at, (size_t)length);
    } else {
      length = read_character(at, &code);
      int_list_push(&wrapper->codes, code);
      int_list_push(&wrapper->offsets, (int)(at - source));
    }
    at += length;
  }
  finish_line(wrapper, at);
}

/* Returns whether the attribute is set. */
static bool spell_out_label_in(Document *document, Kind kind, int index, const char *name,
                               const char *label) {
  const char *old = document_get(document, kind, index, name);
  if (!label || !strstr(old, "\\L")) return *old;
  Text value = {0};
  for (const char *at = old; *at; at++) {
    bool is_escape = *at == '\\' && at[1];
    if (is_escape && at[1] == 'L')
      text_add(&value, label);
    else
      text_add_bytes(&value, at, is_escape ? 2 : 1);
    at += is_escape;
  }
  document_set(document, kind, index, name, text_string(&value));
  text_free(&value);
  return true;
}

/* \L stands for the main label in links and tooltips, and a link with no tooltip shows its label. */
static void keep_text_in_links(Document *document, Kind kind, int index, const char *attribute,
                               const char *text) {
  static const char *const parts[] = {"", "edge", "label", "head", "tail"};
  static const char *const names[] = {"URL", "href", "target", "id", "tooltip"};
  static const char *const tooltips[][2] = {{"label", "tooltip"},
                                            {"label", "labeltooltip"},
                                            {"headlabel", "headtooltip"},
                                            {"taillabel", "tailtooltip"}};
  enum { KINDS_OF_LINK = 2 };
  const char *label = strcmp(attribute, "label") == 0 ? text : NULL;
  bool is_link = false;
  for (int p = 0; p < (kind == KIND_EDGE ? COUNT_OF(parts) : 1); p++)
    for (int n = 0; n < COUNT_OF(names); n++) {
      char name[sizeof "labeltooltip"];
      snprintf(name, sizeof name, "%s%s", parts[p], names[n]);
      is_link |= spell_out_label_in(document, kind, index, name, label) && n < KINDS_OF_LINK;
    }
  for (int i = 0; is_link && i < (kind == KIND_EDGE ? COUNT_OF(tooltips) : 1); i++)
    if (strcmp(attribute, tooltips[i][0]) == 0 &&
        !*document_get(document, kind, index, tooltips[i][1]))
      document_set(document, kind, index, tooltips[i][1], text);
}

static bool is_record(const Document *document, int node) {
  const char *shape = attribute_text(document, KIND_NODE, node, "shape");
  return strcmp(shape, "record") == 0 || strcmp(shape, "Mrecord") == 0;
}

static void wrap_column(Document *document, Kind kind, const char *name, LabelWrapper *wrapper) {
  const Column *column = document_column(document, kind, name);
  bool is_inside = kind == KIND_NODE && strcmp(name, "label") == 0;
  for (int i = 0; column && i < document_count(document, kind); i++) {
    const char *label = column->values[i];
    if (!*label || *label == HTML_MARK) continue;
    if (is_inside && wrapper->rule.spares_fixed &&
        value_is_true(document_get(document, kind, i, "fixedsize"), false))
      continue;
    int before = wrapper->breaks;
    wrapper->is_record = is_inside && is_record(document, i);
    spell_out_names(document, kind, i, label, wrapper);
    wrap_source(wrapper);
    if (wrapper->breaks == before) continue;
    keep_text_in_links(document, kind, i, name, text_string(&wrapper->source));
    document_set(document, kind, i, name, text_string(&wrapper->wrapped));
  }
}

int wrap_labels(Document *document, WrapRule rule) {
  static const char *const of_edges[] = {"label", "xlabel", "taillabel", "headlabel"};
  LabelWrapper wrapper = {.rule = rule};
  document_declare(document, KIND_NODE, "label", "\\N");
  wrap_column(document, KIND_NODE, "label", &wrapper);
  wrap_column(document, KIND_NODE, "xlabel", &wrapper);
  for (int i = 0; i < COUNT_OF(of_edges); i++)
    wrap_column(document, KIND_EDGE, of_edges[i], &wrapper);
  text_free(&wrapper.source);
  text_free(&wrapper.wrapped);
  free(wrapper.codes.items);
  free(wrapper.offsets.items);
  return wrapper.breaks;
}
