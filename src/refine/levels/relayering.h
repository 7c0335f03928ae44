/* The cheapest levels for a drawing's planarization. This shifts whole regions at once, where moving
 * a few nodes at a time would have to pass through dearer drawings.
 *
 * Needs:  a connected problem that can_relayer accepts, and a drawing of it.
 * Gives:  a drawing with no more crossings, ports aside. It is mostly cheaper, but not always.
 * Costs:  one network simplex on the nodes and the crossings.
 */
#ifndef SUGI_REFINE_LEVELS_RELAYERING_H
#define SUGI_REFINE_LEVELS_RELAYERING_H

#include "base/random.h"
#include "refine/levels/problem.h"

/* Only edges bind its levels. */
bool can_relayer(const RefineProblem *problem);
LevelGraph relayered(const RefineProblem *problem, const LevelGraph *graph, Random *random);

#endif
