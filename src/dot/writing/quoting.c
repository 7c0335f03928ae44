#include "dot/writing/quoting.h"

#include "dot/document.h"
#include "dot/reading/decoder.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

/* Graphviz refuses 16,384 bytes in a row, and one character may grow to eight in Latin-1. */
enum { LONGEST_LINE = 4000, LONGEST_BARE = 100 };

static bool is_keyword(const char *word) {
  static const char *const keywords[] = {"node",     "edge",   "graph", "digraph",
                                         "subgraph", "strict", NULL};
  for (const char *const *keyword = keywords; *keyword; keyword++)
    if (tolower((unsigned char)*word) == **keyword && strcasecmp(word, *keyword) == 0) return true;
  return false;
}

static bool can_be_bare(const char *string) {
  const unsigned char *c = (const unsigned char *)string;
  if (isdigit(*c))
    while (isdigit(*c)) c++;
  else
    while (isalnum(*c) || *c == '_') c++;
  return *string && !*c && (const char *)c - string < LONGEST_BARE && !is_keyword(string);
}

/* DOT has no way to quote an odd backslash before a quote, a line feed or the end. */
static bool is_stray_backslash(const char *c) {
  return c[0] == '\\' && (c[1] == '"' || c[1] == '\n' || c[1] == '\0');
}

static bool can_be_quoted(const char *string) {
  for (const char *c = string; (c = strchr(c, '\\')); c += 2)
    if (is_stray_backslash(c)) return false;
  return true;
}

static void add_quoted(Text *out, const char *string) {
  text_add_char(out, '"');
  size_t line_start = out->length;
  for (const char *c = string; *c; c++) {
    bool mid_character = (*c & 0xc0) == 0x80;
    bool makes_crlf = *c == '\n' && c > string && c[-1] == '\r';
    if ((out->length - line_start > LONGEST_LINE && !mid_character) || makes_crlf) {
      /* Between a carriage return and a line feed, the break keeps them from merging. */
      text_add(out, "\\\n");
      line_start = out->length;
    }
    if (*c == '"' || is_stray_backslash(c))
      text_add_char(out, '\\');
    else if (c[0] == '\\' && c[1] == '\\')
      text_add_char(out, *c++);
    else if (c[0] == '\\')
      line_start++; /* no break before the escaped character */
    text_add_char(out, *c);
  }
  text_add_char(out, '"');
}

static bool has_balanced_angles(const char *string) {
  int64_t depth = 0;
  for (; *string && depth >= 0; string++) depth += (*string == '<') - (*string == '>');
  return depth == 0;
}

void add_dot_string(Text *out, const char *string) {
  if (*string == HTML_MARK)
    text_add_format(out, "<%s>", string + 1);
  else if (can_be_bare(string))
    text_add(out, string);
  else
    add_quoted(out, string);
}

void add_dot_name(Text *out, const char *name) {
  if (!can_be_quoted(name) && has_balanced_angles(name))
    text_add_format(out, "<%s>", name);
  else
    add_dot_string(out, name);
}

/* The character at *at, which moves past it. */
static int next_character(const Text *utf8, size_t *at) {
  int length = utf8_length(utf8->bytes + *at, utf8->length - *at);
  int code = (unsigned char)utf8->bytes[(*at)++];
  if (length > 1) code &= 0x7f >> length;
  for (int i = 1; i < length; i++) code = code << 6 | (utf8->bytes[(*at)++] & 0x3f);
  return code;
}

/* Whether the next stage would take the Latin-1 bytes from here on for one character of UTF-8. */
static bool passes_for_utf8(const Text *utf8, size_t at) {
  char bytes[4] = {0};
  for (size_t i = 0; i < sizeof bytes && at < utf8->length; i++) {
    int code = next_character(utf8, &at);
    if (code < 256) bytes[i] = (char)code;
  }
  return utf8_length(bytes, sizeof bytes) > 1;
}

void add_as_latin1(Text *out, const Text *utf8) {
  for (size_t at = 0; at < utf8->length;) {
    size_t start = at;
    int code = next_character(utf8, &at);
    if (code < 128 || (code < 256 && !passes_for_utf8(utf8, start)))
      text_add_char(out, (char)code);
    else
      text_add_format(out, "&#%d;", code);
  }
}
