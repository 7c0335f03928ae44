/* dot's `ordering` attribute. */
#ifndef SUGI_DOT_EDGE_ORDERING_H
#define SUGI_DOT_EDGE_ORDERING_H

#include "dot/document.h"

/* Marks the nodes whose outgoing or incoming edges keep their written order, and returns
 * whether there is one. As in dot, the graph's value beats a subgraph's, and that a node's. */
bool read_edge_ordering(const Document *document, bool *out, bool *in);

#endif
