/* A low drawing with short edges, among those with no more crossings.
 *
 * The levels that a drawing needs depend on choices that cost no crossing: which face holds a leaf,
 * or where along a path its nodes lie. So a round moves each node, on the levels at hand, to the
 * place with the fewest crossings that suits its edges best, and then computes the levels anew.
 *
 * With heat and empty levels to move to, this also serves as the search of a large graph, which
 * moves that ignore levels would make many times as tall.
 *
 * Needs:  a sweep of a connected DAG, which it uses up.
 * Gives:  the best layering seen, which has no more crossings.
 * Costs:  one layering, and what the schedule allows.
 */
#ifndef SUGI_REFINE_SWEEP_COMPACTION_H
#define SUGI_REFINE_SWEEP_COMPACTION_H

#include "refine/sweep/layering.h"
#include "refine/sweep/schedule.h"

/* With a `level_limit` it anneals, and grows to that many levels at most; with 0 it only compacts.
 * Returns false if it had no time to settle. */
bool anneal_on_levels(const WeightedDag *dag, Sweep *sweep, MoveSchedule schedule, int level_limit,
                      Layering *best);

#endif
