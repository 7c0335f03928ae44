/* Cyclic coordinate assignment (Bachmaier et al. 2012, Algorithms 1 and 8).
 *
 * Needs:  an ordered cyclic level graph, and the least distance between neighbours on a level.
 * Gives:  the x of the intermediate drawing. Order and distances are kept, and the inner segments
 *         of an edge lie on one line unless they cross other inner segments.
 * Costs:  linear time after the aligner's conflicts. The blocks depend on the order alone, so a
 *         plan is made once and then placed for any gaps.
 */
#ifndef SUGI_COORD_CYCLIC_COORDINATES_H
#define SUGI_COORD_CYCLIC_COORDINATES_H

#include "coord/alignment.h"

typedef struct {
  bool one_run; /* the balanced run of section 4.3 in place of the mean of four */
  bool uniform; /* one steepness for all skewed components of a run (Corollary 2) */
  bool upright; /* break the rings and skew nothing (section 6) */
} CyclicOptions;

typedef struct CyclicPlan CyclicPlan;

/* NULL if `upright` is asked for and the inner segments alone form a ring. */
CyclicPlan *cyclic_plan_new(const Aligner *aligner, CyclicOptions options);
void cyclic_plan_free(CyclicPlan *plan);

/* gap[v] is the least distance from v to the next vertex on its level. The least x is 0. slant[v]
 * is how far the block of v moves to the right from one level to the next. */
void cyclic_coordinates(const CyclicPlan *plan, const double *gap, double *x, double *slant);

#endif
