/* Drawing panels from the inside out, and composing the picture.
 *
 * Needs:  levels and an order for each panel.
 * Gives:  each panel's size and ports for the one around it, and in the end one finished drawing.
 * Costs:  a layered drawing for each panel, and a search for the places of its leads.
 */
#ifndef SUGI_STAGE_PANELS_DRAWN_PANELS_H
#define SUGI_STAGE_PANELS_DRAWN_PANELS_H

#include "dot/panels/scaffold.h"
#include "stage/placing/placing.h"

typedef struct {
  Panels *panels;
  PanelShapes shapes;
  struct DrawnPanel *list; /* by panel */
} DrawnPanels;

DrawnPanels drawn_panels_new(Panels *panels);
void drawn_panels_free(DrawnPanels *drawn);

/* After all panels inside it. Only panel 0 has a use for the options. */
void draw_panel(DrawnPanels *drawn, int panel, const PlaceOptions *options);

/* place_document, for a graph with or without panels. */
Drawing place_panels(Document *document, const PlaceOptions *options);

#endif
