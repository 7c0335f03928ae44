/* Before release 10 libcgraph keeps subgraphs in the order of their names' addresses, and so they
 * are painted and written. This opens a graph whose subgraphs keep the order of their making. */
#ifndef SUGI_DOT_ENGINE_WRITTEN_ORDER_H
#define SUGI_DOT_ENGINE_WRITTEN_ORDER_H

#include <cgraph.h>

/* The graph of the call before loses its names. */
Agraph_t *open_in_written_order(char *name, Agdesc_t kind);

#endif
