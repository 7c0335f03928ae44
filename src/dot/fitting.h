/* What sugi-aspect leaves for sugi-coord besides the order: sugi_most_width, sugi_stacked and
 * sugi_fold. They go with the order, but each has a pin, from which it comes back. */
#ifndef SUGI_DOT_FITTING_H
#define SUGI_DOT_FITTING_H

#include "dot/document.h"
#include "graph/fold.h"
#include "graph/level_graph.h"

void drop_fitting(Document *document);
void restore_pinned_fitting(Document *document);
void drop_fitting_pins(Document *document);
/* Pins on an object what its counterpart in an earlier drawing has. */
void pin_fitting(Document *document, Kind kind, int index, const Document *earlier, int was);
/* The earlier drawing's page, which is also the document's if that names none. */
void pin_page(Document *document, const Document *earlier);
/* Whether the pins come from a drawing that was fitted to this same page. */
bool is_pinned_for_page(const Document *document);

/* By edge, to be freed; NULL if no edge has it. */
bool *read_stacked_edges(const Document *document);
/* `trunk` is by edge, and 0 for an edge of no stacked family. */
void write_stacked_edges(Document *document, const int *trunk);

/* By level, to be freed; NULL if there is none. */
Fold *read_folds(const Document *document, const LevelGraph *graph);
void write_folds(Document *document, const LevelGraph *graph, const Fold *folds);

#endif
