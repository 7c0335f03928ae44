/* Compacting and skewing (Bachmaier et al. 2012, sections 4.2.3 to 4.2.5, Algorithms 5 to 7).
 *
 * Needs:  a block graph with its rings cut, and gap[v], the least distance from v to its right
 *         neighbour in the block graph. The paper has 1 for every gap.
 * Gives:  a slope aligned drawing: the blocks of a component are parallel straight lines.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_COMPACTION_H
#define SUGI_COORD_CYCLIC_COMPACTION_H

#include "coord/cyclic/cut.h"

typedef struct {
  const BlockGraph *blocks;
  const BlockComponents *components;
  const RingCut *cut;
  const double *gap;
  double *x;     /* of each vertex */
  double *width; /* by component: at least that of its widest ring; 0 for a simple one */
} Compaction;

/* Each component by itself, with upright blocks. Sets x and width. */
void compact_blocks(const Compaction *compaction);
/* Stretches every complex component to the width of the widest (Corollary 2). */
void equalize_widths(const Compaction *compaction);
/* Shears each component so that its rings close. */
void skew_components(const Compaction *compaction);
/* Moves the components together. */
void compact_components(const Compaction *compaction);

#endif
