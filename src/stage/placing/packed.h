/* pack and packmode, above the styles: each component is drawn alone, and the pictures are packed. */
#ifndef SUGI_STAGE_PLACING_PACKED_H
#define SUGI_STAGE_PLACING_PACKED_H

#include "base/search.h"
#include "dot/document.h"
#include "scene/drawing.h"

/* Gives a finished drawing, and writes no positions. */
typedef Drawing DrawFunction(Document *document, const Search *search, void *settings);

/* Writes the picture into the document. Calls `draw` on the document itself if it asks for no
 * packing, or has only one component. */
void draw_packed(Document *document, const Search *search, void *settings, DrawFunction *draw);

#endif
