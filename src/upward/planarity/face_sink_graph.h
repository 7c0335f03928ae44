/* Upward planarity of one embedding (Bertolazzi et al. 1998, the face-sink graph).
 *
 * In an upward drawing every sink has one large angle, every inner face one small angle between
 * two incoming edges, its top, and the outer face none. Starting from the outer face and the faces
 * whose top is no sink, these rules leave no choice.
 *
 * Needs:  a planar rotation system of a single-source DAG in which each node's incoming edges are
 *         consecutive, and an angle at the source as the outer face.
 * Gives:  whether it can be drawn upward, and then the large angle of each sink.
 * Costs:  linear time.
 */
#ifndef SUGI_UPWARD_PLANARITY_FACE_SINK_GRAPH_H
#define SUGI_UPWARD_PLANARITY_FACE_SINK_GRAPH_H

#include "upward/planarity/rotation.h"

/* By dart, whether it is a sink's large angle; NULL if there is no upward drawing. */
const bool *large_angles(Arena *arena, const RotationSystem *rotation, int outer);

#endif
