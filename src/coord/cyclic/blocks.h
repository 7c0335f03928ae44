/* The cyclic block graph (Bachmaier et al. 2012, section 4.1, Algorithms 2 and 3).
 *
 * Needs:  an ordered cyclic level graph.
 * Gives:  a plane grid of intra-block edges (up, down) and inter-block edges (left, right). Once
 *         normalized, each block is a path that meets a level at most once.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_BLOCKS_H
#define SUGI_COORD_CYCLIC_BLOCKS_H

#include "coord/alignment.h"

/* The balanced run of section 4.3 aligns downwards, from the middle of each level outwards. */
typedef enum { RUN_UP_LEFT, RUN_UP_RIGHT, RUN_DOWN_LEFT, RUN_DOWN_RIGHT, RUN_BALANCED } CyclicRun;

static inline bool run_is_mirrored(CyclicRun run) {
  return run == RUN_UP_RIGHT || run == RUN_DOWN_RIGHT;
}

/* Each array gives a vertex's neighbour, or -1. In a run to the right, left and right are swapped,
 * so that all later steps know only the run to the left. */
typedef struct {
  const LevelGraph *graph;
  int *up, *down, *left, *right;
} BlockGraph;

BlockGraph block_graph_new(const Aligner *aligner, CyclicRun run);
void block_graph_free(BlockGraph *blocks);

/* Opens closed blocks and splits spirals, at outer segments only. */
void normalize_blocks(BlockGraph *blocks);

/* The same arrays, with up and down swapped if `wind` is negative: rings then wind downwards. */
static inline BlockGraph wound_downwards(BlockGraph blocks, int wind) {
  if (wind >= 0) return blocks;
  return (BlockGraph){blocks.graph, blocks.down, blocks.up, blocks.left, blocks.right};
}

/* Whether the intra-block edge above `vertex`, which must have one, is an outer segment. */
static inline bool outer_above(const BlockGraph *blocks, int vertex) {
  return !is_via(blocks->graph, vertex) || !is_via(blocks->graph, blocks->up[vertex]);
}

static inline void split_block_above(BlockGraph *blocks, int vertex) {
  blocks->down[blocks->up[vertex]] = -1;
  blocks->up[vertex] = -1;
}

#endif
