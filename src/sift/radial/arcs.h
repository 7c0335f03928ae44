/* Intra-level edges on a circle (Bachmaier et al. 2010, sections 4.2 and 4.3.1).
 *
 * Needs:  a radial level graph.
 * Gives:  the way round for each arc, and what a vertex's place costs in crossings with arcs, when
 *         long arcs (Algorithm 8) and vis-à-vis arcs (Algorithm 9) turn round as the vertex moves.
 * Costs:  O(V + H) for the vertex and for each of its arcs, by prefix sums over the row.
 */
#ifndef SUGI_SIFT_RADIAL_ARCS_H
#define SUGI_SIFT_RADIAL_ARCS_H

#include "graph/crossings.h"

/* Weights that ignore the arcs' crossings ignore their winding too. */
static inline bool arcs_count(CrossingWeights weights) { return weights.intra || weights.mixed; }

/* Sets each arc's offset: past fewer vertices, or else across fewer segments. */
void shorten_arcs(LevelGraph *graph);

/* After shorten_arcs: turns round each arc that is the longer way by `direction`, unless the crossings
 * that this adds, at `mixed_price` each, cost more than it saves at `winding_price`. */
void unwind_arcs(LevelGraph *graph, const double *direction, double winding_price,
                 double mixed_price);

typedef struct {
  const LevelGraph *graph;
  Groups by_level;
  /* These index the row without the sifted vertex. */
  int *arriving;   /* the segments from within that end before each index */
  int *low, *high; /* the ends of the other vertices' arcs */
  int *partners;   /* the other ends of its own */
  int64_t *change; /* of the cost, from each slot to the next */
} ArcSifter;

/* `slots` is above the width of every level. */
ArcSifter arc_sifter_new(const LevelGraph *graph, int slots);
void arc_sifter_free(ArcSifter *sifter);

/* Adds to each slot's cost, up to a constant, and to its length unless that is NULL. Slot s lies
 * before the s-th of the row's other vertices. Half a turn of an arc costs `winding_price`.
 * Returns the work done. */
int64_t add_arc_costs(ArcSifter *sifter, int vertex, CrossingWeights weights, double winding_price,
                      int64_t *cost, double *length);

#endif
