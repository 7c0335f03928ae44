/* The exact width of the widest ring.
 *
 * Algorithm 5 takes the distance across a cut edge for the width of a ring through it. Now and then
 * that is too much, because other rings have drawn the two ends apart; the drawing is then valid
 * but skewed more than it must be. So the figure is checked against a true ring, and if they differ
 * Bellman-Ford sweeps look for the least width at which no ring pushes itself further.
 *
 * Needs:  the result of Algorithm 5.
 * Gives:  exact widths, and an x that fits them. A component that has not settled after a fixed
 *         number of sweeps keeps what it had.
 * Costs:  linear time.
 */
#ifndef SUGI_COORD_CYCLIC_WIDEST_RING_H
#define SUGI_COORD_CYCLIC_WIDEST_RING_H

#include "coord/cyclic/compaction.h"

void narrow_to_widest_rings(const Compaction *compaction);

#endif
