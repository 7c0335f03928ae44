/* What only a cyclic drawing writes: the intermediate x, and the cylinder's two sides. All of it
 * comes after picture_write, and picture_drop takes it back. */
#ifndef SUGI_DOT_WRITING_CYCLIC_PICTURE_H
#define SUGI_DOT_WRITING_CYCLIC_PICTURE_H

#include "dot/document.h"
#include "graph/level_graph.h"
#include "scene/drawing.h"

/* sugi_x and sugi_via_x, from the x of each vertex. */
void write_intermediate_x(Document *document, const LevelGraph *graph, const double *x);

/* Fades what is on the far side, and fills the near nodes so that they hide it. */
void shade_cylinder(Document *document, const bool *node_far, const Stretches *edges);

#endif
