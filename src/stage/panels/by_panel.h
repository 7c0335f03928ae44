/* Running a stage on each panel of a graph, as if that were the graph: see dot/panels/panels.h.
 * For a graph with no panels and no lanes, each of these just calls the stage on the document. */
#ifndef SUGI_STAGE_PANELS_BY_PANEL_H
#define SUGI_STAGE_PANELS_BY_PANEL_H

#include "stage/leveling/leveling.h"
#include "stage/ordering/ordering.h"
#include "stage/upward/upward.h"

void level_panels(Document *document, LevelRequest request, const char *root);
/* The levels to fix are those of the graph itself. */
void order_panels(Document *document, SiftOptions options, const IntList *levels_to_fix);
void lay_out_panels_upward(Document *document, const Search *search, void *settings);

/* A stage that changes levels and order. */
typedef void Rearrangement(Document *document, const Search *search, void *settings);
/* Leaves alone the panels whose order is bound by lanes or leads. */
void rearrange_panels(Document *document, const Search *search, void *settings,
                      Rearrangement *rearrange);
/* The graph itself, with its panels as they are drawn. With lanes, the levels and the order are
 * pinned. */
void rearrange_outer_panel(Document *document, const Search *search, void *settings,
                           Rearrangement *rearrange);

/* For a report. The graph itself comes first. */
typedef void PanelVisitor(const Document *view, void *context);
void visit_panels(const Document *document, PanelVisitor *visit, void *context);

#endif
