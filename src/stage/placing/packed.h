/* pack and packmode, above the styles: each component is drawn alone, and the pictures are packed. */
#ifndef SUGI_STAGE_PLACING_PACKED_H
#define SUGI_STAGE_PLACING_PACKED_H

#include "base/search.h"
#include "dot/document.h"

typedef void DrawFunction(Document *document, const Search *search, void *settings);

/* Calls `draw` on the document itself if it asks for no packing, or has only one component. */
void draw_packed(Document *document, const Search *search, void *settings, DrawFunction *draw);

#endif
