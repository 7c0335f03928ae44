/* Counts with logarithmic prefix sums. `tree` is size + 1 zeroed ints. */
#ifndef SUGI_GRAPH_FENWICK_H
#define SUGI_GRAPH_FENWICK_H

static inline void fenwick_add(int *tree, int size, int index, int amount) {
  for (index++; index <= size; index += index & -index) tree[index] += amount;
}

/* The sum over the indices below `end`. */
static inline int fenwick_below(const int *tree, int end) {
  int sum = 0;
  for (; end > 0; end &= end - 1) sum += tree[end];
  return sum;
}

#endif
