/* Cuts a stream into the texts of single graphs, rewritten so that libcgraph reads them faithfully.
 *
 * libcgraph refuses long strings, takes a name that starts with % for one of its own, loses line
 * feeds in strings and then miscounts lines, and before release 13 mistakes a quoted string for
 * HTML when the same text also occurs as HTML. So long strings are cut, and the rest is hidden
 * behind bytes that UTF-8 never holds. Lines keep their numbers.
 */
#ifndef SUGI_DOT_READING_SPLITTER_H
#define SUGI_DOT_READING_SPLITTER_H

#include "dot/reading/decoder.h"
#include "dot/reading/line_marks.h"

typedef struct {
  Decoder *decoder;
  int line;   /* of the next byte */
  Text graph; /* the text of the last graph found */
  LineMarks marks;
  size_t column; /* 1 after the first byte of a line, and more after any other */
} GraphSplitter;

/* False at the end of the stream. */
bool splitter_next(GraphSplitter *splitter);

/* Undoes the hiding in a name or value from libcgraph; an HTML value keeps its HTML_MARK. The
 * result is `string` itself, or else lives in `buffer`. */
const char *unhidden(const char *string, Text *buffer);

/* Fails with `problem` and, where that is plain, what the file seems to be in place of DOT. */
_Noreturn void splitter_fail(const GraphSplitter *splitter, const char *problem);

#endif
