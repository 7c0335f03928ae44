/* A graph's components as documents of their own, for pack and packmode. A cluster keeps all that
 * it holds in one part. */
#ifndef SUGI_DOT_PARTS_PARTS_H
#define SUGI_DOT_PARTS_PARTS_H

#include "dot/document.h"
#include "scene/packing.h"

/* Its values are the whole's own strings, so a value that has changed has another address. */
typedef struct {
  Document *document;
  IntList source[KIND_COUNT]; /* each object's number in the whole */
  double rank;                /* the lowest sortv of its nodes and clusters; 0 if none has one */
} DocumentPart;

Packing read_packing(const Document *document);

/* Returns the parts in the order of their first nodes, or NULL if there are fewer than two. They
 * lack what belongs to the whole picture: the title, the ratio and the background. Their levels
 * start at 0, unless the number of a level has a meaning. */
DocumentPart *split_into_parts(const Document *whole, int *count);
/* The root graph alone, with all its attributes. */
DocumentPart part_without_nodes(const Document *whole);
/* Gives the part's newest object the values of this one of the whole. */
void part_take_values(const Document *whole, DocumentPart *part, Kind kind, int index);
/* By cluster of the part, to be freed: its number in the whole, or -1 for the root and for one that
 * the whole lacks. `cluster_of` is by subgraph of the whole. */
int *clusters_in_whole(const DocumentPart *part, const int *cluster_of);
void part_free(DocumentPart *part);

#endif
