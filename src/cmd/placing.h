/* What sugi-coord does for each style: coordinates, then curves, up to drawing_finish. */
#ifndef SUGI_CMD_PLACING_H
#define SUGI_CMD_PLACING_H

#include "dot/document.h"
#include "draw/drawing.h"
#include "graph/level_graph.h"

typedef struct {
  double turn; /* degrees, counterclockwise */
  bool guides;
} PlaceOptions;

/* May leave the graph empty. */
void place_layered(const Document *document, LevelGraph *graph, const Scene *scene,
                   const PlaceOptions *options, Drawing *drawing);
void place_radial(const Document *document, const LevelGraph *graph, const Scene *scene,
                  const PlaceOptions *options, Drawing *drawing);

#endif
