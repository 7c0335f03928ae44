/* Levels and an order for a sweep, with no added crossing.
 *
 * Once its sources and sinks are tied to their faces, a planarization can be drawn with any heights
 * that rise along its links. Crossings lie between levels, any number of them in one gap, so only
 * a link into a node needs a whole level.
 *
 * Needs:  a sweep of a connected DAG.
 * Gives:  the levels of least total weighted length for that drawing, and each level's order.
 * Costs:  one network simplex on the planarization.
 */
#ifndef SUGI_REFINE_SWEEP_LAYERING_H
#define SUGI_REFINE_SWEEP_LAYERING_H

#include "refine/sweep/sweep.h"

typedef struct {
  const Digraph *graph;
  const int *min_length; /* by edge, at least 1 */
  const int64_t *weight; /* by edge */
  int64_t level_weight;  /* what a level more costs */
} WeightedDag;

/* {0} is ready for use. */
typedef struct {
  Planarization plan;
  int *outgoing; /* as sweep_outgoing_edges gives it */
  int *level;    /* by node of the plan; a crossing lies between its level and the next */
  int level_count;
} Layering;

void layering_compute(Layering *layering, const WeightedDag *dag, const Sweep *sweep,
                      Random *random);
void layering_free(Layering *layering);

/* Keys that rise from left to right on each level. */
typedef struct {
  int key_count; /* all are below it */
  int *node_key;
  int *via_start, *via_key; /* edge e has those from via_start[e] on, tail to head */
} Order;

/* Fails past MAX_PLACES. */
Order layering_order(const Layering *layering, const Digraph *graph);
void order_free(Order *order);

#endif
