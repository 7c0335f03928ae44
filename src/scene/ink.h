/* What a finished drawing paints. */
#ifndef SUGI_SCENE_INK_H
#define SUGI_SCENE_INK_H

#include "scene/drawing.h"
#include "scene/packing.h"

/* One with guides or bands behind it, or with copies of nodes, counts as painted all over. */
void add_ink(const Scene *scene, const Drawing *drawing, Ink *ink);

#endif
