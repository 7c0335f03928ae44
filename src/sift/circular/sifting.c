/* Lemma 2.1 without sorted adjacency lists. Let the sifted node have d edges, and let rank(v) be
 * twice the number of them that end before v in the row, plus the number that end at v. When the
 * node passes v, an edge {v, y} stops crossing its edges to one side and starts crossing those to
 * the other: a change of rank(v) - rank(y) + d if y stands after v, and of the same - d if before.
 */
#include "sift/circular/sifting.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <string.h>

enum {
  SHORTEST_REACH = 4,
  BISECTION_STEPS = 12,
  SEARCH_COST = 4, /* of passing a node within a short reach, against one in a full round */
};

CircularSifter circular_sifter_new(const ChordGraph *graph, int reach, Random random) {
  return (CircularSifter){.graph = graph,
                          .reach = reach,
                          .random = random,
                          .rank = NEW(int, graph->node_count),
                          .targets = NEW(int, graph->edge_count),
                          .change = NEW(int64_t, graph->node_count)};
}

void circular_sifter_free(CircularSifter *sifter) {
  free(sifter->rank);
  free(sifter->targets);
  free(sifter->change);
}

static bool reaches_all(const ChordGraph *graph, int reach) {
  return reach >= graph->node_count / 2;
}

static void tabulate_ranks(CircularSifter *sifter, const CircularOrder *order, int node) {
  const Groups *neighbours = &sifter->graph->neighbours;
  int n = sifter->graph->node_count, *rank = sifter->rank;
  memset(rank, 0, (size_t)n * sizeof *rank);
  for (int k = neighbours->start[node]; k < neighbours->start[node + 1]; k++)
    rank[order->place[neighbours->items[k]]]++;
  for (int at = 0, before = 0; at < n; at++) {
    int here = rank[at];
    rank[at] = 2 * before + here;
    before += here;
  }
}

static int by_place(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static void sort_targets(CircularSifter *sifter, const CircularOrder *order, int node) {
  const Groups *neighbours = &sifter->graph->neighbours;
  int degree = group_size(neighbours, node);
  for (int k = 0; k < degree; k++)
    sifter->targets[k] = order->place[neighbours->items[neighbours->start[node] + k]];
  qsort(sifter->targets, (size_t)degree, sizeof(int), by_place);
}

static inline int rank_at(const CircularSifter *sifter, bool tabulated, int degree, int at) {
  if (tabulated) return sifter->rank[at];
  int before = count_below(sifter->targets, degree, at);
  if (before == degree || sifter->targets[before] > at) return 2 * before;
  return before + count_below(sifter->targets, degree, at + 1);
}

/* What the crossings change by when `node` goes from just before place `at` to just after it. */
static inline int64_t passing(const CircularSifter *sifter, const CircularOrder *order, int node,
                              int at, bool tabulated) {
  const Groups *neighbours = &sifter->graph->neighbours;
  int degree = group_size(neighbours, node), own = rank_at(sifter, tabulated, degree, at);
  int64_t change = 0;
  for (int k = neighbours->start[order->node[at]]; k < neighbours->start[order->node[at] + 1];
       k++) {
    int other = neighbours->items[k], end = order->place[other];
    int step = own - rank_at(sifter, tabulated, degree, end) + (end > at ? degree : -degree);
    change += other == node ? 0 : step;
  }
  return change;
}

/* change[back + i] becomes the effect of a move by i places, for i from -back to `ahead`. */
static inline void try_places(CircularSifter *sifter, const CircularOrder *order, int node,
                              int back, int ahead, bool tabulated) {
  int n = sifter->graph->node_count;
  int64_t *change = sifter->change + back;
  change[0] = 0;
  for (int i = 1, at = order->place[node]; i <= ahead; i++) {
    at = at + 1 == n ? 0 : at + 1;
    change[i] = change[i - 1] + passing(sifter, order, node, at, tabulated);
  }
  for (int i = -1, at = order->place[node]; i >= -back; i--) {
    at = at == 0 ? n - 1 : at - 1;
    change[i] = change[i + 1] - passing(sifter, order, node, at, tabulated);
  }
}

static void rule_out_parting(CircularSifter *sifter, const CircularOrder *order, int node, int back,
                             int ahead) {
  const ClusterArcs *arcs = sifter->graph->arcs;
  int n = sifter->graph->node_count, at = order->place[node];
  int around = cluster_around_run(arcs, order->node, at, 1);
  for (int i = -back; i <= ahead; i++) {
    int before = (at + n + i - (i < 0)) % n;
    if (i != 0 &&
        !may_stand_between(arcs, around, order->node[before], order->node[(before + 1) % n]))
      sifter->change[back + i] = INT64_MAX;
  }
}

static void move_by(CircularOrder *order, int n, int node, int distance) {
  int at = order->place[node], to = at + distance;
  /* The two ends of the row are one gap of the circle. */
  to += to >= n ? 1 - n : to < 0 ? n - 1 : 0;
  for (int step = to > at ? 1 : -1; at != to; at += step) {
    order->node[at] = order->node[at + step];
    order->place[order->node[at]] = at;
  }
  order->node[to] = node;
  order->place[node] = to;
}

void circular_sift_node(CircularSifter *sifter, CircularOrder *order, int node, int64_t slack) {
  int n = sifter->graph->node_count, back = sifter->reach, ahead = sifter->reach;
  if (n <= 3) return;
  if (reaches_all(sifter->graph, sifter->reach)) {
    back = 0;
    ahead = n - 2;
  }
  /* A table costs a step for each place, and bisection many steps for each edge that is passed. */
  if ((double)n * n < BISECTION_STEPS * 2.0 * sifter->graph->edge_count * (back + ahead)) {
    tabulate_ranks(sifter, order, node);
    try_places(sifter, order, node, back, ahead, true);
  } else {
    sort_targets(sifter, order, node);
    try_places(sifter, order, node, back, ahead, false);
  }
  if (sifter->graph->arcs) rule_out_parting(sifter, order, node, back, ahead);
  int chosen = draw_cheap_place(&sifter->random, sifter->change, back + ahead + 1, slack);
  order->crossings += sifter->change[chosen];
  move_by(order, n, node, chosen - back);
}

double circular_round_work(const ChordGraph *graph, int reach) {
  double passed = reaches_all(graph, reach) ? graph->node_count : 2.0 * SEARCH_COST * reach;
  return passed * (graph->node_count + 2.0 * graph->edge_count);
}

int circular_reach_for(const ChordGraph *graph, double work) {
  if (circular_round_work(graph, graph->node_count) <= work) return graph->node_count;
  return max_int(SHORTEST_REACH, (int)(work / circular_round_work(graph, 1)));
}
