/* The rows of sugi-stat --nodes and --edges, for a graph at any stage. */
#ifndef SUGI_STAGE_ITEM_STATISTICS_H
#define SUGI_STAGE_ITEM_STATISTICS_H

#include "base/search.h"
#include "dot/document.h"
#include "stage/report.h"

/* Scripts count on their order: a new column goes last. */
extern const char *const NODE_COLUMNS[], *const EDGE_COLUMNS[];

/* The effort decides up to which size the centralities are exact. */
void report_nodes(Report *report, const Document *document, const Search *search);
void report_edges(Report *report, const Document *document);

#endif
