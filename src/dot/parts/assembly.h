/* The drawings of a graph's parts, put together as the drawing of the whole. */
#ifndef SUGI_DOT_PARTS_ASSEMBLY_H
#define SUGI_DOT_PARTS_ASSEMBLY_H

#include "dot/parts/parts.h"
#include "scene/drawing.h"

/* `frame` is the drawing of the whole with no nodes: its bounds and its title. The whole keeps its
 * levels and its order. */
void assemble_parts(Document *whole, const Drawing *frame, DocumentPart *parts, const Point *moves,
                    int count);

#endif
