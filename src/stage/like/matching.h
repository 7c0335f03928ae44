/* Which node and edge of an earlier graph each one of the present graph is.
 *
 * Gives:  nodes matched by name; edges by their ends, parallel ones in their written order.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_LIKE_MATCHING_H
#define SUGI_STAGE_LIKE_MATCHING_H

#include "dot/document.h"
#include "graph/clusters.h"

typedef struct {
  int *node, *edge; /* the earlier one, or -1 */
  bool *regrouped;  /* by node: it is in another cluster than it was */
  int count;        /* of matched nodes */
} GraphMatching;

GraphMatching match_graphs(const Document *document, const Document *earlier);
void graph_matching_free(GraphMatching *matching);

/* Matches the edges anew. Of parallel edges, those of one `kind` go together first. That has the
 * earlier edges and then the present ones, and may be NULL. */
void match_edges(const Digraph *graph, const Digraph *earlier, bool directed, const int *kind,
                 GraphMatching *matching);

/* For each cluster, the earlier one that most of its own old nodes were in: a majority vote, since
 * a cluster may have no name, or a new one. The whole graph stays the whole graph. To be freed. */
int *earlier_clusters(const Clusters *now, const Clusters *before, const int *was, int node_count);

#endif
