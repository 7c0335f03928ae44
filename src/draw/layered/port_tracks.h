/* The exits of all edges with ports, and the tracks of those that run along their node's side. */
#ifndef SUGI_DRAW_LAYERED_PORT_TRACKS_H
#define SUGI_DRAW_LAYERED_PORT_TRACKS_H

#include "draw/layered/layered.h"

/* Fills layered->exits, and widens the nodes and bands by their tracks. Needs the direct arcs. */
void plan_exits(Layered *layered);

/* The curve from the port to where the edge is free of its node, `y` from the level's line. */
void draw_exit(const Layered *layered, const Exit *exit, int node, double y, Curve *curve);

/* Continues to the port a curve that ends beside it, or for EXIT_AROUND at the height of its wrap. */
void lead_to_port(const Layered *layered, const Exit *exit, int node, Curve *curve);

#endif
