/* Which subgraphs are clusters. */
#ifndef SUGI_DOT_SUBGRAPHS_H
#define SUGI_DOT_SUBGRAPHS_H

#include "dot/document.h"
#include "graph/clusters.h"

/* Named cluster..., or with cluster=true; none is one under clusterrank=none or global. */
bool subgraph_is_cluster(const Document *document, int subgraph);

/* A node that two clusters claim, neither inside the other, stays in the first. Unless it is NULL,
 * *subgraph_of (to be freed) gives each cluster's subgraph. */
Clusters read_clusters(const Document *document, int **subgraph_of);

/* The cluster round this end's node that lhead or ltail names under compound=true; else 0. */
int cluster_at_end(const Document *document, const Clusters *clusters, const int *subgraph_of,
                   int edge, End end);

/* The same without those round the whole graph, which bind no order. They are the first ones, so
 * the others' numbers fall by their count. */
Clusters read_binding_clusters(const Document *document);

#endif
