/* Lining up in columns those members of a cluster that have no edge and fill several rows.
 *
 * Gives:  wider distances: each such member takes the breadth of its column, and a short row that
 *         of the others.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_LAYERED_MEMBER_GRIDS_H
#define SUGI_COORD_LAYERED_MEMBER_GRIDS_H

#include "graph/row_graph.h"

/* `breadth` is by node, and negative for one that has an edge. `gap` is between two nodes. */
void align_member_grids(const RowGraph *rows, const Clusters *clusters, const double *breadth,
                        double gap, Spacing *spacing);

#endif
