/* What Graphviz's renderer must be told, or it would not draw a picture as it is given. */
#ifndef SUGI_DOT_WRITING_RENDERER_H
#define SUGI_DOT_WRITING_RENDERER_H

#include "dot/document.h"

/* After the positions are written. renderer_restore takes back what picture_drop does not. */
void renderer_prepare(Document *document);
void renderer_restore(Document *document);

/* For a node or a subgraph that the renderer will know by another name than that of `original`:
 * spells out \N or \G in its label, link and tooltip. */
void keep_name_in_texts(Document *document, Kind kind, int original, int index);

/* One warning for all the attributes of dot that only the layered style honours. */
void warn_of_ignored_attributes(const Document *document);

#endif
