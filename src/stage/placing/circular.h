/* What sugi-circ2 does with a graph: the sides of its edges, and the picture. */
#ifndef SUGI_STAGE_PLACING_CIRCULAR_H
#define SUGI_STAGE_PLACING_CIRCULAR_H

#include "base/search.h"
#include "circ2/goal.h"
#include "dot/document.h"
#include "scene/drawing.h"

/* With no goal every edge stays inside. `turn` is in degrees, counterclockwise. */
Drawing place_circular(Document *document, const Goal *goal, double turn, const Search *search);

#endif
