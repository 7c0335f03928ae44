/* The room that the renderer's arrowheads take. */
#ifndef SUGI_DOT_MEASURING_ARROWS_H
#define SUGI_DOT_MEASURING_ARROWS_H

#include "dot/document.h"
#include "scene/scene.h"

/* In points, from dir, arrowhead, arrowtail and arrowsize, with the height along the edge. Its length
 * is that of the linked Graphviz. No size when that end has none. */
Size arrow_size(const Document *document, int edge, End end, double pen_width);

#endif
