/* The room that the renderer's arrowheads take. */
#ifndef SUGI_DOT_MEASURING_ARROWS_H
#define SUGI_DOT_MEASURING_ARROWS_H

#include "dot/document.h"
#include "scene/scene.h"

/* In points, from dir, arrowhead, arrowtail and arrowsize, with the height along the edge. Its length
 * is that of the linked Graphviz. No size when that end has none. */
Size arrow_size(const Document *document, int edge, End end, double pen_width);

/* Whether the edge may be left out where it passes behind a title. The renderer would repeat a tail's
 * arrowhead on each part, and paints only one part of an edge that changes along its way. */
bool may_be_interrupted(const Document *document, int edge);

/* Whether the shape at the tip of that end's arrowhead is broad there. */
bool arrow_is_blunt(const Document *document, int edge, End end);

#endif
