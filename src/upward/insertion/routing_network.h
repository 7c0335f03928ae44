/* Inserting one edge upward into a fixed embedding (Chimani et al. 2008, section 4).
 *
 * A path that enters a face through one of its two chains may leave higher up on that chain, or
 * anywhere on the other. The network is never built: a search for 0/1 costs walks the chains.
 *
 * Needs:  an acyclic merge graph with its sink arcs, and one of its pending edges.
 * Gives:  that edge inserted, with the merge graph still acyclic; or failure, with nothing changed.
 * Costs:  linear time; ROUTE_CONSTRAINT_FEASIBLE takes that for each link that it tries to cross.
 */
#ifndef SUGI_UPWARD_INSERTION_ROUTING_NETWORK_H
#define SUGI_UPWARD_INSERTION_ROUTING_NETWORK_H

#include "upward/insertion/merge_graph.h"

typedef enum {
  ROUTE_PLANAR,              /* crosses sink arcs only */
  ROUTE_MINIMAL_FEASIBLE,    /* fewest crossings, under static and dynamic locks */
  ROUTE_CONSTRAINT_FEASIBLE, /* no dynamic locks; every step must keep the merge graph acyclic */
} Routing;

typedef struct {
  MergeGraph merge;
  bool *pending;
  int crossings; /* of links that are not free */
  int64_t work;  /* links visited */

  MergeGraph trial;
  int search; /* marks what belongs to the current search */
  IntList lock, reached, came_from, expanded, queue[2], path;
} RoutingNetwork;

/* Every edge starts out pending, and the caller gives `merge` its first embedding. */
RoutingNetwork router_new(const Digraph *graph);
void router_free(RoutingNetwork *router);

bool router_insert(RoutingNetwork *router, int edge, Routing routing);
/* Takes the embedding in `trial`, which has no sink arcs yet, if its merge graph is acyclic. */
bool router_adopt_trial(RoutingNetwork *router);

#endif
