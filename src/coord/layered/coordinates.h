/* The x coordinates of a layered picture.
 *
 * Needs:  ordered rows, in which long edges may cross each other.
 * Gives:  coordinates that keep the spacing. Clusters' sides are upright, and so are long edges
 *         between their first and last via, except where they cross a side or each other, or
 *         where that would make the edges much longer.
 */
#ifndef SUGI_COORD_LAYERED_COORDINATES_H
#define SUGI_COORD_LAYERED_COORDINATES_H

#include "graph/row_graph.h"

/* By vertex, to be freed. */
double *layered_x(const RowGraph *rows, const Spacing *wished);

#endif
