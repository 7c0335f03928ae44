#include "dot/splitter.h"

#include "base/limits.h"
#include "dot/document.h"
#include "dot/foreign_formats.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#define HIDDEN_START '\xfe'     /* stands before a leading % */
#define HIDDEN_BACKSLASH '\xfd' /* a backslash of an HTML string */

enum { LONGEST_TOKEN = 8000 };

const char *unhidden(const char *string, Text *buffer) {
  string += *string == HIDDEN_START;
  if (!strchr(string, HIDDEN_BACKSLASH)) return string;
  text_clear(buffer);
  for (; *string; string++) text_add_char(buffer, *string == HIDDEN_BACKSLASH ? '\\' : *string);
  return buffer->bytes;
}

void splitter_fail(const Splitter *splitter, const char *problem) {
  const char *format = foreign_format(splitter->decoder->opening);
  if (format) fail("%s; this looks like %s, not DOT", problem, format);
  fail("%s", problem);
}

static _Noreturn void fail_at(const Splitter *splitter, int line, const char *problem) {
  char text[200];
  snprintf(text, sizeof text, "line %d: %s", line, problem);
  splitter_fail(splitter, text);
}

static int take(Splitter *splitter) {
  int byte = decoder_take(splitter->decoder);
  if (byte == 0) fail_at(splitter, splitter->line, "a zero byte, which no text holds");
  if (byte == '\n' && splitter->line < INT32_MAX) splitter->line++;
  return byte;
}

static void put(Splitter *splitter, int byte) { text_add_char(&splitter->graph, (char)byte); }

static void cut_if_long(Splitter *splitter, int *run) {
  if (++*run < LONGEST_TOKEN) return;
  text_add(&splitter->graph, "\"+\"");
  *run = 0;
}

static void open_string(Splitter *splitter, int previous) {
  put(splitter, '"');
  if (previous != '+' && decoder_peek(splitter->decoder) == '%') put(splitter, HIDDEN_START);
}

static void copy_quoted(Splitter *splitter, int previous) {
  int line = splitter->line, run = 0;
  open_string(splitter, previous);
  for (int byte; (byte = take(splitter)) != '"'; cut_if_long(splitter, &run)) {
    if (byte == '\\') {
      put(splitter, byte);
      byte = take(splitter);
    }
    if (byte < 0) fail_at(splitter, line, "a quoted string is never closed");
    put(splitter, byte);
  }
  put(splitter, '"');
}

/* Only a value is HTML: as a name, <a> is the same as "a". */
static void copy_html(Splitter *splitter, int previous) {
  int line = splitter->line, run = 0;
  open_string(splitter, previous == '=' ? '+' : previous);
  if (previous == '=') put(splitter, HTML_MARK);
  for (int64_t depth = 1;; cut_if_long(splitter, &run)) {
    int byte = take(splitter);
    if (byte < 0) fail_at(splitter, line, "an HTML string is never closed");
    depth += (byte == '<') - (byte == '>');
    if (depth == 0) break;
    if (byte == '"') put(splitter, '\\');
    put(splitter, byte == '\\' ? HIDDEN_BACKSLASH : byte);
  }
  put(splitter, '"');
}

static void skip_line(Splitter *splitter) {
  for (int byte; (byte = decoder_peek(splitter->decoder)) >= 0 && byte != '\n' && byte != '\r';)
    take(splitter);
}

/* Given a byte just taken, skips the comment that it opens, if it opens one. */
static bool skip_comment(Splitter *splitter, int byte) {
  int next = byte == '/' ? decoder_peek(splitter->decoder) : 0;
  if (byte == '#' || next == '/') {
    skip_line(splitter);
    return true;
  }
  if (next != '*') return false;
  int line = splitter->line;
  take(splitter);
  for (int before = 0; (byte = take(splitter)) != '/' || before != '*'; before = byte) {
    if (byte < 0) fail_at(splitter, line, "a comment is never closed");
    if (byte == '\n') put(splitter, byte);
  }
  put(splitter, ' ');
  return true;
}

static bool is_word_byte(int byte) { return isalnum(byte) || byte == '_' || byte >= 0x80; }

static _Noreturn void fail_to_start(const Splitter *splitter) {
  fail_at(splitter, splitter->line, "syntax error: expected 'graph' or 'digraph'");
}

/* Returns the graph's first byte, or -1. Joined files have byte-order marks between graphs, and
 * DOS ends a file with control-Z. */
static int skip_to_graph(Splitter *splitter) {
  for (;;) {
    int byte = take(splitter);
    if (byte == 0xef) {
      if (take(splitter) != 0xbb || take(splitter) != 0xbf) fail_to_start(splitter);
    } else if (byte < 0 || !(isspace(byte) || byte == 0x1a || skip_comment(splitter, byte))) {
      return byte;
    }
  }
}

static void copy_keyword(Splitter *splitter, int first) {
  char word[10] = {(char)first};
  for (size_t i = 1; i < sizeof word - 1 && is_word_byte(decoder_peek(splitter->decoder)); i++)
    word[i] = (char)take(splitter);
  if (strcasecmp(word, "graph") != 0 && strcasecmp(word, "digraph") != 0 &&
      strcasecmp(word, "strict") != 0)
    fail_to_start(splitter);
  text_add(&splitter->graph, word);
}

static void copy_body(Splitter *splitter) {
  int first_line = splitter->line, depth = 0, previous = 0, run = 0;
  for (int byte; (byte = take(splitter)) >= 0;) {
    run = is_word_byte(byte) || byte == '.' ? run + 1 : 0;
    if (run > LONGEST_TOKEN) fail_at(splitter, splitter->line, "a name this long needs quotes");
    /* libcgraph takes @ for the end of its input. */
    if (byte == '@') fail_at(splitter, splitter->line, "syntax error near '@'");
    if (skip_comment(splitter, byte)) continue;
    if (byte == '"')
      copy_quoted(splitter, previous);
    else if (byte == '<')
      copy_html(splitter, previous);
    else
      put(splitter, byte);
    if (!isspace(byte)) previous = byte;
    if (byte == '{' && ++depth > MAX_NESTING + 1)
      fail("line %d: subgraphs are nested more than %d deep", splitter->line, MAX_NESTING);
    if (byte == '}' && --depth <= 0) return;
  }
  fail_at(splitter, first_line,
          depth ? "syntax error: the graph that starts here has no closing '}'"
                : "syntax error: expected '{'");
}

bool splitter_next(Splitter *splitter) {
  int first = skip_to_graph(splitter);
  if (first < 0) return false;
  text_clear(&splitter->graph);
  text_add_format(&splitter->graph, "\n# %d\n", splitter->line);
  copy_keyword(splitter, first);
  copy_body(splitter);
  return true;
}
