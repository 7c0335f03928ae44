/* Avoiding cyclic dependencies (Bachmaier et al. 2012, section 6).
 *
 * Needs:  a normalized block graph.
 * Gives:  the block graph without the fewest outer segments that break every ring: those that a
 *         shortest path crosses in each component's outer segments graph (Theorem 6).
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_OUTER_SEGMENTS_H
#define SUGI_COORD_CYCLIC_OUTER_SEGMENTS_H

#include "coord/cyclic/blocks.h"

/* Returns how many segments it removed, or -1 if some ring has only inner segments. */
int break_rings(BlockGraph *blocks);

#endif
