/* -Thtml: Graphviz's SVG in a page that explores it.
 *
 * The page is page.html with page.css and the scripts of this folder, which the build joins into one
 * text. Pictures follow it, one for each graph, and it needs no end. The scripts learn the graph from
 * the last class of each node and edge: sugi-NODE and sugi-TAIL-HEAD, by number.
 */
#ifndef SUGI_DOT_HTML_PAGE_H
#define SUGI_DOT_HTML_PAGE_H

#include "dot/libgvc.h"

#include <stdio.h>

/* The graph is laid out, and is left as it was. */
void html_add_graph(Agraph_t *graph, FILE *out, bool is_first);

/* Made by scripts/make/html.mk. */
extern const unsigned char HTML_PAGE[];

#endif
