/* Planarity by the left-right criterion (de Fraysseix and Rosenstiehl; Brandes 2009).
 *
 * Needs:  a connected multigraph with an edge and no self-loop, as the node of each dart.
 * Gives:  whether it is planar, and then a planar rotation system.
 * Costs:  linear time, and no recursion.
 */
#ifndef SUGI_UPWARD_PLANARITY_PLANAR_EMBEDDING_H
#define SUGI_UPWARD_PLANARITY_PLANAR_EMBEDDING_H

#include "upward/planarity/rotation.h"

/* `rotation` comes with its darts counted and its arrays allocated. */
bool planar_embedding(Arena *arena, int node_count, const int *node_of, RotationSystem *rotation);

#endif
