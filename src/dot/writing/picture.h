/* A drawing as Graphviz attributes: pos, lp, bb, _background and layout=nop2. */
#ifndef SUGI_DOT_WRITING_PICTURE_H
#define SUGI_DOT_WRITING_PICTURE_H

#include "dot/document.h"
#include "scene/drawing.h"

/* Takes back all that a drawing tool of ours added: positions, overridden values and the objects
 * marked sugi_copy. Every tool gets its input so. */
void picture_drop(Document *document);

/* Replaces any old positions. The drawing has the document's nodes and edges, in their order. */
void picture_write(Document *document, const Drawing *drawing);

#endif
