/* Stable sorting of indices by their keys, which qsort does not promise. */
#ifndef SUGI_BASE_SORT_H
#define SUGI_BASE_SORT_H

/* Sorts items by key[item], rising; equal keys keep their order. O(count log count). */
void sort_by_key(int *items, int count, const double *key);

/* How many of the rising values are below `value`. */
static inline int count_below(const int *sorted, int count, int value) {
  const int *from = sorted;
  for (; count > 1; count -= count / 2) from += (from[count / 2 - 1] < value) * (count / 2);
  return (int)(from - sorted) + (count == 1 && *from < value);
}

/* Items 0 to count-1 grouped by key: group k is items[start[k]] to items[start[k+1]-1], rising. */
typedef struct {
  int *start, *items;
} Groups;

/* Keys are below group_count; an item with a negative key is left out. Linear time. */
Groups groups_by_key(int count, const int *key, int group_count);
void groups_free(Groups *groups);

static inline int group_size(const Groups *groups, int group) {
  return groups->start[group + 1] - groups->start[group];
}

#endif
