/* Writes a document as DOT that reads back with the same objects, in the same order, with the same
 * values. libcgraph's agwrite promises none of that. The text is UTF-8, unless `charset` says
 * Latin-1. */
#ifndef SUGI_DOT_WRITING_WRITER_H
#define SUGI_DOT_WRITING_WRITER_H

#include "dot/document.h"

#include <stdio.h>

/* The caller checks the stream for errors. */
void document_write(const Document *document, FILE *out);

#endif
