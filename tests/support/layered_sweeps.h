/* A layered drawing as a sweep, to test sweeps on drawings that no planarization made.
 *
 * Needs:  an ordered level graph of the whole input, with no edge inside a level.
 * Gives:  a piece's part of it as a sweep with the same crossings.
 * Costs:  sorting the piece's vertices, and constant time for each crossing.
 */
#ifndef SUGI_SUPPORT_LAYERED_SWEEPS_H
#define SUGI_SUPPORT_LAYERED_SWEEPS_H

#include "graph/level_graph.h"
#include "refine/sweep/pieces.h"

typedef struct {
  const LevelGraph *layered;
  const int *node, *edge; /* the numbers in `layered` of those in pieces->graph */
  const Pieces *pieces;
} LayeredStart;

void sweep_from_layered(const LayeredStart *start, const Piece *piece, Sweep *sweep);

#endif
