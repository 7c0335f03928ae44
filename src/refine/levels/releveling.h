/* Putting a graph on other levels. Adding or dropping levels with no node adds no crossing.
 *
 * Needs:  an ordered level graph of a problem's digraph.
 * Gives:  a new one, whose other levels keep their orders.
 * Costs:  O(n log n) in its vertices.
 */
#ifndef SUGI_REFINE_LEVELS_RELEVELING_H
#define SUGI_REFINE_LEVELS_RELEVELING_H

#include "base/random.h"
#include "refine/levels/problem.h"

/* The same edges on other levels, with its rows still to be sorted. */
LevelGraph graph_on_levels(const LevelGraph *graph, const int *level);
/* Takes over the levels and the order of `other`, and keeps its own ports and clusters. */
void replace_rows(LevelGraph *graph, LevelGraph other);

/* Keeps as many as the least lengths need. */
LevelGraph without_empty_levels(const RefineProblem *problem, const LevelGraph *graph);
/* At random, also before the first level and after the last. */
LevelGraph with_empty_levels(const RefineProblem *problem, const LevelGraph *graph, int count,
                             Random *random);

#endif
