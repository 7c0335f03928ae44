#include "base/sort.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum { INSERTION_RUN = 16 };

static void insertion_sort(int *items, int count, const double *key) {
  for (int i = 1; i < count; i++) {
    int item = items[i], j = i;
    for (; j > 0 && key[items[j - 1]] > key[item]; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}

static void merge(int *items, int middle, int count, const double *key, int *left) {
  if (key[items[middle - 1]] <= key[items[middle]]) return;
  memcpy(left, items, (size_t)middle * sizeof *items);
  for (int i = 0, j = middle, out = 0; i < middle;)
    items[out++] = j < count && key[items[j]] < key[left[i]] ? items[j++] : left[i++];
}

void sort_by_key(int *items, int count, const double *key) {
  for (int at = 0; at < count; at += INSERTION_RUN)
    insertion_sort(items + at, min_int(INSERTION_RUN, count - at), key);
  if (count <= INSERTION_RUN) return;
  int *left = RESIZE(int, NULL, count);
  for (int run = INSERTION_RUN; run < count; run *= 2)
    for (int at = 0; at + run < count; at += 2 * run)
      merge(items + at, run, min_int(2 * run, count - at), key, left);
  free(left);
}

Groups groups_by_key(int count, const int *key, int group_count) {
  Groups groups = {.start = NEW(int, group_count + 2)};
  for (int i = 0; i < count; i++)
    if (key[i] >= 0) groups.start[key[i] + 2]++;
  for (int k = 0; k < group_count; k++) groups.start[k + 2] += groups.start[k + 1];
  groups.items = NEW(int, groups.start[group_count + 1]);
  for (int i = 0; i < count; i++)
    if (key[i] >= 0) groups.items[groups.start[key[i] + 1]++] = i;
  return groups;
}

void groups_free(Groups *groups) {
  free(groups->start);
  free(groups->items);
  *groups = (Groups){0};
}
