/* A drawing as Graphviz attributes: pos, lp, bb, _background and layout=nop2. */
#ifndef SUGI_DOT_WRITING_PICTURE_H
#define SUGI_DOT_WRITING_PICTURE_H

#include "base/text.h"
#include "dot/document.h"
#include "scene/drawing.h"

/* Takes back all that a drawing tool of ours added: positions, overridden values and the objects
 * marked sugi_copy. Every tool gets its input so. */
void picture_drop(Document *document);

/* Replaces any old positions. The drawing has the document's nodes and edges, in their order. */
void picture_write(Document *document, const Drawing *drawing);

/* Its first and its last step, for a picture that is put together. The last writes the frames, and
 * the guides after `background`, which is in the xdot language. */
void picture_drop_positions(Document *document);
void picture_write_frame(Document *document, const Drawing *drawing, Text *background);

/* A second node that looks like `node`, marked so that picture_drop removes it. Add the copies
 * after picture_write. Returns the copy. */
int picture_copy_node(Document *document, int node, Point centre);

#endif
