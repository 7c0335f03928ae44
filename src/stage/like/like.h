/* What sugi-like does: pin each graph's nodes and edges where an earlier drawing had them. */
#ifndef SUGI_STAGE_LIKE_LIKE_H
#define SUGI_STAGE_LIKE_LIKE_H

#include "stage/like/earlier.h"

/* The graphs of the earlier file. */
typedef struct {
  const char *path;
  Style style;
  EarlierDrawing *drawings;
  int count, capacity;
} EarlierFile;

EarlierFile earlier_file_read(const char *path, Style style);
/* The same, but a graph that is no drawing has only its document, and an empty
 * file gives an empty graph. -G, -N and -E hold for it. */
EarlierFile earlier_versions_read(const char *path, Style style);
void earlier_file_free(EarlierFile *file);

/* For the stream's next graph: the first of the same name, from the one in the same place on; or
 * else that one. */
const EarlierDrawing *earlier_counterpart(const Document *document, const EarlierFile *file);

/* Pins that the document has already stay as they are. */
void pin_like(Document *document, const EarlierFile *file, const EarlierDrawing *earlier);

#endif
