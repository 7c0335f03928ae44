/* The 3D drawing in projection: its size, and what lies on its far side. */
#ifndef SUGI_DRAW_CYCLIC_CYLINDER_H
#define SUGI_DRAW_CYCLIC_CYLINDER_H

#include "draw/cyclic/layout.h"

/* Turns a finished strip into a cylinder, of the size and roll at which the least is hidden. */
void roll_up(CyclicLayout *layout, double turn);

bool node_is_far(const CyclicLayout *layout, int node);

/* `route` is the edge's, after drawing_finish has moved the picture by `moved`. */
Stretches edge_stretches(const CyclicLayout *layout, int edge, const Route *route, Point moved);

#endif
