/* Edges that join the same nodes, within one graph or between two.
 *
 * Needs:  the edges' ends, and optionally a number for each edge that must be equal too.
 * Gives:  the first of each edge's twins, or a pairing of old edges with new ones.
 * Costs:  O(m log m).
 */
#ifndef SUGI_SELECT_TWINS_H
#define SUGI_SELECT_TWINS_H

#include <stdbool.h>

typedef struct {
  int node_count, edge_count;
  const int *tail, *head;
} EdgeEnds;

/* By edge, the lowest one with the same ends and `kind`, which may be NULL; to be freed. */
int *first_twins(const EdgeEnds *edges, bool directed, const int *kind);

/* The first `old_count` edges are old, and the others new. Pairs off twins that have no partner
 * yet, in their order. `partner` is by edge, and NONE for a single one. */
void pair_twins(const EdgeEnds *edges, int old_count, bool directed, const int *kind, int *partner);

#endif
