/* Clusters as blocks: each takes only the levels that its own edges need, even if an edge between
 * clusters must then run along a level or backwards. dot ranks them so, and files rely on it.
 *
 * Needs:  a precedence, and the clusters of its nodes.
 * Gives:  the arcs that may turn back, and the height that each cluster needs by itself.
 * Costs:  linear time, times the depth of the clusters.
 */
#ifndef SUGI_LEVEL_LAYERED_BLOCKS_H
#define SUGI_LEVEL_LAYERED_BLOCKS_H

#include "level/layered/precedence.h"

/* By class, to be freed: the innermost cluster that holds all its nodes. */
int *clusters_of_classes(const Precedence *precedence, const Clusters *clusters);

static inline bool may_turn_back(const Precedence *precedence, const int *home, int arc) {
  return arc < precedence->edge_arc_count &&
         home[precedence->graph.tail[arc]] != home[precedence->graph.head[arc]];
}

/* By cluster, to be freed: the longest path within it. `home` is from clusters_of_classes. */
int *own_heights(const Precedence *precedence, const Clusters *clusters, const int *home);

#endif
