/* Graphs in an encoding that only their attribute `charset` tells of.
 *
 * In Shift JIS, GBK and Big5 a character may end in the byte of a backslash or a brace, so the text
 * must be converted before it is parsed. So the attribute is sought in the raw bytes, graph by graph.
 */
#ifndef SUGI_DOT_READING_CHARSETS_H
#define SUGI_DOT_READING_CHARSETS_H

#include "base/text.h"

typedef struct {
  const char *forced;      /* by -Gcharset, or NULL */
  const Text *text_before; /* what has been read of the graph in which the bytes start, or NULL */
} CharsetClues;

/* Neither UTF-8 nor Latin-1 nor Windows-1252, which need no declaration. */
bool is_foreign_charset(const char *name);

/* Whether a graph in `raw` is not UTF-8, and has yet to say that it is Latin-1 or Windows-1252. Its
 * attribute may stand anywhere, so convert_foreign_graphs then needs all the rest of the input. */
bool may_hold_foreign_graph(const Text *raw, CharsetClues clues);

/* Replaces each graph in a foreign charset by its UTF-8, or fails. False if there is none. */
bool convert_foreign_graphs(Text *raw, CharsetClues clues);

/* The length of the UTF-8 character at `bytes`: 0 if it is invalid, -1 if it is cut short. */
int utf8_length(const char *bytes, size_t available);

#endif
