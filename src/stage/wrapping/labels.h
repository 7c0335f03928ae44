/* Breaking the long lines of a document's labels, in the syntax of plain labels and of records. */
#ifndef SUGI_STAGE_WRAPPING_LABELS_H
#define SUGI_STAGE_WRAPPING_LABELS_H

#include "dot/document.h"

typedef struct {
  int width;         /* in columns */
  bool spares_fixed; /* a node with fixedsize gains nothing, and might overflow */
} WrapRule;

/* Of nodes and edges; titles and HTML stay. Returns the number of breaks that it has added. */
int wrap_labels(Document *document, WrapRule rule);

#endif
