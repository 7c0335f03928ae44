/* A document as a graph of libcgraph's, made without writing and parsing its text. */
#ifndef SUGI_DOT_ENGINE_REPLICA_H
#define SUGI_DOT_ENGINE_REPLICA_H

#include "dot/document.h"

#include <cgraph.h>

/* By the document's numbers. An edge is NULL where a strict graph has no room for it. */
typedef struct {
  Agraph_t *graph, **subgraphs;
  Agnode_t **nodes;
  Agedge_t **edges;
} Replica;

typedef bool ColumnFilter(Kind kind, const Column *column, const void *context);

/* With the attributes that `is_wanted` lets through. The replica before must be closed. */
Replica replica_new(const Document *document, ColumnFilter *is_wanted, const void *context);
/* Leaves the graph open. */
void replica_free(Replica *replica);

#endif
