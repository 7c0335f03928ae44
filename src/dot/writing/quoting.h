/* A name or value as DOT text that reads back the same. */
#ifndef SUGI_DOT_WRITING_QUOTING_H
#define SUGI_DOT_WRITING_QUOTING_H

#include "base/text.h"

/* Bare where that is safe, HTML if it has the HTML_MARK, and otherwise quoted. */
void add_dot_string(Text *out, const char *string);
/* The same, but a name that quotes cannot hold goes between angle brackets, as it came. */
void add_dot_name(Text *out, const char *name);

/* Appends UTF-8 as Latin-1. Other characters become &#N; references, which the renderer reads. */
void add_as_latin1(Text *out, const Text *utf8);

#endif
