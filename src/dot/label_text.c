#include "dot/label_text.h"

#include "base/numbers.h"
#include "dot/values.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

static void add_code_point(Text *out, long code) {
  int trailing = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  text_add_char(out, (char)((trailing ? 0xff80 >> trailing : 0) | code >> 6 * trailing));
  while (trailing-- > 0) text_add_char(out, (char)(0x80 | (code >> 6 * trailing & 0x3f)));
}

size_t add_referenced_character(Text *out, const char *at) {
  static const char *const named[][2] = {{"&amp;", "&"},   {"&lt;", "<"},   {"&gt;", ">"},
                                         {"&quot;", "\""}, {"&apos;", "'"}, {"&nbsp;", " "}};
  if (*at != '&') return 0;
  for (int i = 0; i < COUNT_OF(named); i++)
    if (strncmp(at, named[i][0], strlen(named[i][0])) == 0) {
      text_add(out, named[i][1]);
      return strlen(named[i][0]);
    }
  if (at[1] != '#') return 0;
  bool is_hexadecimal = at[2] == 'x' || at[2] == 'X';
  char *end;
  long code = strtol(at + 2 + is_hexadecimal, &end, is_hexadecimal ? 16 : 10);
  if (*end != ';' || code < 1 || code > 0x10ffff || (code >= 0xd800 && code < 0xe000)) return 0;
  add_code_point(out, code);
  return (size_t)(end + 1 - at);
}

/* A run of blanks and breaks becomes one, and a break if it holds any. */
static void add_space(Text *out, char space) {
  if (out->length == 0) return;
  char *last = &out->bytes[out->length - 1];
  if (*last != ' ' && *last != '\n')
    text_add_char(out, space);
  else if (space == '\n')
    *last = space;
}

static bool tag_ends_line(const char *tag) {
  return strncasecmp(tag, "<br", strlen("<br")) == 0 ||
         strncasecmp(tag, "</td", strlen("</td")) == 0;
}

void read_label_text(const Document *document, Kind kind, int index, Text *out) {
  Text label = {0};
  expand_escapes(document, kind, index, document_get(document, kind, index, "label"), &label);
  const char *shape = kind == KIND_NODE ? attribute_text(document, kind, index, "shape") : "";
  bool is_html = *text_string(&label) == HTML_MARK;
  bool is_record = strcmp(shape, "record") == 0 || strcmp(shape, "Mrecord") == 0;
  text_clear(out);
  for (const char *c = value_text(text_string(&label)); *c; c++) {
    size_t length = add_referenced_character(out, c);
    if (length) {
      c += length - 1;
    } else if (*c == '<' && (is_html || is_record)) {
      if (is_html && tag_ends_line(c)) add_space(out, '\n');
      c += strcspn(c, ">");
      if (!*c) break;
    } else if (*c == '\\' && c[1] && !is_html) {
      if (strchr("nlr ", *++c))
        add_space(out, *c == ' ' ? ' ' : '\n');
      else
        text_add_char(out, *c);
    } else if ((is_record && strchr("{|}", *c)) || (*c == '\n' && !is_html)) {
      add_space(out, '\n');
    } else if (isspace((unsigned char)*c)) {
      add_space(out, ' ');
    } else {
      text_add_char(out, *c);
    }
  }
  if (out->length && strchr(" \n", out->bytes[out->length - 1])) out->bytes[--out->length] = '\0';
  text_free(&label);
}

void add_as_label(Text *label, const char *text) {
  for (; *text; text++)
    if (*text == '\\' || *text == '\n')
      text_add(label, *text == '\n' ? "\\n" : "\\\\");
    else if (*text == '&')
      text_add(label, "&amp;");
    else
      text_add_char(label, *text);
}
