/* Nested clusters as a tree. Cluster 0 is the whole graph, and each subtree is numbered in one
 * run, parent first. No other cluster is empty. */
#ifndef SUGI_GRAPH_CLUSTERS_H
#define SUGI_GRAPH_CLUSTERS_H

#include <stdbool.h>

typedef struct {
  int count;      /* at most 1 when the graph has no clusters */
  int *parent;    /* -1 for cluster 0 */
  int *end;       /* one past the cluster's last descendant */
  int *of_node;   /* the innermost cluster that holds the node */
  bool are_lanes; /* the outermost ones touch, so that edges must pass through them */
} Clusters;

/* Takes over `parent` and `of_node`. */
Clusters clusters_new(int count, int *parent, int *of_node);
void clusters_free(Clusters *clusters);

static inline bool has_clusters(const Clusters *clusters) { return clusters->count > 1; }

/* A cluster holds itself. */
static inline bool cluster_holds(const Clusters *clusters, int outer, int inner) {
  return outer <= inner && inner < clusters->end[outer];
}

/* The innermost cluster that holds both. */
static inline int common_cluster(const Clusters *clusters, int a, int b) {
  while (!cluster_holds(clusters, a, b)) a = clusters->parent[a];
  return a;
}

#endif
