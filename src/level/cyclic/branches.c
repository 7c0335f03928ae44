#include "level/cyclic/branches.h"

#include "base/numbers.h"
#include "graph/blocks.h"
#include "graph/components.h"
#include "graph/network_simplex.h"

enum { LONGEST_FLAT_CHAIN = 3, NO_NODE = -1, MANY_NODES = -2 };

static bool *find_core(const Digraph *graph, const IntList *ring, bool *winds) {
  bool *core = NEW(bool, graph->node_count);
  if (ring->count == 0) return core;
  Blocks blocks = blocks_new(graph);
  int *component = NEW(int, graph->node_count), first = ring->items[0];
  strong_components(graph, component);
  for (int e = 0; e < graph->edge_count; e++) {
    if (blocks.of_edge[e] != blocks.of_edge[first]) continue;
    int tail = graph->tail[e], head = graph->head[e];
    core[tail] = component[tail] == component[graph->tail[first]];
    core[head] = component[head] == component[graph->tail[first]];
    winds[e] = core[tail] || core[head];
  }
  free(component);
  blocks_free(&blocks);
  return core;
}

/* The node's one neighbour apart from `known`, or NO_NODE, or MANY_NODES. */
static int further_neighbour(const Digraph *graph, int node, int known) {
  const Groups *sides[] = {&graph->out, &graph->in};
  int found = NO_NODE;
  for (int side = 0; side < 2; side++)
    for (int k = sides[side]->start[node]; k < sides[side]->start[node + 1]; k++) {
      int other = digraph_other_end(graph, sides[side]->items[k], node);
      if (other == node || other == known || other == found) continue;
      if (found != NO_NODE) return MANY_NODES;
      found = other;
    }
  return found;
}

/* Fills `chain` with the nodes from a leaf up to the core, which ends it. Returns how many come
 * before the core, or 0 if there is no such short chain. */
static int follow_chain(const Digraph *graph, const bool *core, int leaf, int *chain) {
  chain[0] = leaf;
  for (int length = 1; length <= LONGEST_FLAT_CHAIN && !core[leaf]; length++) {
    chain[length] =
        further_neighbour(graph, chain[length - 1], length > 1 ? chain[length - 2] : NO_NODE);
    if (chain[length] < 0) break;
    if (core[chain[length]]) return length;
  }
  return 0;
}

/* A level has room for one chain on the outside of a node, and for a single node on the inside. */
static bool *find_flat_nodes(const Digraph *graph, const bool *core) {
  bool *flat = NEW(bool, graph->node_count);
  int *chains = NEW(int, graph->node_count), chain[LONGEST_FLAT_CHAIN + 1];
  for (int length = LONGEST_FLAT_CHAIN; length > 0; length--)
    for (int leaf = 0; leaf < graph->node_count; leaf++) {
      if (follow_chain(graph, core, leaf, chain) != length) continue;
      if (chains[chain[length]] > (length == 1)) continue;
      chains[chain[length]]++;
      for (int i = 0; i < length; i++) flat[chain[i]] = true;
    }
  free(chains);
  return flat;
}

/* For each node, when a depth-first search leaves it. An edge to a later one closes a cycle. */
static int *finishing_times(const Digraph *graph, const bool *core, int root) {
  IntList roots = {0};
  for (int v = 0; v < graph->node_count; v++)
    if (core[v]) int_list_push(&roots, v);
  if (root >= 0) int_list_push(&roots, root);
  for (int any = 0; any < 2; any++)
    for (int v = 0; v < graph->node_count; v++)
      if (any || group_size(&graph->in, v) == 0) int_list_push(&roots, v);
  int *order = finishing_order(graph, roots.items, roots.count);
  int *time = NEW(int, graph->node_count);
  for (int i = 0; i < graph->node_count; i++) time[order[i]] = i;
  free(order);
  free(roots.items);
  return time;
}

RingBranches ring_branches_new(const Digraph *graph, const IntList *ring, int root) {
  int n = graph->node_count, m = graph->edge_count, count = 0;
  RingBranches branches = {.of_node = NEW(int, n), .depth = NEW(int, n), .winds = NEW(bool, m)};
  bool *core = find_core(graph, ring, branches.winds), *flat = find_flat_nodes(graph, core);
  int *time = finishing_times(graph, core, root), *parent = ints_counting(n);
  int *upper = NEW(int, m), *lower = NEW(int, m), *least = NEW(int, m);
  for (int e = 0; e < m; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    if (branches.winds[e] || tail == head) continue;
    set_join(parent, tail, head);
    upper[count] = time[tail] > time[head] ? tail : head;
    lower[count] = tail + head - upper[count];
    least[count++] = !flat[tail] && !flat[head];
  }
  network_simplex(&(RankProblem){n, count, upper, lower, .min_length = least}, branches.depth);
  branches.count = sets_number(parent, n, branches.of_node);
  for (int v = 0; v < n; v++) branches.deepest = max_int(branches.deepest, branches.depth[v]);
  free(core);
  free(flat);
  free(time);
  free(parent);
  free(upper);
  free(lower);
  free(least);
  return branches;
}

void ring_branches_free(RingBranches *branches) {
  free(branches->of_node);
  free(branches->depth);
  free(branches->winds);
}
