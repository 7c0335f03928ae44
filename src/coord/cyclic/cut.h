/* Cutting the complex components open (Bachmaier et al. 2012, section 4.2.2, Algorithm 4).
 *
 * Needs:  a normalized block graph and its components.
 * Gives:  a set of inter-block edges that meets every simple ring exactly once, and the
 *         hierarchical block graph that each component is without them.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_CUT_H
#define SUGI_COORD_CYCLIC_CUT_H

#include "base/memory.h"
#include "coord/cyclic/components.h"

typedef struct {
  bool *cut_left; /* the vertex's incoming inter-block edge is removed */
  int *unrolled;  /* its level, counted on in the direction of the wind with no wrapping round */
  /* The top vertices of the blocks, component after component, each in topological order. */
  IntList tops;
} RingCut;

RingCut cut_rings(const BlockGraph *blocks, const BlockComponents *components);
void ring_cut_free(RingCut *cut);

/* The vertex's right neighbour in its hierarchical block graph, or -1. */
static inline int uncut_right(const BlockGraph *blocks, const BlockComponents *components,
                              const RingCut *cut, int vertex) {
  int right = within_component(components, blocks->right, vertex);
  return right >= 0 && !cut->cut_left[right] ? right : -1;
}

#endif
