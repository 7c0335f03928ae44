/* Lifting a group of nodes out of a drawing, and putting it back where it costs least.
 *
 * From each placed neighbour of a node, the cheapest ways to all gaps of the nearby levels add up to
 * a table of what the node costs there. A table passes along an edge of the group in the same way,
 * so each node is put back with its whole subtree in view. The tables leave out what the group's
 * edges do to one another; the exact cost decides whether the move stands.
 *
 * Needs:  a drawing that obeys the rules, and a ranking of its clusters.
 * Gives:  one that obeys them too, and costs at most the slack more.
 * Costs:  for each edge of the group, linear time in the rows of the window.
 */
#ifndef SUGI_REFINE_LEVELS_MOVE_H
#define SUGI_REFINE_LEVELS_MOVE_H

#include "refine/levels/cost.h"
#include "refine/levels/groups.h"

/* A cost for each gap of some consecutive levels. */
typedef struct {
  int first, last;
  GapCost *values;
} GapTable;

/* An edge on its way from its loose end to the node that is being put back. */
typedef struct {
  int edge;
  Travel heading;
  GapTable ways; /* once traced, the first value of each row is the gap that it takes there */
} PendingEdge;

/* Ready for use when zeroed, but for the first five. */
typedef struct {
  Appraiser appraiser;
  Random *random;
  const int *cluster_rank;
  Cost crossing_room; /* by how much crossings may yet rise to pay for the rest, slack aside */
  bool trusts_tables; /* to save the exact cost; only for single nodes of a plain problem */
  IntList row_start;  /* in a table of all open levels */
  Cost *level_costs;
  int level_capacity;
  GapCost *pool;
  int pool_used, pool_capacity;
  PendingEdge *pending;
  int pending_count, pending_capacity;
} Mover;

/* A node moves `reach` levels at most, to a gap that may cost `slack` more than the best. */
void move_group(Mover *mover, const MovingGroup *group, int reach, Cost slack);
void mover_free(Mover *mover);

#endif
