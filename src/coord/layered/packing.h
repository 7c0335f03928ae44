/* Moving whole components together until they meet. Components that enclose each other stay put. */
#ifndef SUGI_COORD_LAYERED_PACKING_H
#define SUGI_COORD_LAYERED_PACKING_H

#include "graph/row_graph.h"

void pack_components(const RowGraph *rows, const Spacing *spacing, double *x);

#endif
