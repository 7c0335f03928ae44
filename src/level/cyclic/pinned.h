/* A cyclic leveling that keeps pinned levels.
 *
 * Needs:  any digraph, and a level for at least one node.
 * Gives:  those levels, but for new ones put in where a path of free nodes has too few between two
 *         pinned ones. Free nodes go where their edges are short.
 * Costs:  a bounded number of sweeps, each of which tries a few levels for each free node.
 */
#ifndef SUGI_LEVEL_CYCLIC_PINNED_H
#define SUGI_LEVEL_CYCLIC_PINNED_H

#include "graph/digraph.h"

#include <stdbool.h>

typedef struct {
  const int *level;    /* by node; -1 for a free one */
  const int *shortcut; /* by edge: 1, 0, or -1 for a free one */
  int level_count;     /* pins beyond it wrap round */
  bool may_grow;
  bool has_start; /* `level` comes in as a leveling without pins, which is turned to fit them */
} CyclicPins;

/* `shortcut` is NULL when every edge must run forwards. Returns the number of levels. */
int pinned_cyclic_levels(const Digraph *graph, CyclicPins pins, int *level, bool *shortcut);

#endif
