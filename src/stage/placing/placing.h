/* What sugi-coord does for each style: coordinates, then curves, up to drawing_finish. */
#ifndef SUGI_STAGE_PLACING_PLACING_H
#define SUGI_STAGE_PLACING_PLACING_H

#include "dot/document.h"
#include "graph/level_graph.h"
#include "scene/drawing.h"

typedef struct {
  double turn; /* degrees, counterclockwise */
  bool guides;
  int aim; /* an Aim */
} PlaceOptions;

Drawing place_document(Document *document, const PlaceOptions *options);

/* May leave the graph empty. */
void place_layered(const Document *document, LevelGraph *graph, const Scene *scene,
                   const PlaceOptions *options, Drawing *drawing);
/* The same, with the stacks and the folds that the document has. */
void place_fitted(const Document *document, LevelGraph *graph, Scene *scene,
                  const PlaceOptions *options, Drawing *drawing);
void place_radial(const Document *document, const LevelGraph *graph, const Scene *scene,
                  const PlaceOptions *options, Drawing *drawing);

/* For a round style, whose clusters get no band where the order parts them. */
void warn_of_missing_bands(const Drawing *drawing);

#endif
