#include "graph/isotonic.h"

/* The pools grow as a stack at the front of `items`, behind what has been read. */
int pool_adjacent_violators(Fit *items, int count) {
  int pools = 0;
  for (int i = 0; i < count; i++) {
    Fit pool = {items[i].value, items[i].weight, i};
    for (; pools > 0 && items[pools - 1].value > pool.value; pools--) {
      Fit left = items[pools - 1];
      pool.weight += left.weight;
      pool.value += (left.value - pool.value) * left.weight / pool.weight;
      pool.first = left.first;
    }
    items[pools++] = pool;
  }
  return pools;
}

void fit_rising(Fit *items, int count) {
  for (int end = count, pools = pool_adjacent_violators(items, count); pools-- > 0;) {
    Fit pool = items[pools];
    while (end > pool.first) items[--end].value = pool.value;
  }
}
