/* A layered drawing as one more run to refine, for pieces too large to planarize well.
 *
 * Needs:  an ordered level graph of the whole input, with no edge inside a level.
 * Gives:  a piece's part of it as a sweep with the same crossings.
 * Costs:  sorting the piece's vertices, and constant time for each crossing.
 */
#ifndef SUGI_REFINE_SWEEP_LAYERED_START_H
#define SUGI_REFINE_SWEEP_LAYERED_START_H

#include "graph/level_graph.h"
#include "refine/sweep/pieces.h"

typedef struct {
  const LevelGraph *layered;
  const int *node, *edge; /* the numbers in `layered` of those in pieces->graph */
  const Pieces *pieces;
} LayeredStart;

/* Returns false, and no sweep, if there would be more crossings than `most`. */
bool sweep_from_layered(const LayeredStart *start, const Piece *piece, int64_t most, Sweep *sweep);

#endif
