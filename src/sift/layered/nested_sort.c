#include "sift/layered/nested_sort.h"

#include "base/heap.h"
#include "base/numbers.h"

void pairs_add(Pairs *pairs, int left, int right) {
  int_list_push(&pairs->left, left);
  int_list_push(&pairs->right, right);
}

Digraph pairs_as_digraph(const Pairs *pairs, int item_count) {
  return digraph_new(item_count, pairs->left.count, pairs->left.items, pairs->right.items);
}

void pairs_free(Pairs *pairs) {
  free(pairs->left.items);
  free(pairs->right.items);
  *pairs = (Pairs){0};
}

static bool is_nested(const Nesting *nesting) {
  return nesting->clusters && has_clusters(nesting->clusters);
}

int nesting_unit_count(const Nesting *nesting) {
  return nesting->item_count + (is_nested(nesting) ? nesting->clusters->count : 0);
}

static int unit_within(const Nesting *nesting, int outer, int item) {
  int cluster = nesting->home[item];
  if (cluster == outer) return item;
  while (nesting->clusters->parent[cluster] != outer) cluster = nesting->clusters->parent[cluster];
  return nesting->item_count + cluster;
}

static void add_lifted(const Nesting *nesting, const Pairs *pairs, Pairs *lifted) {
  for (int i = 0; i < pairs->left.count; i++) {
    int left = pairs->left.items[i], right = pairs->right.items[i];
    if (is_nested(nesting)) {
      int outer = common_cluster(nesting->clusters, nesting->home[left], nesting->home[right]);
      left = unit_within(nesting, outer, left);
      right = unit_within(nesting, outer, right);
    }
    pairs_add(lifted, left, right);
  }
}

Pairs nesting_lift(const Nesting *nesting, const Pairs *pairs) {
  Pairs lifted = {0};
  add_lifted(nesting, pairs, &lifted);
  return lifted;
}

/* The units that wait for no pair of one kind, by rank. */
typedef struct {
  int *waits_for;
  Heap ready;
} Waiting;

static void release(Waiting *waiting, int unit, const int *rank) {
  if (--waiting->waits_for[unit] == 0) heap_push(&waiting->ready, rank[unit], unit);
}

/* Kahn's method. The first `hard_count` edges are hard; the others give way when all units wait. */
static int *sort_units(const Digraph *pairs, int hard_count, const double *key) {
  int count = pairs->node_count;
  int *by_rank = ints_counting(count), *rank = NEW(int, count), *sorted = NEW(int, count);
  bool *taken = NEW(bool, count);
  sort_by_key(by_rank, count, key);
  Waiting any = {.waits_for = ints_filled(count, 1)}, hard = {.waits_for = ints_filled(count, 1)};
  for (int e = 0; e < pairs->edge_count; e++) {
    any.waits_for[pairs->head[e]]++;
    hard.waits_for[pairs->head[e]] += e < hard_count;
  }
  for (int r = 0; r < count; r++) {
    rank[by_rank[r]] = r;
    release(&any, by_rank[r], rank);
    release(&hard, by_rank[r], rank);
  }
  for (int done = 0; done < count && hard.ready.count > 0;) {
    int unit = heap_pop(any.ready.count > 0 ? &any.ready : &hard.ready).item;
    if (taken[unit]) continue;
    taken[unit] = true;
    sorted[done++] = unit;
    for (int k = pairs->out.start[unit]; k < pairs->out.start[unit + 1]; k++) {
      int e = pairs->out.items[k];
      release(&any, pairs->head[e], rank);
      if (e < hard_count) release(&hard, pairs->head[e], rank);
    }
  }
  free(any.waits_for);
  free(any.ready.entries);
  free(hard.waits_for);
  free(hard.ready.entries);
  free(by_rank);
  free(rank);
  free(taken);
  return sorted;
}

static int unit_parent(const Nesting *nesting, int unit) {
  int items = nesting->item_count;
  return items + (unit < items ? nesting->home[unit] : nesting->clusters->parent[unit - items]);
}

/* Fills in each unit's number of items and their mean key. */
static void weigh_units(const Nesting *nesting, const double *key, int *size, double *mean) {
  int items = nesting->item_count, units = nesting_unit_count(nesting);
  for (int i = 0; i < units - 1; i++) {
    int unit = i < items ? i : units - 1 - (i - items), parent = unit_parent(nesting, unit);
    if (unit < items) {
      size[unit] = 1;
      mean[unit] = key[unit];
    }
    size[parent] += size[unit];
    mean[parent] += mean[unit];
    mean[unit] /= max_int(size[unit], 1);
  }
}

/* Only the order among siblings counts in `sorted`. */
static int *flatten(const Nesting *nesting, const int *sorted, const int *size) {
  int items = nesting->item_count, units = nesting_unit_count(nesting);
  int *offset = NEW(int, units), *filled = NEW(int, units), *order = NEW(int, items);
  for (int i = 0; i < units; i++) {
    if (sorted[i] == items) continue;
    int parent = unit_parent(nesting, sorted[i]);
    offset[sorted[i]] = filled[parent];
    filled[parent] += size[sorted[i]];
  }
  for (int unit = items + 1; unit < units; unit++)
    offset[unit] += offset[unit_parent(nesting, unit)];
  for (int item = 0; item < items; item++)
    order[offset[item] + offset[unit_parent(nesting, item)]] = item;
  free(offset);
  free(filled);
  return order;
}

static int *sort_nested_units(const Nesting *nesting, const Digraph *pairs, int hard_count,
                              const double *key) {
  int *size = NEW(int, pairs->node_count);
  double *mean = NEW(double, pairs->node_count);
  weigh_units(nesting, key, size, mean);
  int *sorted = sort_units(pairs, hard_count, mean), *order = flatten(nesting, sorted, size);
  free(sorted);
  free(size);
  free(mean);
  return order;
}

int *nested_sort(const Nesting *nesting, const double *key, const Pairs *hard, const Pairs *soft) {
  Pairs lifted = nesting_lift(nesting, hard);
  add_lifted(nesting, soft, &lifted);
  Digraph pairs = pairs_as_digraph(&lifted, nesting_unit_count(nesting));
  pairs_free(&lifted);
  int *order = is_nested(nesting) ? sort_nested_units(nesting, &pairs, hard->left.count, key)
                                  : sort_units(&pairs, hard->left.count, key);
  digraph_free(&pairs);
  return order;
}
