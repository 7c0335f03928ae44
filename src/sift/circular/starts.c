#include "sift/circular/starts.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/fenwick.h"

/* A row that grows at both ends from the middle of 2n slots. */
typedef struct {
  const ChordGraph *graph;
  int low, high; /* the slots in use are low to high-1 */
  int *slot;     /* of each node; -1 until it is placed */
  int *open;     /* a Fenwick tree over the slots, of the edges to unplaced nodes */
  int *unplaced; /* how many such neighbours each node has */
  /* Stacks of candidates by that number. A node's older entries are skipped when they surface. */
  IntList *waiting;
  int fewest;
} GreedyRow;

static int next_candidate(GreedyRow *row) {
  for (;;) {
    IntList *stack = &row->waiting[row->fewest];
    if (stack->count == 0)
      row->fewest++;
    else if (row->slot[stack->items[--stack->count]] < 0)
      return stack->items[stack->count];
  }
}

static bool prefers_low_end(const GreedyRow *row, int node) {
  const Groups *neighbours = &row->graph->neighbours;
  int all = fenwick_below(row->open, row->high);
  int64_t low_minus_high = 0;
  for (int k = neighbours->start[node]; k < neighbours->start[node + 1]; k++) {
    int slot = row->slot[neighbours->items[k]];
    if (slot >= 0)
      low_minus_high += fenwick_below(row->open, slot) + fenwick_below(row->open, slot + 1) - all;
  }
  return low_minus_high < 0;
}

static void append(GreedyRow *row, int node, Random *random) {
  const Groups *neighbours = &row->graph->neighbours;
  const int *around = neighbours->items + neighbours->start[node];
  int slots = 2 * row->graph->node_count, degree = group_size(neighbours, node);
  for (int k = 0, first = random_below(random, degree); k < degree; k++) {
    int other = around[(first + k) % degree], left = --row->unplaced[other];
    if (row->slot[other] >= 0) {
      fenwick_add(row->open, slots, row->slot[other], -1);
    } else {
      int_list_push(&row->waiting[left], other);
      row->fewest = min_int(row->fewest, left);
    }
  }
  row->slot[node] = prefers_low_end(row, node) ? --row->low : row->high++;
  fenwick_add(row->open, slots, row->slot[node], row->unplaced[node]);
}

CircularOrder circular_greedy_start(const ChordGraph *graph, Random *random) {
  int n = graph->node_count, most = 0, *unplaced = NEW(int, n), *node = NEW(int, n);
  for (int v = 0; v < n; v++) {
    unplaced[v] = group_size(&graph->neighbours, v);
    most = max_int(most, unplaced[v]);
  }
  GreedyRow row = {.graph = graph,
                   .low = n,
                   .high = n,
                   .slot = ints_filled(n, -1),
                   .open = NEW(int, 2 * n + 1),
                   .unplaced = unplaced,
                   .waiting = NEW(IntList, most + 1)};
  append(&row, random_below(random, n), random);
  for (int placed = 1; placed < n; placed++) append(&row, next_candidate(&row), random);
  for (int v = 0; v < n; v++) node[row.slot[v] - row.low] = v;
  for (int i = 0; i <= most; i++) free(row.waiting[i].items);
  free(row.waiting);
  free(row.slot);
  free(row.open);
  free(unplaced);
  return circular_order_new(graph, node);
}

static int by_value(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

/* The node's own place counts too: otherwise two neighbours would trade places for ever. */
static double average_place(const ChordGraph *graph, const int *place, int node, bool median,
                            int *offsets) {
  int n = graph->node_count, count = 1;
  int64_t sum = offsets[0] = 0;
  for (int k = graph->neighbours.start[node]; k < graph->neighbours.start[node + 1]; k++) {
    offsets[count] = (place[graph->neighbours.items[k]] - place[node] + n + n / 2) % n - n / 2;
    sum += offsets[count++];
  }
  double offset = (double)sum / count;
  if (median) {
    qsort(offsets, (size_t)count, sizeof *offsets, by_value);
    /* Many nodes share a median; a trace of the mean orders them. */
    int middle_two = offsets[(count - 1) / 2] + offsets[count / 2];
    offset = middle_two / 2.0 + offset / (2 * n);
  }
  double target = place[node] + offset;
  return target < 0 ? target + n : target >= n ? target - n : target;
}

void circular_average(const ChordGraph *graph, CircularOrder *order, bool median, int sweeps,
                      const Search *search) {
  int n = graph->node_count, *offsets = NEW(int, graph->edge_count + 1);
  int *node = COPY(int, order->node, n), *place = COPY(int, order->place, n);
  double *key = NEW(double, n);
  bool moved = true;
  for (int sweep = 0; sweep < sweeps && moved && !search_expired(search); sweep++) {
    for (int v = 0; v < n; v++) key[v] = average_place(graph, place, v, median, offsets);
    sort_by_key(node, n, key);
    moved = false;
    for (int at = 0; at < n; at++) {
      moved |= place[node[at]] != at;
      place[node[at]] = at;
    }
    circular_order_keep_better(order, circular_order_new(graph, COPY(int, node, n)));
  }
  free(offsets);
  free(node);
  free(place);
  free(key);
}
