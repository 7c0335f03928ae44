#include "dot/reading/splitter.h"

#include "base/limits.h"
#include "dot/document.h"
#include "dot/reading/foreign_formats.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

/* In a string, HIDDEN[i] goes to libcgraph as the byte FIRST_HIDDEN + i. HTML_MARK comes next. */
static const char HIDDEN[] = "%\\\n\"";
enum { FIRST_HIDDEN = 0xfb, LONGEST_TOKEN = 8000 };

static bool is_hidden(char byte) {
  return (unsigned char)byte >= FIRST_HIDDEN && byte != HTML_MARK;
}

const char *unhidden(const char *string, Text *buffer) {
  const char *first = string;
  while (*first && !is_hidden(*first)) first++;
  if (!*first) return string;
  text_clear(buffer);
  text_add(buffer, string);
  for (char *c = buffer->bytes + (first - string); *c; c++)
    if (is_hidden(*c)) *c = HIDDEN[(unsigned char)*c - FIRST_HIDDEN];
  return buffer->bytes;
}

void splitter_fail(const GraphSplitter *splitter, const char *problem) {
  const char *format = foreign_format(splitter->decoder->opening);
  if (format) fail("%s; this looks like %s, not DOT", problem, format);
  fail("%s", problem);
}

static _Noreturn void fail_at(const GraphSplitter *splitter, int line, const char *problem) {
  char text[200];
  snprintf(text, sizeof text, "line %d: %s", line_marks_locate(&splitter->marks, line), problem);
  splitter_fail(splitter, text);
}

static int take(GraphSplitter *splitter) {
  int byte = decoder_take(splitter->decoder);
  if (byte == 0) fail_at(splitter, splitter->line, "a zero byte, which no text holds");
  splitter->column = byte == '\n' ? 0 : splitter->column + 1;
  if (byte == '\n' && splitter->line < INT32_MAX) splitter->line++;
  return byte;
}

static void put(GraphSplitter *splitter, int byte) { text_add_char(&splitter->graph, (char)byte); }

/* `run` counts the bytes since the string was last cut. */
static void put_in_string(GraphSplitter *splitter, int byte, int *run) {
  if (byte == '%' || byte == '\\' || byte == '\n' || byte == '"')
    byte = FIRST_HIDDEN + (int)(strchr(HIDDEN, byte) - HIDDEN);
  put(splitter, byte);
  if (++*run < LONGEST_TOKEN) return;
  text_add(&splitter->graph, "\"+\"");
  *run = 0;
}

/* The lines that the string spanned follow it. */
static void close_string(GraphSplitter *splitter, int first_line) {
  put(splitter, '"');
  for (int line = first_line; line < splitter->line; line++) put(splitter, '\n');
}

/* A backslash escapes a quote, joins two lines, or else stands for itself. */
static void copy_quoted(GraphSplitter *splitter) {
  int line = splitter->line, run = 0;
  put(splitter, '"');
  for (int byte; (byte = take(splitter)) != '"';) {
    if (byte == '\\') {
      byte = take(splitter);
      if (byte == '\n') continue;
      if (byte != '"') put_in_string(splitter, '\\', &run);
    }
    if (byte < 0) fail_at(splitter, line, "a quoted string is never closed");
    put_in_string(splitter, byte, &run);
  }
  close_string(splitter, line);
}

/* Only a value is HTML: as a name, <a> is the same as "a". */
static void copy_html(GraphSplitter *splitter, bool is_value) {
  int line = splitter->line, run = 0;
  put(splitter, '"');
  if (is_value) put(splitter, HTML_MARK);
  for (int64_t depth = 1;;) {
    int byte = take(splitter);
    if (byte < 0) fail_at(splitter, line, "an HTML string is never closed");
    depth += (byte == '<') - (byte == '>');
    if (depth == 0) break;
    put_in_string(splitter, byte, &run);
  }
  close_string(splitter, line);
}

static void skip_line(GraphSplitter *splitter, bool may_be_mark) {
  char text[1024];
  size_t length = 0;
  for (int byte; (byte = decoder_peek(splitter->decoder)) >= 0 && byte != '\n' && byte != '\r';) {
    take(splitter);
    if (length + 1 < sizeof text) text[length++] = (char)byte;
  }
  text[length] = '\0';
  if (may_be_mark) line_marks_add(&splitter->marks, splitter->line, text);
}

/* Given a byte just taken, skips the comment that it opens, if it opens one. */
static bool skip_comment(GraphSplitter *splitter, int byte) {
  int next = byte == '/' ? decoder_peek(splitter->decoder) : 0;
  if (byte == '#' || next == '/') {
    skip_line(splitter, byte == '#' && splitter->column == 1);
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

static bool is_word_byte(int byte) {
  return (unsigned)(byte | 0x20) - 'a' < 26 || (unsigned)byte - '0' < 10 || byte == '_' ||
         byte == '.' || byte >= 0x80;
}

static _Noreturn void fail_to_start(const GraphSplitter *splitter) {
  fail_at(splitter, splitter->line, "syntax error: expected 'graph' or 'digraph'");
}

/* Returns the graph's first byte, or -1. Joined files have byte-order marks between graphs, DOS
 * ends a file with control-Z, and C programmers end a graph with a semicolon or a zero byte. */
static int skip_to_graph(GraphSplitter *splitter) {
  for (;;) {
    while (splitter->graph.length && decoder_peek(splitter->decoder) == 0)
      decoder_take(splitter->decoder);
    int byte = take(splitter);
    if (byte == 0xef) {
      for (const char *rest = "\xbb\xbf"; *rest; rest++)
        if (take(splitter) != (unsigned char)*rest) fail_to_start(splitter);
    } else if (byte == ';' && splitter->graph.length) {
      continue;
    } else if (byte < 0 || !(isspace(byte) || byte == 0x1a || skip_comment(splitter, byte))) {
      return byte;
    }
  }
}

static void copy_keyword(GraphSplitter *splitter, int first) {
  char word[10] = {(char)first};
  for (size_t i = 1; i < sizeof word - 1 && is_word_byte(decoder_peek(splitter->decoder)); i++)
    word[i] = (char)take(splitter);
  if (strcasecmp(word, "graph") != 0 && strcasecmp(word, "digraph") != 0 &&
      strcasecmp(word, "strict") != 0)
    fail_to_start(splitter);
  text_add(&splitter->graph, word);
}

/* Most of a graph is words, so what the decoder has at hand of one is copied at once. */
static void copy_word(GraphSplitter *splitter, int first) {
  Decoder *decoder = splitter->decoder;
  size_t start = splitter->graph.length;
  put(splitter, first);
  while (is_word_byte(decoder_peek(decoder))) {
    const char *bytes = decoder->decoded.bytes + decoder->next;
    size_t length = 1;
    while (is_word_byte((unsigned char)bytes[length])) length++;
    text_add_bytes(&splitter->graph, bytes, length);
    decoder->next += length;
    if (splitter->graph.length - start > LONGEST_TOKEN)
      fail_at(splitter, splitter->line, "a name this long needs quotes");
  }
}

/* Too many edges are refused here, long before libcgraph would have made them. */
static void copy_dash(GraphSplitter *splitter, int *edges) {
  put(splitter, '-');
  int next = decoder_peek(splitter->decoder);
  if (next != '>' && next != '-') return;
  put(splitter, take(splitter));
  if (++*edges > MAX_EDGES)
    fail("line %d: more than %d edges", line_marks_locate(&splitter->marks, splitter->line),
         MAX_EDGES);
}

static void copy_body(GraphSplitter *splitter) {
  int first_line = splitter->line, depth = 0, previous = 0, edges = 0;
  for (int byte; (byte = take(splitter)) >= 0;) {
    if (is_word_byte(byte))
      copy_word(splitter, byte);
    else if (byte == '"')
      copy_quoted(splitter);
    else if (byte == '<')
      copy_html(splitter, previous == '=');
    else if (byte == '-')
      copy_dash(splitter, &edges);
    else if (byte == '@') /* libcgraph takes it for the end of its input */
      fail_at(splitter, splitter->line, "syntax error near '@'");
    else if ((byte == '/' || byte == '#') && skip_comment(splitter, byte))
      continue;
    else
      put(splitter, byte);
    if (byte > ' ') previous = byte;
    if (byte == '{' && ++depth > MAX_NESTING + 1)
      fail("line %d: subgraphs are nested more than %d deep",
           line_marks_locate(&splitter->marks, splitter->line), MAX_NESTING);
    if (byte == '}' && --depth <= 0) return;
  }
  fail_at(splitter, first_line,
          depth ? "syntax error: the graph that starts here has no closing '}'"
                : "syntax error: expected '{'");
}

bool splitter_next(GraphSplitter *splitter) {
  int first = skip_to_graph(splitter);
  if (first < 0) return false;
  text_clear(&splitter->graph);
  text_add_format(&splitter->graph, "\n# %d\n", splitter->line);
  copy_keyword(splitter, first);
  copy_body(splitter);
  return true;
}
