/* Isotonic regression, by pooling adjacent violators: the rising sequence that is nearest to the
 * given values in weighted least squares. Linear time. */
#ifndef SUGI_GRAPH_ISOTONIC_H
#define SUGI_GRAPH_ISOTONIC_H

typedef struct {
  double value, weight; /* the weight is positive */
  int first;            /* of a pool: its first item */
} Fit;

/* Replaces the first items by the pools, each a run with one fit. Returns how many there are. */
int pool_adjacent_violators(Fit *items, int count);
/* Replaces each value by its fit. The weights are lost. */
void fit_rising(Fit *items, int count);

#endif
