/* What Graphviz's renderer must be told, or it would not draw a picture as it is given. */
#ifndef SUGI_DOT_WRITING_RENDERER_H
#define SUGI_DOT_WRITING_RENDERER_H

#include "dot/document.h"

/* After the positions are written. renderer_restore takes back what picture_drop does not. */
void renderer_prepare(Document *document);
void renderer_restore(Document *document);

/* One warning for all the attributes of dot that only the layered style honours. */
void warn_of_ignored_attributes(const Document *document);

#endif
