/* A topological sort that keeps the items of each cluster together.
 *
 * Needs:  items with keys and, if there are clusters, the innermost cluster of each; `hard` pairs
 *         that have no cycle once they are lifted.
 * Gives:  an order that keeps every hard pair, the soft pairs unless they close a cycle, and
 *         otherwise rises by key. A cluster's key is the mean of its items' keys.
 * Costs:  O(n log n), and the depth of the clusters for each pair.
 */
#ifndef SUGI_SIFT_LAYERED_NESTED_SORT_H
#define SUGI_SIFT_LAYERED_NESTED_SORT_H

#include "base/memory.h"
#include "graph/clusters.h"
#include "graph/digraph.h"

/* left.items[i] is to stand before right.items[i]. {0} is empty. */
typedef struct {
  IntList left, right;
} Pairs;

void pairs_add(Pairs *pairs, int left, int right);
Digraph pairs_as_digraph(const Pairs *pairs, int item_count);
void pairs_free(Pairs *pairs);

/* Its units are the items, and then cluster c as unit item_count + c. */
typedef struct {
  int item_count;
  const Clusters *clusters; /* NULL for none */
  const int *home;          /* of each item; unused without clusters */
} Nesting;

int nesting_unit_count(const Nesting *nesting);
/* Each pair as the two sibling units that hold its items. */
Pairs nesting_lift(const Nesting *nesting, const Pairs *pairs);

/* The items in order, to be freed. */
int *nested_sort(const Nesting *nesting, const double *key, const Pairs *hard, const Pairs *soft);

#endif
