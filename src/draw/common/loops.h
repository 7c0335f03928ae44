/* Self-loops: nested on one side of their node, each with its label beyond it. */
#ifndef SUGI_DRAW_COMMON_LOOPS_H
#define SUGI_DRAW_COMMON_LOOPS_H

#include "base/sort.h"
#include "scene/drawing.h"

/* Each node's self-loops. */
Groups loops_by_node(const Scene *scene);

/* The box, from the node's centre, of the node with its loops and their labels when they point in
 * the unit direction `side`. */
Box loops_bounds(const Scene *scene, const Groups *loops, int node, Point side);

/* Needs the node's centre. */
void loops_draw(const Scene *scene, const Groups *loops, int node, Point side, Drawing *drawing);

#endif
