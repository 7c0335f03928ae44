/* Fitting the clusters' sides into the rows.
 *
 * Needs:  rows on which each cluster's nodes are together, and siblings always in one order.
 * Gives:  the same order with two sides for each cluster, on every row from its first to its last.
 *         Vias stay out of clusters where their edge has no business, as far as the order allows.
 * Costs:  on each row, its width times the number of sides on it.
 */
#ifndef SUGI_COORD_LAYERED_CLUSTER_SIDES_H
#define SUGI_COORD_LAYERED_CLUSTER_SIDES_H

#include "graph/row_graph.h"

/* Returns false, and changes nothing, when the order leaves no room for boxes. */
bool rows_add_cluster_sides(RowGraph *rows, const Clusters *clusters);

#endif
