/* A rough idea of where the picture will want each vertex, to tell short edges from detours.
 *
 * Needs:  an ordered level graph.
 * Gives:  for a node the mean x of its neighbours, and for a via the x on the straight line between
 *         the ends of its edge. The x come from pulling each level towards its neighbours a few
 *         times, with nodes one unit wide.
 * Costs:  linear time.
 */
#ifndef SUGI_SIFT_LAYERED_TARGETS_H
#define SUGI_SIFT_LAYERED_TARGETS_H

#include "graph/level_graph.h"

void find_targets(const LevelGraph *graph, double *target);

#endif
