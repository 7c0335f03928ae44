/* The sugi_* attributes of sugi-stream(5). Readers fail with a message that names the node or edge,
 * or the command to run first; writers drop what the later stages had added. */
#ifndef SUGI_DOT_ANNOTATIONS_H
#define SUGI_DOT_ANNOTATIONS_H

#include "dot/document.h"
#include "graph/level_graph.h"

/* A stream is written in the lowest format that can hold it. */
enum { FIRST_FORMAT = 1, FORMAT_OF_SHORTCUTS = 2, FORMAT_OF_PANELS = 3, NEWEST_FORMAT = 3 };

/* Refuses a stream from a later release. */
void annotations_check_format(const Document *document);
Style annotations_style(const Document *document);
/* Whether any node has one; true of a graph with no nodes. */
bool annotations_have_levels(const Document *document);
bool annotations_have_order(const Document *document);

/* Needs the levels. */
int annotations_level_count(const Document *document);
void annotations_write_levels(Document *document, Style style, int level_count, const int *level);
/* Whether each panel has levels of its own. Then the readers below are for the panels' views. */
bool annotations_are_by_panel(const Document *document);
/* Drops all levels, for the views to store new ones. */
void annotations_start_panels(Document *document, bool nested);
void annotations_write_level_count(Document *document, int level_count);
/* The node that --root put first, or -1. It is written after the levels. */
void annotations_write_root(Document *document, int root);
int annotations_root(const Document *document);
/* After cyclic levels. */
void annotations_write_shortcuts(Document *document, const bool *shortcut);

/* Needs the levels, and takes what there is of an order. *placed (to be freed) tells which vertices
 * had a place: they come first in their rows, in that order, and the rest follow by number. */
LevelGraph annotations_read_partial_order(const Document *document, bool **placed);
/* Needs a place for every vertex. Offsets, sides and port offsets are read too, clusters not. */
LevelGraph annotations_read_order(const Document *document);

/* Places, offsets, sides and port offsets. The levels must be written already. */
void annotations_write_order(Document *document, const LevelGraph *graph);

/* Validates whatever is there. Unlike the readers, it refuses annotations that they pass over:
 * those of another style, and an intermediate drawing that does not fit the order. */
void annotations_check_all(const Document *document);
/* sugi_x, sugi_via_x and sugi_sketch, which every stage makes stale. */
void annotations_drop_intermediate(Document *document);

#endif
