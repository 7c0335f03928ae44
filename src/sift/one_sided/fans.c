#include "sift/one_sided/fans.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"

#include <string.h>

/* For each place on the free level, the places of its fixed neighbours. */
static Groups neighbour_places(const LevelGraph *graph, int free_level) {
  const Groups *segments = free_level ? &graph->down : &graph->up;
  const int *fixed_row = level_row(graph, !free_level);
  int *from = NEW(int, graph->segment_count), *to = NEW(int, graph->segment_count), count = 0;
  for (int place = 0; place < level_width(graph, !free_level); place++)
    for (int v = fixed_row[place], k = segments->start[v]; k < segments->start[v + 1]; k++) {
      const Segment *segment = &graph->segments[segments->items[k]];
      from[count] = graph->place[free_level ? segment->lower : segment->upper];
      to[count++] = place;
    }
  Groups places = groups_by_key(count, from, level_width(graph, free_level));
  for (int k = 0; k < count; k++) places.items[k] = to[places.items[k]];
  free(from);
  free(to);
  return places;
}

static uint64_t hash_of(const Groups *groups, int group) {
  Random mixer = {0};
  for (int k = groups->start[group]; k < groups->start[group + 1]; k++)
    mixer.state = random_next(&mixer) + (uint64_t)groups->items[k];
  return random_next(&mixer);
}

static bool are_equal(const Groups *groups, int a, int b) {
  return group_size(groups, a) == group_size(groups, b) &&
         memcmp(groups->items + groups->start[a], groups->items + groups->start[b],
                (size_t)group_size(groups, a) * sizeof(int)) == 0;
}

Fans fans_new(const LevelGraph *graph, int free_level) {
  int width = level_width(graph, free_level), slots = 2 * width + 1;
  Groups places = neighbour_places(graph, free_level);
  Fans fans = {.ends = {NEW(int, width + 1), NEW(int, graph->segment_count)}};
  int *fan_of = ints_filled(width, NONE), *table = ints_filled(slots, NONE);
  for (int node = 0; node < width; node++) {
    int degree = group_size(&places, node), slot = (int)(hash_of(&places, node) % (uint64_t)slots);
    if (degree == 0) continue;
    while (table[slot] != NONE && !are_equal(&places, table[slot], node)) slot = (slot + 1) % slots;
    if (table[slot] != NONE) {
      fan_of[node] = fan_of[table[slot]];
      continue;
    }
    table[slot] = node;
    int start = fans.ends.start[fans.count];
    memcpy(fans.ends.items + start, places.items + places.start[node],
           (size_t)degree * sizeof(int));
    fan_of[node] = fans.count++;
    fans.ends.start[fans.count] = start + degree;
  }
  fans.twins = groups_by_key(width, fan_of, fans.count);
  groups_free(&places);
  free(fan_of);
  free(table);
  return fans;
}

void fans_free(Fans *fans) {
  groups_free(&fans->ends);
  groups_free(&fans->twins);
}

int64_t fan_penalty(const Fans *fans, int u, int v) {
  bool u_is_larger = fan_degree(fans, u) > fan_degree(fans, v);
  int large = u_is_larger ? u : v, small = u_is_larger ? v : u, degree = fan_degree(fans, large);
  const int *ends = fan_ends(fans, large);
  int64_t sum = 0;
  for (int k = 0; k < fan_degree(fans, small); k++) {
    int place = fan_ends(fans, small)[k];
    sum += degree - count_below(ends, degree, place + 1) - count_below(ends, degree, place);
  }
  return (u_is_larger ? sum : -sum) * group_size(&fans->twins, u) * group_size(&fans->twins, v);
}

/* The ends of the fans of `order`, on a scale that leaves out all other places. */
static Groups local_ends(const Fans *fans, const int *order, int count, int *place_count) {
  Groups ends = {.start = NEW(int, count + 1)};
  for (int i = 0; i < count; i++) ends.start[i + 1] = ends.start[i] + fan_degree(fans, order[i]);
  int total = ends.start[count], *sorted = ints_counting(total), last = 0;
  double *place = NEW(double, total);
  for (int i = 0; i < count; i++)
    for (int k = 0; k < fan_degree(fans, order[i]); k++)
      place[ends.start[i] + k] = fan_ends(fans, order[i])[k];
  sort_by_key(sorted, total, place);
  ends.items = NEW(int, total);
  for (int k = 1; k < total; k++)
    ends.items[sorted[k]] = last += place[sorted[k]] > place[sorted[k - 1]];
  *place_count = last + 1;
  free(sorted);
  free(place);
  return ends;
}

/* For each place, the ends of fan u to its right less those to its left. */
static void fill_balance(const Groups *ends, int u, int *balance, int place_count) {
  int surplus = group_size(ends, u), place = 0;
  for (int k = ends->start[u]; k < ends->start[u + 1]; k++, surplus -= 2) {
    for (; place <= ends->items[k]; place++) balance[place] = surplus;
    balance[place - 1]--;
  }
  for (; place < place_count; place++) balance[place] = surplus;
}

int32_t *penalty_matrix(const Fans *fans, const int *order, int count) {
  int place_count;
  Groups ends = local_ends(fans, order, count, &place_count);
  int32_t *matrix = NEW(int32_t, (int64_t)count * count), *entry = matrix;
  int *balance = NEW(int, place_count), *copies = NEW(int, count), total = ends.start[count];
  int64_t *sum = NEW(int64_t, total + 1);
  for (int v = 0; v < count; v++) copies[v] = group_size(&fans->twins, order[v]);
  for (int u = 0; u < count; u++) {
    fill_balance(&ends, u, balance, place_count);
    /* One running sum over all ends spares a loop of unforeseeable length for each fan. */
    for (int k = 0; k < total; k++) sum[k + 1] = sum[k] + balance[ends.items[k]];
    for (int v = 0; v < count; v++) {
      int64_t penalty = (sum[ends.start[v + 1]] - sum[ends.start[v]]) * copies[u] * copies[v];
      *entry++ = penalty > INT32_MAX    ? INT32_MAX
                 : penalty < -INT32_MAX ? -INT32_MAX
                                        : (int32_t)penalty;
    }
  }
  groups_free(&ends);
  free(balance);
  free(copies);
  free(sum);
  return matrix;
}
