/* An earlier drawing, as the levels and the order that a style can keep.
 *
 * Needs:  a stream of sugi's, or any DOT with positions.
 * Gives:  the annotated levels and order, if they are of the wanted style; otherwise what the
 *         positions say. Keys compare across levels too, for a node that has to leave its own.
 * Costs:  O(m log m).
 */
#ifndef SUGI_STAGE_LIKE_EARLIER_H
#define SUGI_STAGE_LIKE_EARLIER_H

#include "dot/document.h"
#include "graph/level_graph.h"
#include "scene/sketch_record.h"

typedef struct EarlierDrawing {
  Document *document;
  LevelGraph graph; /* one level if `has_levels` is false */
  bool has_levels;
  bool annotated;      /* in the wanted style, so that offsets hold too */
  double *key;         /* by vertex, rising along each row; infinity where the order is unknown */
  int centre;          /* the node in the middle of a round picture, or -1 */
  SketchRecord sketch; /* of a relaxed ring */
  /* Of a graph that has panels, all but the document is in these: one for each, by its cluster. */
  struct EarlierDrawing *panels;
  int *panel_subgraphs, panel_count;
} EarlierDrawing;

/* Whether it has nodes, and says where they stand in this style. */
bool is_drawing(const Document *document, Style style);

/* Takes the document over. Fails if it holds neither levels nor positions. */
EarlierDrawing earlier_drawing_new(Document *document, Style style);
void earlier_drawing_free(EarlierDrawing *earlier);

#endif
