/* DOT has no edge to a cluster, so programs aim such edges at an invisible node inside it, an
 * anchor, and cut them at the border with lhead or ltail. The picture then shows cycles through the
 * cluster that the nodes do not have, and levels that follow all edges stretch it round them. */
#ifndef SUGI_STAGE_LEVELING_ANCHORS_H
#define SUGI_STAGE_LEVELING_ANCHORS_H

#include "dot/document.h"
#include "graph/clusters.h"
#include "graph/level_wishes.h"

/* Adds a rank set for each anchor and the first visible node of its cluster, which makes those cycles
 * real. Returns whether there is any. */
bool tie_anchors(const Document *document, const Clusters *clusters, LevelWishes *wishes);

/* The levels that the clusters span, summed. */
int64_t height_of_clusters(const Clusters *clusters, const int *level, int node_count);

#endif
