#include "graph/isotonic.h"

/* The pools grow as a stack at the front of `items`, behind what has been read. */
void fit_rising(Fit *items, int count) {
  int pools = 0;
  for (int i = 0; i < count; i++) {
    Fit pool = {items[i].value, items[i].weight, i};
    for (; pools > 0 && items[pools - 1].value > pool.value; pools--) {
      Fit left = items[pools - 1];
      double weight = left.weight + pool.weight;
      pool =
          (Fit){left.value + (pool.value - left.value) * pool.weight / weight, weight, left.first};
    }
    items[pools++] = pool;
  }
  for (int end = count; pools-- > 0;) {
    Fit pool = items[pools];
    while (end > pool.first) items[--end].value = pool.value;
  }
}
