/* Splitting a level graph into parts that can be ordered apart and set side by side.
 *
 * Needs:  a layered or cyclic graph in its input order, and its rules.
 * Gives:  the connected components, but joined where they share a cluster or a fixed level
 *         interleaves them. They come left to right: as the fixed levels demand, then as the input
 *         order has them, then as they were written.
 * Costs:  O(n log n).
 */
#ifndef SUGI_SIFT_LAYERED_PARTS_H
#define SUGI_SIFT_LAYERED_PARTS_H

#include "sift/layered/rules.h"
#include "sift/layered/visible.h"

typedef struct {
  LevelGraph graph; /* of its own: no level is empty, and the numbers keep their order */
  Rules rules;
  CrossingWeights weights;
  LevelGraph *visible; /* NULL unless some edge is invisible */
  int *origin;         /* each vertex in the whole graph */
  bool *placed;        /* as in SiftOptions */
  bool *frozen;        /* by level: the rules leave it one order */
  int *written; /* of each vertex: the place on its level that it would take if nothing crossed */
} Part;

/* Each part's rows are in the input order; `written` is zeroed. */
Part *parts_new(const LevelGraph *graph, const Rules *rules, const SiftOptions *options,
                const bool *invisible, int *count);
/* Sets the parts' rows side by side in the graph, and frees the parts. */
void parts_join(Part *parts, int count, LevelGraph *graph);

/* A copy with an order of its own, which shares all else. */
Part part_fork(const Part *part);
void part_free_fork(Part *fork);

static inline int64_t part_cost(const Part *part) {
  return cost_with_bonus(&part->graph, part->visible, part->weights, VISIBLE_BONUS);
}

#endif
