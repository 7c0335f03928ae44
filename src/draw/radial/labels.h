/* Rings for the labels of edges between levels.
 *
 * Needs:  an ordered radial level graph, with an angle for each vertex.
 * Gives:  the same graph with one more level in each gap where an edge has its label. There the
 *         edges are in the order of their segments' middles, which keeps every crossing count.
 * Costs:  O(m log m).
 */
#ifndef SUGI_DRAW_RADIAL_LABELS_H
#define SUGI_DRAW_RADIAL_LABELS_H

#include "graph/level_graph.h"
#include "scene/scene.h"

typedef struct {
  LevelGraph graph;
  int *ring_of_level; /* where each level has gone */
  int *label_via;     /* by edge: the via beside which its label stands, or -1 */
} LabelRings;

LabelRings label_rings_new(const LevelGraph *graph, const Scene *scene, const double *angle);
void label_rings_free(LabelRings *rings);

#endif
