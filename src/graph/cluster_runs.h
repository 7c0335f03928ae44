/* Where the clusters stand in a given order round a centre. */
#ifndef SUGI_GRAPH_CLUSTER_RUNS_H
#define SUGI_GRAPH_CLUSTER_RUNS_H

#include "graph/level_graph.h"

enum { PARTED = -1 };

/* For all nodes on one circle: the place at which each cluster's arc begins, or PARTED if it has
 * several. To be freed. Costs the depth of the nesting for each node. */
int *cluster_arc_starts(const Clusters *clusters, const int *row, int node_count);

typedef struct {
  enum { STOP_START, STOP_NODE, STOP_END } kind;
  int index; /* of the cluster that starts or ends, or of the node */
} TourStop;

typedef struct {
  TourStop *stops; /* to be freed */
  int count;
} Tour;

/* For concentric levels: one way round from the ray to the ray, which meets the nodes of each level
 * in their order, and each cluster in one stretch. It is empty if there is none. O(n log n), and the
 * depth of the nesting for each node. */
Tour tour_of_sectors(const LevelGraph *graph, const Clusters *clusters);

typedef struct {
  int first, last;
} LevelSpan;

/* By cluster; to be freed. */
LevelSpan *cluster_level_spans(const LevelGraph *graph, const Clusters *clusters);

#endif
