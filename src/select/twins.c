#include "select/twins.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/sort.h"

int *first_twins(const EdgeEnds *edges, bool directed, const int *kind) {
  int count = edges->edge_count, *order = ints_counting(count), *first = NEW(int, count);
  double *key = NEW(double, count);
  for (int e = 0; kind && e < count; e++) key[e] = kind[e];
  if (kind) sort_by_key(order, count, key);
  for (int e = 0; e < count; e++) {
    int tail = edges->tail[e], head = edges->head[e];
    bool turned = !directed && head < tail;
    key[e] = (double)(turned ? head : tail) * edges->node_count + (turned ? tail : head);
  }
  sort_by_key(order, count, key);
  for (int i = 0; i < count; i++) {
    int e = order[i], before = order[max_int(i - 1, 0)];
    bool is_twin = i > 0 && key[e] == key[before] && (!kind || kind[e] == kind[before]);
    first[e] = is_twin ? first[before] : e;
  }
  free(order);
  free(key);
  return first;
}

void pair_twins(const EdgeEnds *edges, int old_count, bool directed, const int *kind,
                int *partner) {
  int *first = first_twins(edges, directed, kind);
  int *waiting = ints_filled(edges->edge_count, NONE), *behind = NEW(int, old_count);
  for (int e = old_count - 1; e >= 0; e--) {
    if (partner[e] != NONE) continue;
    behind[e] = waiting[first[e]];
    waiting[first[e]] = e;
  }
  for (int e = old_count; e < edges->edge_count; e++) {
    int old = waiting[first[e]];
    if (partner[e] != NONE || old == NONE) continue;
    waiting[first[e]] = behind[old];
    partner[e] = old;
    partner[old] = e;
  }
  free(first);
  free(waiting);
  free(behind);
}
