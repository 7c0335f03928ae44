/* libcgraph's parser, kept within our limits and made to speak through our messages. */
#ifndef SUGI_DOT_READING_PARSER_H
#define SUGI_DOT_READING_PARSER_H

#include "dot/reading/splitter.h"

#include <cgraph.h>

/* Parses the graph that the splitter has just found, or fails. Release it with agclose. */
Agraph_t *parse_graph(const GraphSplitter *splitter);

#endif
