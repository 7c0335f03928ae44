/* The drawings of a graph's parts, put together as the drawing of the whole. */
#ifndef SUGI_DOT_PARTS_ASSEMBLY_H
#define SUGI_DOT_PARTS_ASSEMBLY_H

#include "dot/parts/parts.h"
#include "scene/drawing.h"

/* Gives the whole what drawing has annotated on the parts, but it keeps its levels and its order.
 * Returns their drawings as one, each moved so far, with no bounds yet. They are still to be freed. */
Drawing assemble_parts(Document *whole, DocumentPart *parts, Drawing *drawings, const Point *moves,
                       int count);

#endif
