/* Shortening the edges of a layout, and centring what has a choice.
 *
 * Needs:  x coordinates that keep the spacing, with the `upright` segments upright.
 * Gives:  the same, with the least weighted slant if the work allows. Where many layouts are that
 *         good, the one midway between them, so that a parent stands over the middle of its children.
 * Costs:  bounded work of the network simplex, then linear time for each sweep.
 */
#ifndef SUGI_COORD_LAYERED_TIGHTEN_H
#define SUGI_COORD_LAYERED_TIGHTEN_H

#include "graph/row_graph.h"

void tighten(const RowGraph *rows, const Spacing *spacing, const bool *upright, double *x);

#endif
