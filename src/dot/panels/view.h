/* One panel as a document of its own, which any stage takes for an ordinary graph.
 *
 * Needs:  the panels; and what the stream says of each item, which an inner panel carries on its
 *         cluster.
 * Gives:  a node for each item, an edge for each piece, and the panel's other subgraphs.
 * Costs:  linear in those, times the attributes.
 */
#ifndef SUGI_DOT_PANELS_VIEW_H
#define SUGI_DOT_PANELS_VIEW_H

#include "dot/panels/overlay.h"
#include "dot/panels/panels.h"
#include "dot/parts/parts.h"

/* What is known of the panels that have been drawn, the inner ones first. */
typedef struct {
  Size *size;      /* by panel */
  Port (*port)[2]; /* by edge and End: where the outermost lead so far meets its panel's border */
} PanelShapes;

typedef struct {
  Panels *panels;
  int panel;
  /* The source of a node is its item. Whatever the view has added has the source -1. */
  DocumentPart part;
  PanelOverlay *overlay;
} PanelView;

/* Whether the lanes are among its clusters; or subgraph 1 is a new cluster round everything. */
typedef enum { WITHOUT_LANES, WITH_LANES, IN_ONE_LANE } ViewedLanes;

/* Has only the edges between two of the panel's items. `shapes` may be NULL. */
PanelView panel_view(Panels *panels, int panel, const PanelShapes *shapes, ViewedLanes lanes);
/* Writes what a stage has annotated into the whole. */
void panel_view_store(const PanelView *view);
void panel_view_free(PanelView *view);
/* Frees all but the document, which still needs the whole's strings. */
Document *panel_view_release(PanelView *view);

/* The node that is or holds this item; -1 if there is none. */
int view_node(const PanelView *view, int item);

/* For adding to a view. The node is an invisible point. */
int view_add_node(PanelView *view, const char *name);
int view_add_cluster(PanelView *view);
void view_add_member(PanelView *view, int subgraph, int node);
int view_add_piece(PanelView *view, int edge, const int nodes[2], const PanelShapes *shapes);

/* An attribute of the item's node or cluster. */
const char *item_text(const Panels *panels, int item, const char *name);

#endif
