#include "sift/circular/outerplanar.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"

/* A simple graph that loses nodes and gains edges. */
typedef struct {
  int *degree; /* 0 once the node is gone */
  int *first;  /* of each node's list of links; -1 ends a list */
  IntList next, neighbour;
  uint64_t *pairs; /* a hash set of the edges; 0 is a free slot */
  uint64_t slot_count;
} Remainder;

static void add_link(Remainder *rest, int from, int to) {
  int_list_push(&rest->next, rest->first[from]);
  int_list_push(&rest->neighbour, to);
  rest->first[from] = rest->next.count - 1;
  rest->degree[from]++;
}

static void join_once(Remainder *rest, int a, int b) {
  uint64_t pair = (uint64_t)min_int(a, b) << 32 | (uint64_t)max_int(a, b);
  uint64_t slot = random_next(&(Random){pair}) % rest->slot_count;
  for (; rest->pairs[slot]; slot = (slot + 1) % rest->slot_count)
    if (rest->pairs[slot] == pair) return;
  rest->pairs[slot] = pair;
  add_link(rest, a, b);
  add_link(rest, b, a);
}

static Remainder remainder_new(const ChordGraph *graph) {
  int n = graph->node_count, slot_count = 2 * (graph->edge_count + n);
  Remainder rest = {.degree = NEW(int, n),
                    .first = ints_filled(n, -1),
                    .pairs = NEW(uint64_t, slot_count),
                    .slot_count = (uint64_t)slot_count};
  for (int v = 0; v < n; v++)
    for (int k = graph->neighbours.start[v]; k < graph->neighbours.start[v + 1]; k++)
      if (v < graph->neighbours.items[k]) join_once(&rest, v, graph->neighbours.items[k]);
  return rest;
}

static void remainder_free(Remainder *rest) {
  free(rest->degree);
  free(rest->first);
  free(rest->next.items);
  free(rest->neighbour.items);
  free(rest->pairs);
}

/* Replaces a node of degree two by an edge between its neighbours, which it writes to `sides`. */
static void bypass(Remainder *rest, int node, int *sides) {
  for (int link = rest->first[node], found = 0; found < 2; link = rest->next.items[link])
    if (rest->degree[rest->neighbour.items[link]] > 0) sides[found++] = rest->neighbour.items[link];
  rest->degree[node] = 0;
  join_once(rest, sides[0], sides[1]);
  rest->degree[sides[0]]--;
  rest->degree[sides[1]]--;
}

/* Lists all but two nodes in `taken`, each with two `sides`; false if it cannot get that far. */
static bool take_apart(const ChordGraph *graph, int *taken, int *sides) {
  Remainder rest = remainder_new(graph);
  int n = graph->node_count, listed = 0, done = 0;
  bool *is_listed = NEW(bool, n);
  for (int v = 0; v < n; v++) {
    is_listed[v] = rest.degree[v] == 2;
    if (is_listed[v]) taken[listed++] = v;
  }
  for (; done < listed && done < n - 2; done++) {
    bypass(&rest, taken[done], sides + 2 * done);
    for (int i = 2 * done; i < 2 * done + 2; i++) {
      if (rest.degree[sides[i]] != 2 || is_listed[sides[i]]) continue;
      is_listed[sides[i]] = true;
      taken[listed++] = sides[i];
    }
  }
  free(is_listed);
  remainder_free(&rest);
  return done == n - 2;
}

/* Each node returns between its sides, which in an outerplanar graph are next to each other. */
static int *put_together(int n, const int *taken, const int *sides) {
  int *next = NEW(int, n), i = n - 3;
  next[sides[2 * i]] = sides[2 * i + 1];
  next[sides[2 * i + 1]] = sides[2 * i];
  for (; i >= 0; i--) {
    int a = sides[2 * i], b = sides[2 * i + 1];
    if (next[a] != b && next[b] != a) break;
    int before = next[a] == b ? a : b;
    next[taken[i]] = next[before];
    next[before] = taken[i];
  }
  int *rim = i < 0 ? NEW(int, n) : NULL;
  for (int at = 1; rim && at < n; at++) rim[at] = next[rim[at - 1]];
  free(next);
  return rim;
}

int *outerplanar_rim(const ChordGraph *graph) {
  int n = graph->node_count;
  if (n <= 3) return ints_counting(n);
  int *taken = NEW(int, n), *sides = NEW(int, 2 * n);
  int *rim = take_apart(graph, taken, sides) ? put_together(n, taken, sides) : NULL;
  free(taken);
  free(sides);
  return rim;
}
