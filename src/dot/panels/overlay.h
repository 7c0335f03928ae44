/* What the document of a panel knows that DOT cannot say. */
#ifndef SUGI_DOT_PANELS_OVERLAY_H
#define SUGI_DOT_PANELS_OVERLAY_H

#include "scene/scene.h"

typedef struct PanelOverlay {
  Flow flow;        /* rankdir stays that of the graph, since it also turns records */
  Port (*ports)[2]; /* by edge and End: one that is named stands for the edge's own */
} PanelOverlay;

#endif
