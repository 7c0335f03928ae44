/* A graph as distances see it: without self-loops, and with parallel edges as one. */
#ifndef SUGI_LEVEL_NEIGHBOURS_H
#define SUGI_LEVEL_NEIGHBOURS_H

#include "graph/digraph.h"

#include <stdbool.h>

/* Each node's distinct neighbours; with `directed`, only those that its edges point to. */
Groups distinct_neighbours(const Digraph *graph, bool directed);

/* A breadth-first search. `distance` must be -1 on the source's component, and is filled in there;
 * `reached` gets those nodes, nearest first. Returns how many they are. */
int reach_from(const Groups *neighbours, int source, int *distance, int *reached);

static inline void forget_distances(int *distance, const int *reached, int count) {
  for (int i = 0; i < count; i++) distance[reached[i]] = -1;
}

#endif
