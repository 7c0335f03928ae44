/* Intra-level edges. Between neighbours they are straight, and any other is one of domes.h. */
#ifndef SUGI_DRAW_LAYERED_ARCS_H
#define SUGI_DRAW_LAYERED_ARCS_H

#include "draw/layered/layered.h"

/* Whether its port at that node stands for more than the whole node. */
bool arc_uses_port(const Layered *layered, const Arc *arc, int node);
/* That of its broader end. */
double arc_breadth(const Layered *layered, int arc);

void find_direct_arcs(Layered *layered);
/* How far a direct arc reaches from its row's line, with its label. */
double direct_arc_reach(const Layered *layered, int arc);
/* The least distance between its ends, or between the boxes at which it stops; no weight yet. */
Tie tie_of_arc(const Layered *layered, int arc);

/* Given the x coordinates: their feet, which are the sides of their labels. */
void shape_direct_arcs(Layered *layered);
/* From left to right, in the layered frame. */
void draw_direct_arc(const Layered *layered, int a, Route *route);

#endif
