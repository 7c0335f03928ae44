/* The room that the renderer's arrowheads take. */
#ifndef SUGI_DOT_MEASURING_ARROWS_H
#define SUGI_DOT_MEASURING_ARROWS_H

#include "dot/document.h"
#include "scene/scene.h"

/* In points, from dir, arrowhead, arrowtail and arrowsize; 0 when that end has none. */
double arrow_length(const Document *document, int edge, End end);

#endif
