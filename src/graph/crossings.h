/* Counting the crossings of an ordered level graph (Bachmaier et al. 2010, sections 3 and 4.1).
 *
 * Needs:  a level graph of any style; offsets, ports and sides are honoured.
 * Gives:  the crossings between segments, between arcs, and between an arc and a segment.
 * Costs:  O(m log m).
 */
#ifndef SUGI_GRAPH_CROSSINGS_H
#define SUGI_GRAPH_CROSSINGS_H

#include "graph/level_graph.h"

typedef struct {
  int64_t inter, intra, mixed;
} Crossings;

/* --weights: what one crossing of each kind costs a search. */
typedef struct {
  int inter, intra, mixed;
} CrossingWeights;

enum { MAX_CROSSING_WEIGHT = 1000 };
#define EQUAL_WEIGHTS ((CrossingWeights){1, 1, 1})

Crossings count_crossings(const LevelGraph *graph);
/* Between the segments that leave `level` for the next one. */
int64_t count_gap_crossings(const LevelGraph *graph, int level);
/* Between the arcs on one side. Only the circular style has any outside. */
int64_t count_arc_crossings(const LevelGraph *graph, bool outside);
/* By edge, to be freed. They add up to twice the total. */
int64_t *count_crossings_by_edge(const LevelGraph *graph);

static inline int64_t total_crossings(Crossings crossings) {
  return crossings.inter + crossings.intra + crossings.mixed;
}
static inline int64_t weighted_crossings(Crossings crossings, CrossingWeights weights) {
  return crossings.inter * weights.inter + crossings.intra * weights.intra +
         crossings.mixed * weights.mixed;
}

#endif
