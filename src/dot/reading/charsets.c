#include "dot/reading/charsets.h"

#include "dot/values.h"

#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct {
  const char *start, *end;
} Bytes;

typedef struct {
  char name[48];
} CharsetName;

int utf8_length(const char *bytes, size_t available) {
  unsigned char lead = (unsigned char)bytes[0];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  int length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  /* The second byte's range rules out overlong forms, surrogates and values past U+10FFFF. */
  int low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
  int high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
  for (int i = 1; i < length; i++, low = 0x80, high = 0xbf) {
    if ((size_t)i == available) return -1;
    if ((unsigned char)bytes[i] < low || (unsigned char)bytes[i] > high) return 0;
  }
  return length;
}

/* The escape character starts the shifts of ISO 2022, whose bytes all pass for ASCII. */
static bool is_plain_utf8(Bytes bytes) {
  for (const char *at = bytes.start; at < bytes.end;) {
    int length = *at & 0x80 ? utf8_length(at, (size_t)(bytes.end - at)) : *at != '\033';
    if (length <= 0) return length < 0;
    at += length;
  }
  return true;
}

static bool is_western(const char *name) { return is_latin1_name(name) || strstr(name, "1252"); }

bool is_foreign_charset(const char *name) {
  return *name && strcasecmp(name, "utf-8") != 0 && strcasecmp(name, "utf8") != 0 &&
         !is_western(name);
}

static const char *past_blanks(const char *at) { return at + strspn(at, " \t\r\n"); }

/* `at` itself unless the word is there. */
static const char *past_word(const char *at, const char *word) {
  size_t length = strlen(word);
  bool is_there = strncasecmp(at, word, length) == 0 && !isalnum((unsigned char)at[length]);
  return is_there ? past_blanks(at + length) : at;
}

static bool starts_graph(const char *at) {
  const char *keyword = past_word(at, "strict"), *name = past_word(keyword, "digraph");
  if (name == keyword) name = past_word(keyword, "graph");
  return name != keyword && *past_blanks(name + strcspn(name, "{[=;\n")) == '{';
}

/* Up to where the next graph starts, on a new line or after a brace. The text ends in a NUL. */
static Bytes first_graph(Bytes bytes, bool may_start_here) {
  bool follows_break = !may_start_here;
  for (const char *at = bytes.start; at < bytes.end; at++) {
    if (follows_break && starts_graph(at)) return (Bytes){bytes.start, at};
    follows_break = *at == '\n' || *at == '}' || (follows_break && isspace((unsigned char)*at));
  }
  return bytes;
}

static bool is_commented_out(const char *start, const char *at) {
  for (; at > start && at[-1] != '\n'; at--)
    if (at[-1] == '#' ? at - 1 == start || at[-2] == '\n' : at[-1] == '/' && strchr("/*", *at))
      return true;
  return false;
}

/* Only where a statement or an attribute can start, which a link's "?charset=" is not. */
static CharsetName declared_in(Bytes bytes) {
  CharsetName found = {""};
  for (const char *at = bytes.start; (at = memchr(at, 'c', (size_t)(bytes.end - at))); at++) {
    if (strncmp(at, "charset", strlen("charset")) != 0) continue;
    const char *value = at + strlen("charset");
    value = past_blanks(value + (*value == '"'));
    if (*value != '=' || (at > bytes.start && !strchr(" \t\r\n{}[];,\"", at[-1]))) continue;
    value = past_blanks(value + 1);
    value += *value == '"';
    if (is_commented_out(bytes.start, at)) continue;
    snprintf(found.name, sizeof found.name, "%.*s", (int)strcspn(value, "\" \t\r\n;,]}/"), value);
    break;
  }
  return found;
}

static CharsetName charset_of(Bytes graph, bool is_first, CharsetClues clues) {
  CharsetName charset = {""};
  if (clues.forced) {
    snprintf(charset.name, sizeof charset.name, "%s", clues.forced);
    return charset;
  }
  if (!is_first || !clues.text_before) return declared_in(graph);
  Text whole = {0};
  text_add(&whole, text_string(clues.text_before));
  text_add_bytes(&whole, graph.start, (size_t)(graph.end - graph.start));
  charset = declared_in((Bytes){whole.bytes, whole.bytes + whole.length});
  text_free(&whole);
  return charset;
}

bool may_hold_foreign_graph(const Text *raw, CharsetClues clues) {
  Bytes rest = {text_string(raw), text_string(raw) + raw->length};
  if (is_plain_utf8(rest)) return false;
  for (bool is_first = true; rest.start < rest.end; is_first = false) {
    Bytes graph = first_graph(rest, !is_first);
    if (!is_plain_utf8(graph) && !is_western(charset_of(graph, is_first, clues).name)) return true;
    rest.start = graph.end;
  }
  return false;
}

/* Shift JIS proper has a yen sign in the backslash's place, which its files do not mean. */
static iconv_t converter_from(const char *charset) {
  static const char *const aliases[][2] = {
      {"shift_jis", "CP932"}, {"shift-jis", "CP932"}, {"sjis", "CP932"}, {"big-5", "BIG5"}};
  const char *name = charset;
  for (size_t i = 0; i < sizeof aliases / sizeof *aliases; i++)
    if (strcasecmp(charset, aliases[i][0]) == 0) name = aliases[i][1];
  iconv_t converter = iconv_open("UTF-8", name);
  if ((intptr_t)converter == -1)
    fail("the text is not UTF-8, and iconv knows no charset=\"%s\"", charset);
  return converter;
}

static void add_converted(Text *out, Bytes graph, const char *charset) {
  iconv_t converter = converter_from(charset);
  char *at = (char *)graph.start;
  size_t left = (size_t)(graph.end - graph.start);
  int reason = E2BIG;
  while (left > 0 && reason == E2BIG) {
    char buffer[4096], *end = buffer;
    size_t room = sizeof buffer;
    reason = iconv(converter, &at, &left, &end, &room) == (size_t)-1 ? errno : 0;
    text_add_bytes(out, buffer, (size_t)(end - buffer));
  }
  iconv_close(converter);
  if (left > 0)
    fail("the byte 0x%02x starts no character of charset=\"%s\"", (unsigned char)*at, charset);
}

bool convert_foreign_graphs(Text *raw, CharsetClues clues) {
  Text converted = {0};
  bool any = false;
  Bytes rest = {raw->bytes, raw->bytes + raw->length};
  for (bool is_first = true; rest.start < rest.end; is_first = false) {
    Bytes graph = first_graph(rest, !is_first);
    /* The comments above the first graph are in its encoding. */
    if (is_first && !(clues.text_before && clues.text_before->length) && graph.end < rest.end)
      graph.end = first_graph((Bytes){graph.end, rest.end}, true).end;
    CharsetName charset = charset_of(graph, is_first, clues);
    bool is_foreign = is_foreign_charset(charset.name) && !is_plain_utf8(graph);
    if (is_foreign)
      add_converted(&converted, graph, charset.name);
    else
      text_add_bytes(&converted, graph.start, (size_t)(graph.end - graph.start));
    any |= is_foreign;
    rest.start = graph.end;
  }
  text_free(raw);
  *raw = converted;
  return any;
}
