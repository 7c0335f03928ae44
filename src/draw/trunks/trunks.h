/* Shared trunks: samehead, sametail and concentrate.
 *
 * The routers know only that some ends share a point. All else is done by having them draw another
 * scene, in which a trunk is one edge, and each place where it branches is a node of no size.
 *
 * Needs:  ordered rows, with their clusters' sides.
 * Gives:  that scene and its rows; and from its drawing, each of the user's edges from end to end.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_TRUNKS_TRUNKS_H
#define SUGI_DRAW_TRUNKS_TRUNKS_H

#include "graph/row_graph.h"
#include "scene/drawing.h"

typedef struct {
  Scene scene; /* the user's nodes, then the junctions; it borrows their outlines and the frames */
  RowGraph rows;
  /* The user's edge e follows steps.items[step_start[e]] up to the next edge's first, from its tail.
   * A step is twice an edge of `scene`, and one more if it is followed backwards. */
  int *step_start;
  IntList steps;
} Trunks;

bool wants_trunks(const Scene *scene);
Trunks trunks_new(const Scene *scene, const RowGraph *rows);
void trunks_free(Trunks *trunks);

/* From `drawn`, a settled drawing of trunks->scene, fills an empty one of the user's scene. */
void unfold_trunks(const Trunks *trunks, const Scene *scene, Drawing *drawn, Drawing *drawing);

#endif
