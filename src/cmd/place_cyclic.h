/* What sugi-cyclic-coord does with an ordered graph: coordinates, a view, and the picture. */
#ifndef SUGI_CMD_PLACE_CYCLIC_H
#define SUGI_CMD_PLACE_CYCLIC_H

#include "coord/cyclic_coordinates.h"
#include "dot/document.h"
#include "draw/cyclic_surface.h"

typedef struct {
  CyclicOptions coordinates;
  View view;
  double turn; /* degrees */
  bool clockwise, guides;
} CyclicPlacing;

void place_cyclic(Document *document, const LevelGraph *graph, const CyclicPlacing *placing);

#endif
