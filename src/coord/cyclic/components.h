/* The strongly connected components of a block graph (Bachmaier et al. 2012, section 4.2).
 *
 * Needs:  a normalized block graph.
 * Gives:  its components from left to right. A simple one is a single block and has wind 0; the
 *         rings of a complex one all wind once round, downwards (+1) or upwards (-1).
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_COMPONENTS_H
#define SUGI_COORD_CYCLIC_COMPONENTS_H

#include "coord/cyclic/blocks.h"

typedef struct {
  int count;
  int *of_vertex;
  Groups vertices;
  int *wind;
} BlockComponents;

BlockComponents block_components_new(const BlockGraph *blocks);
void block_components_free(BlockComponents *components);

/* `neighbours[vertex]` if that is in the same component, else -1. */
static inline int within_component(const BlockComponents *components, const int *neighbours,
                                   int vertex) {
  int other = neighbours[vertex];
  return other >= 0 && components->of_vertex[other] == components->of_vertex[vertex] ? other : -1;
}

#endif
