/* A cluster of a round style. Graphviz draws only boxes, so the band goes into the background, in
 * the cluster's own colours, and the cluster is left with its title. */
#ifndef SUGI_DOT_WRITING_BANDS_H
#define SUGI_DOT_WRITING_BANDS_H

#include "base/text.h"
#include "dot/document.h"
#include "scene/curve.h"

/* Appends xdot operations to `background`, and keeps the renderer from drawing the subgraph's box. */
void write_band(Document *document, int subgraph, const Curve *band, Text *background);

#endif
