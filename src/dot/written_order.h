/* Before release 10 libcgraph keeps subgraphs in the order of their names' addresses, and so they
 * are painted and written. This reads a graph whose subgraphs keep the order of the text. */
#ifndef SUGI_DOT_WRITTEN_ORDER_H
#define SUGI_DOT_WRITTEN_ORDER_H

#include <cgraph.h>

/* NULL on a syntax error. The graph of the call before loses its names. */
Agraph_t *read_in_written_order(char *text);

#endif
