/* A growing list of arcs, each asking for level[head] - level[tail] >= min_length. {0} is empty. */
#ifndef SUGI_GRAPH_CONSTRAINTS_H
#define SUGI_GRAPH_CONSTRAINTS_H

#include <stdint.h>

typedef struct {
  int count, capacity;
  int *tail, *head, *min_length;
  int64_t *weight;
} Constraints;

void constraints_add(Constraints *arcs, int tail, int head, int min_length, int64_t weight);
void constraints_free(Constraints *arcs);
/* By node, as strong_components numbers them; to be freed. */
int *constraints_strong_components(const Constraints *arcs, int node_count);

#endif
