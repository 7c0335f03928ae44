/* Release 2 of libcgraph finds a graph's strings and nodes in splay trees, which is a third of
 * reading or rendering a large graph. Nothing depends on their order, so hash tables can stand in.
 * The newest releases have such tables, and with those after 2 this does nothing. */
#ifndef SUGI_DOT_HASHING_H
#define SUGI_DOT_HASHING_H

#include <cgraph.h>

/* For a root graph that has just been opened. */
void use_hash_tables(Agraph_t *graph);

#endif
