/* A stream of DOT, read by libcgraph one graph at a time. Bad input fails with its line. */
#ifndef SUGI_DOT_READING_READER_H
#define SUGI_DOT_READING_READER_H

#include "dot/document.h"

typedef struct Reader Reader;

/* The descriptor stays the caller's to close. */
Reader *reader_new(int descriptor);
void reader_free(Reader *reader);
/* NULL at the end. */
Document *reader_next(Reader *reader);

/* -G, -N and -E: a default which beats the default in the file, for the readers that take it. */
void reader_set_default(Kind kind, const char *name, const char *value);
void reader_clear_defaults(void);
void reader_take_defaults(Reader *reader);

#endif
