/* The sugi_pin_* attributes of sugi-stream(5): where sugi-like, or a person, wants things to stay. */
#ifndef SUGI_DOT_PINS_H
#define SUGI_DOT_PINS_H

#include "dot/document.h"
#include "graph/level_graph.h"

bool has_pins(const Document *document);

/* By node, -1 for a free one; to be freed. NULL when none is pinned. */
int *read_pinned_levels(const Document *document);
/* The number of levels in a pinned ring, or 0. */
int read_pinned_level_count(const Document *document);

/* By edge: 1 for a shortcut, 0 for none, -1 for a free edge; to be freed. */
int *read_pinned_shortcuts(const Document *document);

/* By vertex, infinity for a free one; to be freed. NULL when none is pinned. The pins of an edge
 * that now passes another number of levels are passed over. */
double *read_pinned_order(const Document *document, const LevelGraph *graph);
/* Sets the radial offsets that are pinned, and returns whether all are. */
bool read_pinned_offsets(const Document *document, LevelGraph *graph);

/* By node, whether it has any pin; to be freed. NULL when none has. */
bool *read_pinned_nodes(const Document *document);

/* Pins from sugi-like are spent once they are drawn. A person's stay. */
void drop_spent_pins(Document *document);

#endif
