/* A directed multigraph in plain arrays. Nodes and edges are numbered as the user wrote them. */
#ifndef SUGI_GRAPH_DIGRAPH_H
#define SUGI_GRAPH_DIGRAPH_H

#include "base/sort.h"

typedef struct {
  int node_count, edge_count;
  int *tail, *head;
  Groups out, in; /* each node's edges, rising; a self-loop is in both */
} Digraph;

/* Copies the ends. */
Digraph digraph_new(int node_count, int edge_count, const int *tail, const int *head);
void digraph_free(Digraph *graph);

/* The nodes in an order that all edges follow, to be freed; NULL when there is a cycle. */
int *digraph_sorted(const Digraph *graph);

static inline int digraph_other_end(const Digraph *graph, int edge, int node) {
  return graph->tail[edge] == node ? graph->head[edge] : graph->tail[edge];
}

#endif
