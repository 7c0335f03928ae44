/* x coordinates in which long edges may bend, for large and tangled graphs.
 *
 * Upright long edges that overlap in height stand side by side, so a chain of them can make a
 * picture fifty times as wide as its widest row. Here each row in turn moves as near to its
 * neighbours as its spacing allows, by least squares, reweighted towards least length.
 *
 * Needs:  rows without clusters.
 * Costs:  a fixed number of linear sweeps.
 */
#ifndef SUGI_COORD_LAYERED_ELASTIC_H
#define SUGI_COORD_LAYERED_ELASTIC_H

#include "graph/row_graph.h"

/* By vertex, to be freed. */
double *elastic_x(const LevelGraph *graph, const Spacing *spacing);

#endif
