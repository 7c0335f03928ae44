/* Changes to a document's structure that keep it fit to be written. */
#ifndef SUGI_DOT_EDITING_H
#define SUGI_DOT_EDITING_H

#include "dot/document.h"

/* As if `digraph {}` had been read. */
Document *document_new_empty(void);

/* Removes the marked edges, if any, the marked nodes with their edges, and the subgraphs that this
 * leaves without a node. Pins from sugi-like go too, as they would hold the gaps open. */
void document_prune(Document *document, const bool *removed_nodes, const bool *removed_edges);

/* Numbers each subgraph's descendants right after it. An anonymous one cannot be opened twice, so
 * this must follow the adding of subgraphs to old ones. */
void document_nest_subgraphs(Document *document);

/* How deep each subgraph lies; to be freed. */
int *subgraph_depths(const Document *document);

#endif
