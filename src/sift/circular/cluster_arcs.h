/* Clusters as arcs of the circle. A run is a stretch of neighbouring nodes.
 *
 * Needs:  the clusters of the nodes of a circular order.
 * Gives:  where a run may stand so that every cluster stays one arc.
 * Costs:  the depth of the nesting, for each node looked at.
 */
#ifndef SUGI_SIFT_CIRCULAR_CLUSTER_ARCS_H
#define SUGI_SIFT_CIRCULAR_CLUSTER_ARCS_H

#include "graph/clusters.h"

typedef struct {
  Clusters clusters;
  int *size; /* of each cluster in nodes, those of inner clusters included */
} ClusterArcs;

/* With node v renamed to number[v]. */
ClusterArcs cluster_arcs_new(const Clusters *clusters, const int *number, int node_count);
void cluster_arcs_free(ClusterArcs *arcs);

/* The cluster within which the run of `length` nodes from node[first] on may move. It is -1 when the
 * run has only a part of some cluster besides strangers, and so cannot move. */
int cluster_around_run(const ClusterArcs *arcs, const int *node, int first, int length);

/* Whether a run of the cluster `around` may stand between two nodes. */
static inline bool may_stand_between(const ClusterArcs *arcs, int around, int before, int after) {
  const Clusters *clusters = &arcs->clusters;
  int a = clusters->of_node[before], b = clusters->of_node[after];
  return (cluster_holds(clusters, around, a) || cluster_holds(clusters, around, b)) &&
         common_cluster(clusters, a, b) <= around;
}

#endif
