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

/* An edge that is not lifted, with what it adds to the tally of one that crosses it. */
typedef struct RestingEdge {
  int low, high, edge;
  int64_t tally;
} RestingEdge;

/* An outside edge that has all the crossings it may have counts as one too many. */
static int64_t tally_of(const RunSifter *sifter, const SidedEdge *edge) {
  if (edge->side == SIDE_INSIDE) return 1;
  return (int64_t)(edge->crossed < sifter->k ? 1 : sifter->k + 1) << OUTSIDE_SHIFT;
}

static RestingEdge resting_edge(const RunSifter *sifter, int e) {
  const SidedEdge *edge = &sifter->edges[e];
  int a = sifter->order.place[edge->ends[0]], b = sifter->order.place[edge->ends[1]];
  return (RestingEdge){min_int(a, b), max_int(a, b), e, tally_of(sifter, edge)};
}

static void list_resting(RunSifter *sifter) {
  sifter->resting_count = 0;
  for (int e = 0; e < sifter->graph->edge_count; e++)
    if (sifter->edges[e].side != SIDE_LIFTED)
      sifter->resting[sifter->resting_count++] = resting_edge(sifter, e);
}

static inline bool interleave(const RestingEdge *a, const RestingEdge *b) {
  return ((a->low < b->low) & (b->low < a->high) & (a->high < b->high)) |
         ((b->low < a->low) & (a->low < b->high) & (b->high < a->high));
}

static int64_t tally_crossers(RunSifter *sifter, const RestingEdge *chord) {
  int64_t tally = 0;
  for (int i = 0; i < sifter->resting_count; i++)
    tally += interleave(chord, &sifter->resting[i]) * sifter->resting[i].tally;
  return tally;
}

static int inside_count(int64_t tally) { return (int)(tally & INT32_MAX); }

static void count_outside_crossing(RunSifter *sifter, const RestingEdge *chord, int change) {
  for (RestingEdge *other = sifter->resting; other < sifter->resting + sifter->resting_count;
       other++) {
    SidedEdge *edge = &sifter->edges[other->edge];
    if (edge->side != SIDE_OUTSIDE || !interleave(chord, other)) continue;
    edge->crossed += change;
    other->tally = tally_of(sifter, edge);
  }
}

static inline int64_t length_price(int node_count, int span, CircleSide side) {
  int length = min_int(span, node_count - span);
  return side == SIDE_INSIDE ? length : OUTSIDE_STRETCH * length + node_count / 2;
}

static inline int64_t price_on(const RunSifter *sifter, CircleSide side, int64_t tally, int span) {
  int64_t crossings = side == SIDE_INSIDE ? inside_count(tally) : tally >> OUTSIDE_SHIFT;
  if (side == SIDE_OUTSIDE && crossings > sifter->k) return INT64_MAX / 2;
  return crossings * sifter->crossing_price + length_price(sifter->graph->node_count, span, side);
}

/* Returns what the edge costs on the side that it takes. `bias` is added to the outside's price. */
static int64_t put_back(RunSifter *sifter, int e, int64_t bias) {
  SidedEdge *edge = &sifter->edges[e];
  RestingEdge chord = resting_edge(sifter, e);
  int64_t tally = tally_crossers(sifter, &chord);
  int64_t inside = price_on(sifter, SIDE_INSIDE, tally, chord.high - chord.low);
  int64_t outside = price_on(sifter, SIDE_OUTSIDE, tally, chord.high - chord.low);
  edge->side = outside + bias < inside ? SIDE_OUTSIDE : SIDE_INSIDE;
  edge->crossed = edge->side == SIDE_OUTSIDE ? (int)(tally >> OUTSIDE_SHIFT) : 0;
  if (edge->crossed) count_outside_crossing(sifter, &chord, 1);
  sifter->order.crossings += edge->side == SIDE_OUTSIDE ? edge->crossed : inside_count(tally);
  sifter->resting[sifter->resting_count++] = resting_edge(sifter, e);
  return edge->side == SIDE_OUTSIDE ? outside : inside;
}

/* Takes the i-th resting edge away, and returns what it cost. */
static int64_t lift(RunSifter *sifter, int i) {
  RestingEdge chord = sifter->resting[i];
  sifter->resting[i] = sifter->resting[--sifter->resting_count];
  SidedEdge *edge = &sifter->edges[chord.edge];
  int crossings =
      edge->side == SIDE_OUTSIDE ? edge->crossed : inside_count(tally_crossers(sifter, &chord));
  if (edge->crossed) count_outside_crossing(sifter, &chord, -1);
  sifter->order.crossings -= crossings;
  int64_t price = crossings * sifter->crossing_price +
                  length_price(sifter->graph->node_count, chord.high - chord.low, edge->side);
  edge->side = SIDE_LIFTED;
  int_list_push(&sifter->lifted, chord.edge);
  return price;
}

/* The edges that save most choose first, or lesser ones would take the room outside. */
static void take_out_most_crossed(RunSifter *sifter) {
  int m = sifter->graph->edge_count, *turn = ints_counting(m);
  double *key = NEW(double, m);
  list_resting(sifter);
  for (int e = 0; e < m; e++) key[e] = -(double)tally_crossers(sifter, &sifter->resting[e]);
  sort_by_key(turn, m, key);
  for (int i = 0; i < m && sifter->k != ONE_SIDED; i++) {
    int at = 0;
    while (sifter->resting[at].edge != turn[i]) at++;
    lift(sifter, at);
    put_back(sifter, turn[i], 0);
  }
  free(turn);
  free(key);
}

RunSifter run_sifter_new(const ChordGraph *graph, const CircularOrder *order, int k,
                         Random random) {
  int n = graph->node_count, m = graph->edge_count;
  RunSifter sifter = {.graph = graph,
                      .k = min_int(k, m),
                      .crossing_price = (int64_t)CIRCLES_PER_CROSSING * n,
                      .random = random,
                      .order = circular_order_copy(graph, order),
                      .edges = NEW(SidedEdge, m),
                      .resting = NEW(RestingEdge, m),
                      .change = NEW(int64_t, n + 1),
                      .price = NEW(int64_t, n),
                      .saved_edges = NEW(SidedEdge, m),
                      .saved_row = NEW(int, n)};
  for (int v = 0, e = 0; v < n; v++)
    for (int i = graph->neighbours.start[v]; i < graph->neighbours.start[v + 1]; i++)
      if (graph->neighbours.items[i] > v)
        sifter.edges[e++] = (SidedEdge){{v, graph->neighbours.items[i]}, SIDE_INSIDE, 0};
  take_out_most_crossed(&sifter);
  return sifter;
}

void run_sifter_free(RunSifter *sifter) {
  circular_order_free(&sifter->order);
  free(sifter->edges);
  free(sifter->lifted.items);
  free(sifter->resting);
  free(sifter->change);
  free(sifter->price);
  free(sifter->saved_edges);
  free(sifter->saved_row);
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
}

/* Adds to each gap the price of an edge from there to the place `target`. */
static void add_prices(RunSifter *sifter, int target, int gaps) {
  int64_t *change = sifter->change, tally = 0;
  memset(change, 0, (size_t)gaps * sizeof *change);
  for (const RestingEdge *other = sifter->resting; other < sifter->resting + sifter->resting_count;
       other++) {
    int64_t beyond = other->tally * ((target < other->low) | (other->high < target));
    int64_t between = other->tally * ((other->low < target) & (target < other->high));
    tally += between;
    change[other->low] += beyond - between;
    change[other->high] -= beyond - between;
  }
  for (int gap = 0; gap < gaps; tally += change[gap++]) {
    int span =
        gap > target ? gap - target : target + 1 - gap + sifter->graph->node_count - 1 - gaps;
    int64_t inside = price_on(sifter, SIDE_INSIDE, tally, span);
    int64_t outside = price_on(sifter, SIDE_OUTSIDE, tally, span);
    sifter->price[gap] += inside < outside ? inside : outside;
  }
}

static int choose_gap(RunSifter *sifter, int gaps, int around, int64_t slack) {
  memset(sifter->price, 0, (size_t)gaps * sizeof *sifter->price);
  for (int i = 0; i < sifter->lifted.count; i++) {
    int target = resting_edge(sifter, sifter->lifted.items[i]).low;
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
  if (gap < gaps) list_resting(sifter);
}

void sift_run(RunSifter *sifter, int first, int length, int64_t slack) {
  const ChordGraph *graph = sifter->graph;
  int n = graph->node_count, gaps = n - length;
  int around = graph->arcs ? cluster_around_run(graph->arcs, sifter->order.node, first, length) : 0;
  if (gaps < 2 || around < 0) return;
  size_t edge_bytes = (size_t)graph->edge_count * sizeof(SidedEdge);
  int64_t crossings = sifter->order.crossings, loss = 0;
  memcpy(sifter->saved_edges, sifter->edges, edge_bytes);
  turn_row(sifter, (first + length) % n);
  list_resting(sifter);
  sifter->lifted.count = 0;
  for (int i = sifter->resting_count - 1; i >= 0; i--)
    if (sifter->resting[i].high >= gaps) loss -= lift(sifter, i);
  int gap = choose_gap(sifter, gaps, around, slack);
  move_run(sifter, gaps, gap, gap == 0 || random_below(&sifter->random, 2));
  random_shuffle(&sifter->random, sifter->lifted.items, sifter->lifted.count);
  for (int i = 0; i < sifter->lifted.count; i++)
    loss +=
        put_back(sifter, sifter->lifted.items[i], -slack * random_below(&sifter->random, 2) / 2);
  /* The gaps' prices leave out how the run's edges bear on each other. */
  if (loss <= slack) return;
  sifter->order.crossings = crossings;
  memcpy(sifter->edges, sifter->saved_edges, edge_bytes);
  memcpy(sifter->order.node, sifter->saved_row, (size_t)n * sizeof(int));
  update_places(sifter);
}

static void exchange_for(RunSifter *sifter, int edge, int64_t slack) {
  RestingEdge chord = resting_edge(sifter, edge);
  int64_t tally = tally_crossers(sifter, &chord), crossings = sifter->order.crossings, loss = 0;
  if (inside_count(tally) == 0 ||
      tally >> OUTSIDE_SHIFT > (int64_t)MOST_EVICTIONS * (sifter->k + 1))
    return;
  size_t edge_bytes = (size_t)sifter->graph->edge_count * sizeof(SidedEdge);
  memcpy(sifter->saved_edges, sifter->edges, edge_bytes);
  sifter->lifted.count = 0;
  for (int i = sifter->resting_count - 1; i >= 0; i--) {
    const RestingEdge *other = &sifter->resting[i];
    if (other->edge == edge || (other->tally > INT32_MAX && interleave(&chord, other)))
      loss -= lift(sifter, i);
  }
  loss += put_back(sifter, edge, 0);
  for (int i = 0; i < sifter->lifted.count; i++)
    if (sifter->lifted.items[i] != edge) loss += put_back(sifter, sifter->lifted.items[i], 0);
  if (loss <= slack) return;
  sifter->order.crossings = crossings;
  memcpy(sifter->edges, sifter->saved_edges, edge_bytes);
  list_resting(sifter);
}

void exchange_sides(RunSifter *sifter, double heat) {
  list_resting(sifter);
  for (int e = 0; e < sifter->graph->edge_count; e++)
    if (sifter->edges[e].side == SIDE_INSIDE)
      exchange_for(sifter, e, random_slack(&sifter->random, heat));
}

int64_t price_of_lengths(const RunSifter *sifter) {
  int64_t price = 0;
  for (int e = 0; e < sifter->graph->edge_count; e++) {
    RestingEdge chord = resting_edge(sifter, e);
    price += length_price(sifter->graph->node_count, chord.high - chord.low, sifter->edges[e].side);
  }
  return price;
}
