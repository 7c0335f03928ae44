/* One left-to-right order of all clusters' sides, read off the order of the nodes.
 *
 * Needs:  an ordered graph and its clusters.
 * Gives:  a tour of the cluster tree in which siblings come as they stand on every row they share.
 * Costs:  linear time, times the depth of nesting.
 */
#ifndef SUGI_COORD_LAYERED_CLUSTER_TOUR_H
#define SUGI_COORD_LAYERED_CLUSTER_TOUR_H

#include "graph/level_graph.h"

/* The sides, -c for the left and +c for the right of cluster c: 2 * (count - 1) of them, to be
 * freed. NULL when two rows disagree, or when a row parts a cluster by a sibling. */
int *cluster_tour(const LevelGraph *graph, const Clusters *clusters);

#endif
