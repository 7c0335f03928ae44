/* A label as the text that a reader sees, and text as a label. */
#ifndef SUGI_DOT_LABEL_TEXT_H
#define SUGI_DOT_LABEL_TEXT_H

#include "base/text.h"
#include "dot/document.h"

/* Replaces `out` by the object's label without its escapes, tags, ports and surplus blanks. Line
 * feeds part its lines, fields and cells. */
void read_label_text(const Document *document, Kind kind, int index, Text *out);

/* Appends a plain label that shows `text`, with its line feeds as breaks. */
void add_as_label(Text *label, const char *text);

/* If `at` starts with a character reference of XML, appends the character and returns the length of
 * the reference. Otherwise 0. */
size_t add_referenced_character(Text *out, const char *at);

#endif
