/* Reading a drawing that any engine has written. */
#ifndef SUGI_DOT_POSITIONS_H
#define SUGI_DOT_POSITIONS_H

#include "dot/document.h"
#include "scene/curve.h"
#include "scene/scene.h"

/* False unless it is TB, LR, BT or RL. */
bool parse_flow(const char *name, Flow *flow);
/* From rankdir. */
Flow read_flow(const Document *document);
/* The same, but in the view of a panel it is the panel's. */
Flow flow_of_levels(const Document *document);

/* False when the node has no pos. */
bool read_position(const Document *document, int node, Point *centre);
/* The first spline of the edge's pos, without its arrowheads; empty when there is none. */
Curve read_spline(const Document *document, int edge);
/* The bb of a drawing of ours, or of one of its clusters. */
Box read_drawn_box(const Document *document, int subgraph);

#endif
