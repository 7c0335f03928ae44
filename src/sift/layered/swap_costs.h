/* The change in crossings of every sifting swap of one block, all at once. It stands for
 * Algorithms 3 to 7 of Bachmaier et al. 2010, without their sorted lists.
 *
 * When the block passes the near end of a segment, that segment starts to cross each of the
 * block's own whose far end lies left of its far end, and stops crossing those to the right. This
 * depends on no other swap, so each segment and arc adds its share on its own, in any order.
 *
 * Needs:  an arrangement, and the scope of the move.
 * Gives:  `change` over the scope's ranks, weighted and in units of 1/CROSSING_UNIT.
 * Costs:  linear in the scope.
 */
#ifndef SUGI_SIFT_LAYERED_SWAP_COSTS_H
#define SUGI_SIFT_LAYERED_SWAP_COSTS_H

#include "sift/layered/arrangement.h"

/* Leaves room for noise below one crossing. */
enum { CROSSING_UNIT = 64 };

void find_swap_costs(Arrangement *arrangement, const Scope *scope, int block);
/* The same, on top of what `change` holds. */
void add_swap_costs(Arrangement *arrangement, const Scope *scope, int block);

/* For the `moving` blocks as if they stood side by side. This is an estimate: it leaves out what
 * their own edges do to one another. Over all levels only. */
void find_group_swap_costs(Arrangement *arrangement, const int *blocks, int count);

static inline int sign_of(int value) { return (value > 0) - (value < 0); }

#endif
