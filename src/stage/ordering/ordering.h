/* What sugi-sift does for each style: read the document's wishes and reorder the graph. */
#ifndef SUGI_STAGE_ORDERING_ORDERING_H
#define SUGI_STAGE_ORDERING_ORDERING_H

#include "dot/document.h"
#include "sift/layered/rules.h"
#include "sift/options.h"

void order_document(Document *document, SiftOptions options, const IntList *levels_to_fix);

/* Sets tail_port and head_port, if any edge has a port; measures nothing otherwise. */
void measure_port_offsets(const Document *document, LevelGraph *graph);

/* Fixes each level that has pins, with just the pinned vertices placed. False if there are none. */
bool place_pinned(const Document *document, LevelGraph *graph, bool *fixed, bool *placed);
/* Sets the pinned offsets of a radial graph. True if that leaves nothing to decide. */
bool wind_as_pinned(const Document *document, LevelGraph *graph, const bool *placed);

/* The layered and the cyclic style. With pins, `user_fixed` has the levels of --fix; else NULL. */
void order_levels(const Document *document, LevelGraph *graph, const SiftOptions *options,
                  const bool *user_fixed);

/* Pins give way to the clusters, but the levels that the user has fixed do not. */
void order_radially(const Document *document, LevelGraph *graph, const SiftOptions *options,
                    bool pinned, const bool *user_fixed);

/* Leaves every edge inside. An order that is only `pinned` gives way to the clusters. */
void order_circle(const Document *document, LevelGraph *graph, const SiftOptions *options,
                  bool pinned);

/* Two layered levels, one of them fixed, have a solver of their own. Returns false, and changes
 * nothing, for any other case. */
bool order_one_sided(const Document *document, LevelGraph *graph, const SiftOptions *options);

EdgeWishes read_edge_wishes(const Document *document, Aim aim);

#endif
