/* What sugi-cyclic-coord does with an ordered graph: coordinates, a view, and the picture. */
#ifndef SUGI_STAGE_PLACING_CYCLIC_H
#define SUGI_STAGE_PLACING_CYCLIC_H

#include "base/search.h"
#include "coord/cyclic/coordinates.h"
#include "dot/document.h"
#include "draw/cyclic/surface.h"
#include "scene/drawing.h"

typedef struct {
  CyclicOptions coordinates;
  View view;
  double turn; /* degrees */
  bool clockwise, guides, relax;
  Search search; /* of the relaxation */
} CyclicPlacing;

Drawing place_cyclic(Document *document, const CyclicPlacing *placing);

#endif
