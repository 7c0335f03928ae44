/* Self-loops with right angles: each curved loop becomes the box round it. So they nest as the
 * curves do, and keep their labels. */
#ifndef SUGI_DRAW_ORTHOGONAL_LOOPS_H
#define SUGI_DRAW_ORTHOGONAL_LOOPS_H

#include "base/sort.h"
#include "scene/drawing.h"

void draw_square_loops(const Scene *scene, const Groups *loops, int node, Point side,
                       Drawing *drawing);

#endif
