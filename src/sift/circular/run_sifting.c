/* While a run is sifted, the row is turned so that the run stands last. Gap g lies before place g,
 * so gap 0 is where the run came from. */
#include "sift/circular/run_sifting.h"

#include "base/cooling.h"
#include "base/numbers.h"

#include <string.h>

enum {
  CIRCLES_PER_CROSSING = 4, /* a crossing costs as much as chords that span the circle so often */
  OUTSIDE_STRETCH = 2,
  MOST_EVICTIONS = 4,
  OUTSIDE_SHIFT = 32, /* a tally holds the inside crossings below this bit, and the outside above */
};

/* What a chord adds to the tally of one that crosses it. An outside one that has all the crossings
 * it may have counts as one too many. */
static int64_t tally_of(const RunSifter *sifter, Crossers crossers) {
  return crossers.inside +
         ((crossers.outside + (int64_t)crossers.full * sifter->k) << OUTSIDE_SHIFT);
}

static int64_t tally_crossers(const RunSifter *sifter, ChordEnds ends) {
  return tally_of(sifter, count_crossers(&sifter->chords, ends, sifter->k));
}

static int inside_count(int64_t tally) { return (int)(tally & INT32_MAX); }

static bool is_outside(const RunSifter *sifter, int e) {
  return CHORD_FIELD(&sifter->chords, outside, e);
}

static ChordEnds places_of_edge(const RunSifter *sifter, int e) {
  int a = sifter->order.place[sifter->ends[e][0]], b = sifter->order.place[sifter->ends[e][1]];
  return (ChordEnds){min_int(a, b), max_int(a, b)};
}

static void set_chord(RunSifter *sifter, int e, ChordEnds ends, bool outside, int crossed) {
  CHORD_FIELD(&sifter->chords, low, e) = (int16_t)ends.low;
  CHORD_FIELD(&sifter->chords, high, e) = (int16_t)ends.high;
  CHORD_FIELD(&sifter->chords, outside, e) = outside ? -1 : 0;
  CHORD_FIELD(&sifter->chords, crossed, e) = (int16_t)crossed;
}

static inline int64_t length_price(int node_count, int span, bool outside) {
  int length = min_int(span, node_count - span);
  return outside ? OUTSIDE_STRETCH * length + node_count / 2 : length;
}

static inline int64_t price_on(const RunSifter *sifter, bool outside, int64_t tally, int span) {
  int64_t crossings = outside ? tally >> OUTSIDE_SHIFT : inside_count(tally);
  int64_t price =
      crossings * sifter->crossing_price + length_price(sifter->graph->node_count, span, outside);
  return price | (-(int64_t)(outside && crossings > sifter->k) & INT64_MAX / 2);
}

/* Returns what the edge costs on the side that it takes. `bias` is added to the outside's price. */
static int64_t put_back(RunSifter *sifter, int e, int64_t bias) {
  ChordEnds ends = places_of_edge(sifter, e);
  int64_t tally = tally_crossers(sifter, ends);
  int64_t inside = price_on(sifter, false, tally, ends.high - ends.low);
  int64_t outside = price_on(sifter, true, tally, ends.high - ends.low);
  bool goes_out = outside + bias < inside;
  int crossed = goes_out ? (int)(tally >> OUTSIDE_SHIFT) : 0;
  if (crossed) count_outside_crossing(&sifter->chords, ends, 1);
  set_chord(sifter, e, ends, goes_out, crossed);
  sifter->order.crossings += goes_out ? crossed : inside_count(tally);
  return goes_out ? outside : inside;
}

/* Returns what the edge cost. */
static int64_t lift(RunSifter *sifter, int e) {
  ChordEnds ends = chord_ends(&sifter->chords, e);
  bool outside = is_outside(sifter, e);
  int crossed = CHORD_FIELD(&sifter->chords, crossed, e);
  int crossings = outside ? crossed : inside_count(tally_crossers(sifter, ends));
  if (crossed) count_outside_crossing(&sifter->chords, ends, -1);
  set_chord(sifter, e, (ChordEnds){0, 0}, false, 0);
  sifter->order.crossings -= crossings;
  int_list_push(&sifter->lifted, e);
  return crossings * sifter->crossing_price +
         length_price(sifter->graph->node_count, ends.high - ends.low, outside);
}

/* The edges that save most choose first, or lesser ones would take the room outside. */
static void take_out_most_crossed(RunSifter *sifter) {
  int m = sifter->graph->edge_count, *turn = ints_counting(m);
  double *key = NEW(double, m);
  for (int e = 0; e < m; e++) key[e] = -(double)tally_crossers(sifter, places_of_edge(sifter, e));
  sort_by_key(turn, m, key);
  for (int i = 0; i < m && sifter->k != ONE_SIDED; i++) {
    lift(sifter, turn[i]);
    put_back(sifter, turn[i], 0);
  }
  free(turn);
  free(key);
}

RunSifter run_sifter_new(const ChordGraph *graph, const CircularOrder *order, int k,
                         Random random) {
  int n = graph->node_count, m = graph->edge_count, blocks = (m + CHORD_LANES - 1) / CHORD_LANES;
  RunSifter sifter = {.graph = graph,
                      .k = min_int(k, m),
                      .crossing_price = (int64_t)CIRCLES_PER_CROSSING * n,
                      .random = random,
                      .order = circular_order_copy(graph, order),
                      .ends = memory_zeroed(m, sizeof(int[2])),
                      .chords = {NEW(ChordBlock, blocks), blocks},
                      .tally = NEW(int64_t, m),
                      .change = NEW(int64_t, n + 1),
                      .own_change = NEW(int64_t, n + 1),
                      .price = NEW(int64_t, n),
                      .saved_chords = NEW(ChordBlock, blocks),
                      .saved_row = NEW(int, n)};
  for (int v = 0, e = 0; v < n; v++)
    for (int i = graph->neighbours.start[v]; i < graph->neighbours.start[v + 1]; i++) {
      if (graph->neighbours.items[i] <= v) continue;
      sifter.ends[e][0] = v;
      sifter.ends[e][1] = graph->neighbours.items[i];
      set_chord(&sifter, e, places_of_edge(&sifter, e), false, 0);
      e++;
    }
  sifter.edges_at = groups_by_key(2 * m, (const int *)sifter.ends, n);
  take_out_most_crossed(&sifter);
  return sifter;
}

void run_sifter_free(RunSifter *sifter) {
  circular_order_free(&sifter->order);
  free(sifter->ends);
  groups_free(&sifter->edges_at);
  free(sifter->chords.blocks);
  free(sifter->lifted.items);
  free(sifter->tally);
  free(sifter->change);
  free(sifter->own_change);
  free(sifter->price);
  free(sifter->saved_chords);
  free(sifter->saved_row);
}

static void copy_chords(const RunSifter *sifter, ChordBlock *to, const ChordBlock *from) {
  memcpy(to, from, (size_t)sifter->chords.block_count * sizeof *to);
}

static void update_places(RunSifter *sifter) {
  for (int at = 0; at < sifter->graph->node_count; at++)
    sifter->order.place[sifter->order.node[at]] = at;
}

/* Leaves the turned row in saved_row too. */
static void turn_row(RunSifter *sifter, int new_first) {
  size_t n = (size_t)sifter->graph->node_count, first = (size_t)new_first;
  memcpy(sifter->saved_row, sifter->order.node + first, (n - first) * sizeof(int));
  memcpy(sifter->saved_row + n - first, sifter->order.node, first * sizeof(int));
  memcpy(sifter->order.node, sifter->saved_row, n * sizeof(int));
  update_places(sifter);
  turn_chords(&sifter->chords, new_first, (int)n);
}

/* `change` becomes what passing each place does to the tally of an edge to a place that lies under
 * no chord. */
static void tally_all_chords(RunSifter *sifter, int gaps) {
  memset(sifter->change, 0, (size_t)gaps * sizeof *sifter->change);
  const int64_t tallies[] = {1, tally_of(sifter, (Crossers){0, 1, 0}),
                             tally_of(sifter, (Crossers){0, 1, 1})};
  for (int e = 0; e < sifter->graph->edge_count; e++) {
    ChordEnds ends = chord_ends(&sifter->chords, e);
    int outside = is_outside(sifter, e),
        full = CHORD_FIELD(&sifter->chords, crossed, e) >= sifter->k;
    sifter->tally[e] = tallies[outside + (outside & full)];
    sifter->change[ends.low] += sifter->tally[e];
    sifter->change[ends.high] -= sifter->tally[e];
  }
}

/* A chord over the target is crossed from beyond its ends, not from between them, and one that ends
 * there is never crossed. Returns the tally at gap 0. */
static int64_t turn_chords_over(const RunSifter *sifter, int target, int64_t *change) {
  int64_t tally = 0;
  for (int b = 0; b < sifter->chords.block_count; b++) {
    const ChordBlock *block = &sifter->chords.blocks[b];
    for (unsigned over =
             lanes_as_bits((block->low <= (int16_t)target) & (block->high >= (int16_t)target) &
                           (block->low != block->high));
         over; over &= over - 1) {
      int lane = __builtin_ctz(over), low = block->low[lane], high = block->high[lane];
      int64_t own = sifter->tally[b * CHORD_LANES + lane],
              between = own * ((low < target) & (target < high));
      tally += between;
      change[low] -= own + between;
      change[high] += own + between;
    }
  }
  return tally;
}

/* Adds to each gap the price of an edge from there to the place `target`. */
static void add_prices(RunSifter *sifter, int target, int gaps) {
  const RunSifter fixed = *sifter; /* whose fields the stores below cannot change */
  int64_t *change = memcpy(fixed.own_change, fixed.change, (size_t)gaps * sizeof *change);
  int64_t tally = turn_chords_over(sifter, target, change);
  int n = fixed.graph->node_count;
  for (int gap = 0; gap < gaps; tally += change[gap++]) {
    int span = gap > target ? gap - target : target - gap + n - gaps;
    int64_t inside = price_on(&fixed, false, tally, span),
            outside = price_on(&fixed, true, tally, span);
    fixed.price[gap] += inside < outside ? inside : outside;
  }
}

static int choose_gap(RunSifter *sifter, int gaps, int around, int64_t slack) {
  memset(sifter->price, 0, (size_t)gaps * sizeof *sifter->price);
  tally_all_chords(sifter, gaps);
  for (int i = 0; i < sifter->lifted.count; i++) {
    int target = places_of_edge(sifter, sifter->lifted.items[i]).low;
    if (target < gaps) add_prices(sifter, target, gaps);
  }
  const int *node = sifter->order.node;
  for (int gap = 1; gap < gaps && sifter->graph->arcs; gap++)
    if (!may_stand_between(sifter->graph->arcs, around, node[gap - 1], node[gap]))
      sifter->price[gap] = INT64_MAX;
  return draw_cheap_place(&sifter->random, sifter->price, gaps, slack);
}

static void move_run(RunSifter *sifter, int gaps, int gap, bool reversed) {
  int length = sifter->graph->node_count - gaps, *node = sifter->order.node;
  if (gap == 0) gap = gaps;
  memcpy(node + gap + length, sifter->saved_row + gap, (size_t)(gaps - gap) * sizeof *node);
  for (int i = 0; i < length; i++)
    node[gap + i] = sifter->saved_row[gaps + (reversed ? length - 1 - i : i)];
  update_places(sifter);
  shift_chords(&sifter->chords, gap, length);
}

void sift_run(RunSifter *sifter, int first, int length, int64_t slack) {
  const ChordGraph *graph = sifter->graph;
  int n = graph->node_count, gaps = n - length;
  int around = graph->arcs ? cluster_around_run(graph->arcs, sifter->order.node, first, length) : 0;
  if (gaps < 2 || around < 0) return;
  int64_t crossings = sifter->order.crossings, loss = 0;
  turn_row(sifter, (first + length) % n);
  copy_chords(sifter, sifter->saved_chords, sifter->chords.blocks);
  sifter->lifted.count = 0;
  const Groups *at = &sifter->edges_at;
  for (const int *v = sifter->order.node + gaps; v < sifter->order.node + n; v++)
    for (int i = at->start[*v]; i < at->start[*v + 1]; i++)
      if (chord_ends(&sifter->chords, at->items[i] / 2).high > 0)
        loss -= lift(sifter, at->items[i] / 2);
  int gap = choose_gap(sifter, gaps, around, slack);
  move_run(sifter, gaps, gap, gap == 0 || random_below(&sifter->random, 2));
  random_shuffle(&sifter->random, sifter->lifted.items, sifter->lifted.count);
  for (int i = 0; i < sifter->lifted.count; i++)
    loss +=
        put_back(sifter, sifter->lifted.items[i], -slack * random_below(&sifter->random, 2) / 2);
  /* The gaps' prices leave out how the run's edges bear on each other. */
  if (loss <= slack) return;
  sifter->order.crossings = crossings;
  copy_chords(sifter, sifter->chords.blocks, sifter->saved_chords);
  memcpy(sifter->order.node, sifter->saved_row, (size_t)n * sizeof(int));
  update_places(sifter);
}

static void exchange_for(RunSifter *sifter, int edge, int64_t slack) {
  ChordEnds ends = chord_ends(&sifter->chords, edge);
  int64_t tally = tally_crossers(sifter, ends), crossings = sifter->order.crossings;
  if (inside_count(tally) == 0 ||
      tally >> OUTSIDE_SHIFT > (int64_t)MOST_EVICTIONS * (sifter->k + 1))
    return;
  copy_chords(sifter, sifter->saved_chords, sifter->chords.blocks);
  sifter->lifted.count = 0;
  int64_t loss = -lift(sifter, edge);
  for (int b = 0; b < sifter->chords.block_count; b++) {
    const ChordBlock *block = &sifter->chords.blocks[b];
    for (unsigned evicted = lanes_as_bits(crossers_in(block, ends) & block->outside); evicted;
         evicted &= evicted - 1)
      loss -= lift(sifter, b * CHORD_LANES + __builtin_ctz(evicted));
  }
  for (int i = 0; i < sifter->lifted.count; i++)
    loss += put_back(sifter, sifter->lifted.items[i], 0);
  if (loss <= slack) return;
  sifter->order.crossings = crossings;
  copy_chords(sifter, sifter->chords.blocks, sifter->saved_chords);
}

void exchange_sides(RunSifter *sifter, double heat) {
  for (int e = 0; e < sifter->graph->edge_count; e++)
    if (!is_outside(sifter, e)) exchange_for(sifter, e, random_slack(&sifter->random, heat));
}

int64_t price_of_lengths(const RunSifter *sifter) {
  int64_t price = 0;
  for (int e = 0; e < sifter->graph->edge_count; e++) {
    ChordEnds ends = chord_ends(&sifter->chords, e);
    price += length_price(sifter->graph->node_count, ends.high - ends.low, is_outside(sifter, e));
  }
  return price;
}
