/* Adding to how a node, an edge or a cluster looks, and keeping what its author wrote. */
#ifndef SUGI_DOT_MARKS_H
#define SUGI_DOT_MARKS_H

#include "dot/document.h"

/* Sets an attribute only if the object has no value for it. */
void suggest_attribute(Document *document, Kind kind, int index, const char *name,
                       const char *value);
/* Empties those that the object has. The names end with NULL. */
void clear_attributes(Document *document, Kind kind, int index, const char *const *names);
/* A word such as "filled". "dashed" takes the place of any other kind of line. */
void add_style(Document *document, Kind kind, int index, const char *word);
/* At least so wide. A node whose shape has no outline gets one. */
void widen_pen(Document *document, Kind kind, int index, double width);

/* The words hold nothing that a label or HTML would need escaped. The colour must show on light and
 * dark paper, since the object's own may suit only its fill. */
typedef struct {
  const char *words, *colour;
} Remark;

/* Beside a node or an edge, after any xlabel of its own, or after a cluster's title. */
void add_remark(Document *document, Kind kind, int index, Remark remark);
/* Takes the same remark away again, if it is there. */
void remove_remark(Document *document, Kind kind, int index, Remark remark);

/* Nodes and edges of style invis only steer the layout. */
bool is_invisible(const Document *document, Kind kind, int index);

#endif
