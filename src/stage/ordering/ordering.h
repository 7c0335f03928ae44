/* What sugi-sift does for each style: read the document's wishes and reorder the graph. */
#ifndef SUGI_STAGE_ORDERING_ORDERING_H
#define SUGI_STAGE_ORDERING_ORDERING_H

#include "dot/document.h"
#include "sift/options.h"

void order_document(Document *document, SiftOptions options, const IntList *levels_to_fix);

/* Sets tail_port and head_port, if any edge has a port; measures nothing otherwise. */
void measure_port_offsets(const Document *document, LevelGraph *graph);

/* The layered and the cyclic style. */
void order_levels(const Document *document, LevelGraph *graph, const SiftOptions *options);

/* Two layered levels, one of them fixed, have a solver of their own. Returns false, and changes
 * nothing, for any other case. */
bool order_one_sided(const Document *document, LevelGraph *graph, const SiftOptions *options);

#endif
