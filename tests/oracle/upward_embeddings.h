/* Upward planarity by brute force, and a check of planarizations that trusts none of their code. */
#ifndef SUGI_TESTS_UPWARD_EMBEDDINGS_H
#define SUGI_TESTS_UPWARD_EMBEDDINGS_H

#include "upward/insertion/routing_network.h"

enum { MOST_BRUTE_FORCE_EDGES = 32 };

/* Draws a single-source DAG node by node, trying every order of the nodes and of each one's
 * outgoing edges; that is, every upward embedding. */
bool has_upward_embedding(const Digraph *graph);

/* NULL if the router holds an upward planar embedding of just the edges that are not pending, with
 * the crossings that it says, and its merge graph is acyclic; otherwise what is wrong. */
const char *planarization_fault(const RoutingNetwork *router);

#endif
