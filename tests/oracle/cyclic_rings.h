/* Rings and cyclic levelings by trying everything. For a few dozen vertices at most. */
#ifndef SUGI_TESTS_CYCLIC_RINGS_H
#define SUGI_TESTS_CYCLIC_RINGS_H

#include "coord/cyclic/blocks.h"

typedef struct {
  const int *vertices; /* in the ring's order */
  int count;
  int descent; /* intra-block edges taken downwards, less those taken upwards */
} Ring;

/* Calls `visit` once for each simple ring (Definition 2). */
void for_each_ring(const BlockGraph *blocks, void (*visit)(const Ring *ring, void *context),
                   void *context);

/* The fewest outer segments without which no ring is left, or -1 if no set will do. */
int fewest_ring_breakers(const BlockGraph *blocks);

/* The least total span, less one for each edge, over all levelings. */
int least_cyclic_slack(const Digraph *graph, int level_count);

#endif
