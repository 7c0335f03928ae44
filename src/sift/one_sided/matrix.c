#include "sift/one_sided/matrix.h"

#include "base/memory.h"
#include "base/sort.h"
#include "sift/one_sided/annealing.h"

#include <string.h>

enum { MAX_EXACT = 12 };

/* A depth-first search along negative penalties, or with sign -1 along positive ones. It takes the
 * items that it reaches from `unseen`, and adds them to `finished` as it leaves them. */
static void search_from(const Penalties *penalties, int sign, int start, bool *unseen, int *next,
                        int *stack, IntList *finished) {
  int depth = 0;
  stack[depth++] = start;
  unseen[start] = false;
  next[start] = penalties->count;
  while (depth > 0) {
    int u = stack[depth - 1], v = next[u] - 1;
    const int32_t *row = penalty_row(penalties, u);
    while (v >= 0 && !(unseen[v] & (sign * row[v] < 0))) v--;
    next[u] = v;
    if (v < 0) {
      int_list_push(finished, stack[--depth]);
      continue;
    }
    stack[depth++] = v;
    unseen[v] = false;
    next[v] = penalties->count;
  }
}

/* The strong components of the graph in which u -> v when u is better before v, in an order that
 * all such wishes follow. Returns how many. */
static int penalty_components(const Penalties *penalties, int *component) {
  int n = penalties->count, count = 0, *next = NEW(int, n), *stack = NEW(int, n);
  bool *unseen = NEW(bool, n);
  IntList finished = {0}, members = {0};
  memset(unseen, true, (size_t)n);
  for (int v = n - 1; v >= 0; v--)
    if (unseen[v]) search_from(penalties, 1, v, unseen, next, stack, &finished);
  memset(unseen, true, (size_t)n);
  for (int i = finished.count - 1; i >= 0; i--) {
    if (!unseen[finished.items[i]]) continue;
    members.count = 0;
    search_from(penalties, -1, finished.items[i], unseen, next, stack, &members);
    for (int k = 0; k < members.count; k++) component[members.items[k]] = count;
    count++;
  }
  free(next);
  free(stack);
  free(unseen);
  free(finished.items);
  free(members.items);
  return count;
}

/* Dynamic programming over the sets that can begin the order. */
static void order_exactly(const Penalties *penalties, int *order) {
  int n = penalties->count, all = (1 << n) - 1, *last = NEW(int, all + 1);
  int64_t *cost = NEW(int64_t, all + 1);
  for (int set = 1; set <= all; set++) {
    cost[set] = INT64_MAX;
    for (unsigned rest = (unsigned)set; rest; rest &= rest - 1) {
      int v = __builtin_ctz(rest), before = set ^ 1 << v;
      int64_t sum = cost[before];
      for (unsigned others = (unsigned)before; others; others &= others - 1)
        sum -= penalty_row(penalties, v)[__builtin_ctz(others)];
      if (sum > cost[set]) continue;
      cost[set] = sum;
      last[set] = v;
    }
  }
  for (int set = all; set; set ^= 1 << last[set]) order[--n] = last[set];
  free(last);
  free(cost);
}

static void order_component(const Penalties *whole, int *items, int count, int64_t work_per_item,
                            const Search *search) {
  Penalties part = {count, NEW(int32_t, (int64_t)count * count)};
  int32_t *entry = part.entries;
  for (int i = 0; i < count; i++)
    for (int j = 0; j < count; j++) *entry++ = penalty_row(whole, items[i])[items[j]];
  int *order = ints_counting(count), *names = COPY(int, items, count);
  if (count <= MAX_EXACT)
    order_exactly(&part, order);
  else
    order_by_annealing(&part, work_per_item * count, search, order);
  for (int i = 0; i < count; i++) items[i] = names[order[i]];
  free(part.entries);
  free(order);
  free(names);
}

void order_by_penalties(const Penalties *penalties, int64_t work_per_item, const Search *search,
                        int *order) {
  int *component = NEW(int, penalties->count), count = penalty_components(penalties, component);
  Groups members = groups_by_key(penalties->count, component, count);
  for (int c = 0; c < count; c++)
    if (group_size(&members, c) > 1)
      order_component(penalties, members.items + members.start[c], group_size(&members, c),
                      work_per_item, search);
  memcpy(order, members.items, (size_t)penalties->count * sizeof *order);
  groups_free(&members);
  free(component);
}
