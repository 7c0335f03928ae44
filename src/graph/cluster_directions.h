/* Gathering clusters round a centre, with as little change as can be.
 *
 * Needs:  a direction for each node, in turns.
 * Gives:  the nodes in a row in which every cluster is one run. Each cluster stands where the mean
 *         of its nodes points, so a circular order that parts no cluster is only turned.
 * Costs:  O(n log n).
 */
#ifndef SUGI_GRAPH_CLUSTER_DIRECTIONS_H
#define SUGI_GRAPH_CLUSTER_DIRECTIONS_H

#include "graph/clusters.h"

/* A node whose direction is not a number has no say, and stands in the middle of its cluster.
 * Returns the row, to be freed. */
int *gather_by_direction(const Clusters *clusters, int node_count, const double *direction);

#endif
