/* Splitting an embedded block at its separation pairs.
 *
 * Two faces that share two nodes are cut through there, and each part gets a virtual edge for the
 * other. What is left are the skeletons: triangles, bonds of three edges and triconnected graphs.
 * Each has one embedding and its mirror image, and the virtual edges join them into a tree.
 *
 * Needs:  a planar rotation system of a biconnected DAG, with room for three times its darts.
 * Gives:  the skeletons, in the same rotation system; and their join, once some are mirrored.
 * Costs:  quadratic time at worst; a face costs the degrees of its nodes.
 */
#ifndef SUGI_UPWARD_PLANARITY_SKELETONS_H
#define SUGI_UPWARD_PLANARITY_SKELETONS_H

#include "upward/planarity/rotation.h"

typedef struct {
  RotationSystem *rotation;
  int real_darts; /* the virtual darts follow, four for each cut */
  int *node_of;   /* by dart, with the same room as the rotation */
} Skeletons;

/* A virtual edge runs from the lower to the higher `height`, a topological numbering. */
void skeletons_split(Arena *arena, Skeletons *skeletons, const int *height);
void skeletons_join(Skeletons *skeletons);

/* The virtual dart at the same node in the neighbouring skeleton. */
static inline int counterpart(const Skeletons *skeletons, int dart) {
  return skeletons->real_darts + ((dart - skeletons->real_darts) ^ 2);
}

#endif
