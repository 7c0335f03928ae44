/* What sugi-focus does: keep a part of the graph, and show where it was cut from the rest. */
#ifndef SUGI_STAGE_EXPLORING_FOCUS_H
#define SUGI_STAGE_EXPLORING_FOCUS_H

#include "dot/document.h"

typedef struct {
  Words from, to, around, hide; /* patterns */
  int depth, most_edges;        /* negative for no bound */
  bool bridges, only_cycles;
} Focus;

void focus_on(Document *document, const Focus *focus);

#endif
