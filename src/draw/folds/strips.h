/* Cutting a layered graph into strips, each of which can be drawn as a graph of its own. A cut edge
 * ends in both strips at a stub, a node of no size on a level of its own, which it meets along the
 * flow.
 *
 * Needs:  an ordered graph with a level of vias at each cut, through which no cluster passes.
 * Gives:  the strips, with the crossings of the whole. After a turn the flow and the order of the
 *         levels' vertices are both reversed.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_FOLDS_STRIPS_H
#define SUGI_DRAW_FOLDS_STRIPS_H

#include "graph/fold.h"
#include "graph/level_graph.h"
#include "scene/drawing.h"

enum { STRIP_START, STRIP_END };

typedef struct {
  Scene scene; /* its own nodes, then the stubs; it borrows their outlines */
  LevelGraph graph;
  IntList nodes, edges, clusters; /* the number of each in the whole */
  /* By STRIP_START and STRIP_END, from the left of the whole: the ends at stubs, as 2 * edge + End. */
  IntList stubs[2];
  int way; /* 1 if it runs as the whole does, else -1 */
  Drawing drawing;
} Strip;

/* `folds` is by level, and marks the levels of vias. Each drawing is left empty. */
Strip *cut_into_strips(const Scene *scene, const LevelGraph *graph, const Fold *folds, int *count);
void strip_free(Strip *strip);

#endif
