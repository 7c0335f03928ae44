/* Joining the vias of long edges that are bound for one node.
 *
 * Needs:  ordered rows, and each edge's twin.
 * Gives:  sets of vias that are neighbours in their row, so that joining them adds no crossing. Edges
 *         that have joined stay joined up to their common node. So an edge may leave one trunk and
 *         then enter another, but no trunk parts again, and every way along the flow is an edge.
 * Costs:  linear time.
 */
#ifndef SUGI_DRAW_TRUNKS_JUNCTIONS_H
#define SUGI_DRAW_TRUNKS_JUNCTIONS_H

#include "graph/row_graph.h"
#include "scene/scene.h"

typedef struct {
  int *leader; /* by vertex: the leftmost of its set; -1 for the vias of an edge that has a twin */
  int *
      trunk_way; /* by leader: 1 or -1 if the set is a junction with its trunk on that side, else 0 */
} Junctions;

Junctions find_junctions(const Scene *scene, const RowGraph *rows, const int *twin);
void junctions_free(Junctions *junctions);

#endif
