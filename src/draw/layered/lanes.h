/* The exits of all edges with ports, and the lanes of those that run along their node's side. */
#ifndef SUGI_DRAW_LAYERED_LANES_H
#define SUGI_DRAW_LAYERED_LANES_H

#include "draw/layered/layered.h"

/* Fills layered->exits, and widens the nodes and bands by their lanes. Needs the direct arcs. */
void plan_exits(Layered *layered);

/* The curve from the port to where the edge is free of its node, `y` from the level's line. */
void draw_exit(const Layered *layered, const Exit *exit, int node, double y, Curve *curve);

/* Continues a curve that ends at the launch point of this exit to the port itself. */
void lead_to_port(const Layered *layered, const Exit *exit, int node, Curve *curve);

#endif
