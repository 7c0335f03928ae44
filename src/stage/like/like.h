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
  int seen; /* graphs of the stream so far */
} EarlierFile;

EarlierFile earlier_file_read(const char *path, Style style);
void earlier_file_free(EarlierFile *file);

/* Pins that the document has already stay as they are. */
void pin_like(Document *document, EarlierFile *file);

#endif
