/* What sugi-wrap does: break long lines, at a given width or at the one that suits the page. */
#ifndef SUGI_STAGE_WRAPPING_WRAPPING_H
#define SUGI_STAGE_WRAPPING_WRAPPING_H

#include "graph/level_graph.h"
#include "stage/aspect/aspect.h"

typedef struct {
  int width; /* 0 to have it chosen, for a picture of this style that is fitted so */
  Style style;
  FitRequest fit;
} WrapRequest;

void wrap_document(Document *document, const WrapRequest *request, const Search *search);

#endif
