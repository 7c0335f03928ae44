/* The free level of a one-sided problem. A fan is a free node's edges, known by the places of their
 * fixed ends. Twins, whose edges end at the same places, are together in some best order, so they
 * make one fan. */
#ifndef SUGI_SIFT_ONE_SIDED_FANS_H
#define SUGI_SIFT_ONE_SIDED_FANS_H

#include "graph/level_graph.h"

typedef struct {
  int count;
  Groups ends;  /* of each fan, rising; never none */
  Groups twins; /* the places that its nodes have on the free level, rising */
} Fans;

/* Numbered in the order of their first nodes. Nodes without edges are in no fan. */
Fans fans_new(const LevelGraph *graph, int free_level);
void fans_free(Fans *fans);

static inline int fan_degree(const Fans *fans, int fan) { return group_size(&fans->ends, fan); }
static inline const int *fan_ends(const Fans *fans, int fan) {
  return fans->ends.items + fans->ends.start[fan];
}

/* The penalty of u before v: their crossings in that order, less those in the other. */
int64_t fan_penalty(const Fans *fans, int u, int v);

/* The penalties between the fans of `order`, row by row, cut to 31 bits; to be freed. */
int32_t *penalty_matrix(const Fans *fans, const int *order, int count);

#endif
