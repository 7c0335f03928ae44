#include "graph/alike.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"

enum { FEWEST_REFINING_ROUNDS = 24, REFINING_WORK = 20000000 };

static uint64_t scrambled(uint64_t bits) { return random_next(&(Random){bits}); }

/* Numbers the distinct signatures in the order of their first nodes, and returns how many. */
static int number_signatures(const uint64_t *signature, int count, int *class_of) {
  int size = 2, classes = 0;
  while (size < 2 * count) size *= 2;
  int *first_node = ints_filled(size, NONE);
  for (int v = 0; v < count; v++) {
    int slot = (int)(signature[v] & (uint64_t)(size - 1));
    while (first_node[slot] != NONE && signature[first_node[slot]] != signature[v])
      slot = (slot + 1) % size;
    if (first_node[slot] == NONE) first_node[slot] = v;
    class_of[v] = first_node[slot] == v ? classes++ : class_of[first_node[slot]];
  }
  free(first_node);
  return classes;
}

int *alike_classes(const Digraph *graph, const int *colour, const int64_t *edge_kind) {
  int count = graph->node_count, *class_of = COPY(int, colour, count), classes = NONE;
  int rounds = max_int(FEWEST_REFINING_ROUNDS, REFINING_WORK / (count + graph->edge_count + 1));
  uint64_t *signature = NEW(uint64_t, count);
  for (int before = NONE - 1; classes > before && rounds > 0; rounds--) {
    for (int v = 0; v < count; v++) signature[v] = scrambled(3 * (uint64_t)class_of[v]);
    for (int e = 0; e < graph->edge_count; e++) {
      int tail = graph->tail[e], head = graph->head[e];
      if (tail == head) continue;
      uint64_t kind = edge_kind ? scrambled((uint64_t)edge_kind[e]) : 0;
      signature[tail] += scrambled(kind + 3 * (uint64_t)class_of[head] + 1);
      signature[head] += scrambled(kind + 3 * (uint64_t)class_of[tail] + 2);
    }
    before = classes;
    classes = number_signatures(signature, count, class_of);
  }
  for (int v = 0; rounds == 0 && v < count; v++) class_of[v] = v;
  free(signature);
  return class_of;
}
