#include "sift/circular/coarsening.h"

#include "base/memory.h"

/* The unmatched neighbour with the most edges to the node, and then with the fewest others; or -1.
 * `shared` is zero before and after. */
static int best_partner(const Groups *neighbours, const int *merged, int node, int *shared) {
  int best = -1;
  for (int k = neighbours->start[node]; k < neighbours->start[node + 1]; k++) {
    int other = neighbours->items[k];
    if (merged[other] >= 0) continue;
    shared[other]++;
    if (best < 0 || (int64_t)shared[other] * group_size(neighbours, best) >
                        (int64_t)shared[best] * group_size(neighbours, other))
      best = other;
  }
  for (int k = neighbours->start[node]; k < neighbours->start[node + 1]; k++)
    shared[neighbours->items[k]] = 0;
  return best;
}

Coarsening coarsening_new(const ChordGraph *graph, Random *random) {
  const Groups *neighbours = &graph->neighbours;
  int n = graph->node_count, count = 0, end_count = 0;
  int *merged = ints_filled(n, -1), *turn = ints_counting(n), *shared = NEW(int, n);
  random_shuffle(random, turn, n);
  for (int i = 0; i < n; i++) {
    if (merged[turn[i]] >= 0) continue;
    int partner = best_partner(neighbours, merged, turn[i], shared);
    if (partner >= 0) merged[partner] = count;
    merged[turn[i]] = count++;
  }
  int *ends = NEW(int, 2 * graph->edge_count);
  for (int v = 0; v < n; v++)
    for (int k = neighbours->start[v]; k < neighbours->start[v + 1]; k++) {
      if (merged[v] >= merged[neighbours->items[k]]) continue;
      ends[end_count++] = merged[v];
      ends[end_count++] = merged[neighbours->items[k]];
    }
  Coarsening coarse = {chord_graph_new(count, end_count / 2, ends),
                       groups_by_key(n, merged, count)};
  free(ends);
  free(merged);
  free(turn);
  free(shared);
  return coarse;
}

void coarsening_free(Coarsening *coarse) {
  chord_graph_free(&coarse->graph);
  groups_free(&coarse->members);
}

int *coarsening_expand(const Coarsening *coarse, const int *coarse_order) {
  const Groups *members = &coarse->members;
  int count = coarse->graph.node_count, *order = NEW(int, members->start[count]);
  for (int i = 0, at = 0; i < count; i++)
    for (int k = members->start[coarse_order[i]]; k < members->start[coarse_order[i] + 1]; k++)
      order[at++] = members->items[k];
  return order;
}
