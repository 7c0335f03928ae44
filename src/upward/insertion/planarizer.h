/* One run of upward planarization (Chimani et al. 2008, algorithms 1 and 2).
 *
 * Needs:  a DAG with its super source.
 * Gives:  a planarization, with sink arcs, in router.merge.plan.
 * Costs:  a planarity test for each edge that does not fit the embedding at hand, and linear time
 *         in the planarization for each edge that is left out.
 */
#ifndef SUGI_UPWARD_INSERTION_PLANARIZER_H
#define SUGI_UPWARD_INSERTION_PLANARIZER_H

#include "base/search.h"
#include "upward/insertion/routing_network.h"

/* A DAG, and after its nodes and edges the super source with an edge to each source. */
typedef struct {
  Digraph graph;
  int *height; /* a topological numbering */
} RootedGraph;

RootedGraph rooted_graph_new(const Digraph *dag);
void rooted_graph_free(RootedGraph *rooted);

typedef struct {
  const RootedGraph *rooted;
  const Search *search;
  int64_t work_limit; /* for router.work */
  Random random;
  RoutingNetwork router;
  IntList left_out; /* and still to be inserted */
  int fallbacks;    /* edges that needed ROUTE_CONSTRAINT_FEASIBLE */

  /* Optional: called after each change to the embedding. */
  void (*observe)(const RoutingNetwork *router, void *context);
  void *context;
} Planarizer;

Planarizer planarizer_new(const RootedGraph *rooted, const Search *search, int run,
                          int64_t work_limit);
void planarizer_free(Planarizer *planarizer);

/* Embeds every edge at once, if the graph is upward planar. */
bool embed_whole_graph(Planarizer *planarizer);
/* Each returns false when it runs out of work or time. */
bool find_feasible_subgraph(Planarizer *planarizer);
bool reinsert_edges(Planarizer *planarizer);

#endif
