/* Upward planarization as a second start for refining. It is free of the first start's levels, and
 * so finds drawings that no series of small moves leads to.
 *
 * Needs:  a refined graph, and its wishes.
 * Gives:  a cheaper drawing within the bound, if it finds one. It tries only on a small connected
 *         graph whose wishes a planarization can keep.
 * Costs:  about as much as refining did.
 */
#ifndef SUGI_STAGE_REFINING_SECOND_START_H
#define SUGI_STAGE_REFINING_SECOND_START_H

#include "refine/levels/refine.h"

/* Returns whether it replaced the graph. The result has no more crossings than `most_crossings`. */
bool try_second_start(LevelGraph *graph, const RefineWishes *wishes, RefineOptions options,
                      int64_t most_crossings);

#endif
