#include "fit/families.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

enum { SMALLEST_FAMILY = 3, SMALL_SIBLING = 3, MOST_PEELING_ROUNDS = 6, SEVERAL_PARENTS = -2 };

typedef struct {
  const LevelGraph *graph;
  const FitRules *rules;
  bool loose_members;
  bool *bound;  /* by node: it stays in the core */
  int *degree;  /* by node: the edges that are left to it */
  int *edge;    /* by node: the one by which it hangs */
  bool *whole;  /* by cluster: it holds nothing of the core, and hangs from one node at most */
  int *entered; /* by cluster: the node outside from which it hangs, NONE or SEVERAL_PARENTS */
  int *above;   /* by block: the block that holds it, or NONE */
  int block_count;
  Arena arena;
} Peeler;

static int far_end(const LevelGraph *graph, int edge, int node) {
  return graph->tail[edge] + graph->head[edge] - node;
}

static int cluster_of(const Peeler *peeler, int node) {
  return peeler->rules->clusters->of_node[node];
}

/* The other nodes of a last level would no longer be last beside a family that grows. */
static void bind_rank_sets(Peeler *peeler) {
  const LevelWishes *wishes = peeler->rules->wishes;
  const LevelGraph *graph = peeler->graph;
  int first_closed = graph->level_count;
  for (const RankSet *set = wishes->sets; set < wishes->sets + wishes->set_count; set++)
    for (int i = 0; i < set->node_count; i++) {
      int v = set->nodes[i];
      peeler->bound[v] = true;
      if (set->kind != RANK_SAME && graph->level[v] > 0) first_closed = 0;
    }
  int root = peeler->rules->root;
  if (root >= 0) peeler->bound[root] = true;
  if (root >= 0 && graph->level[root] > 0) first_closed = 0;
  for (int v = 0; v < graph->node_count; v++) peeler->bound[v] |= graph->level[v] >= first_closed;
}

static bool may_hang(const Peeler *peeler, int node, int edge) {
  const LevelGraph *graph = peeler->graph;
  const FitRules *rules = peeler->rules;
  int parent = far_end(graph, edge, node);
  bool has_port = graph->tail_port &&
                  (parent == graph->tail[edge] ? graph->tail_port : graph->head_port)[edge] != 0;
  return !peeler->bound[node] && graph->level[parent] < graph->level[node] && !has_port &&
         !rules->steers[edge] &&
         cluster_holds(rules->clusters, cluster_of(peeler, parent), cluster_of(peeler, node));
}

/* From the last level up, so that a node has lost its children when its turn comes. A node with
 * one edge left knows it by the exclusive or of the numbers. */
static void peel(Peeler *peeler) {
  const LevelGraph *graph = peeler->graph;
  int *left = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) peeler->degree[v] = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    if (graph->tail[e] == graph->head[e]) continue;
    peeler->degree[graph->tail[e]]++;
    peeler->degree[graph->head[e]]++;
    left[graph->tail[e]] ^= e;
    left[graph->head[e]] ^= e;
  }
  for (int i = graph->vertex_count - 1; i >= 0; i--) {
    int v = graph->rows.items[i];
    if (is_via(graph, v)) continue;
    peeler->edge[v] = peeler->degree[v] == 1 && may_hang(peeler, v, left[v]) ? left[v] : NONE;
    if (peeler->edge[v] == NONE) continue;
    int parent = far_end(graph, left[v], v);
    peeler->degree[v] = 0;
    peeler->degree[parent]--;
    left[parent] ^= left[v];
  }
  free(left);
}

static bool is_loose(const Peeler *peeler, int node) {
  return peeler->loose_members && peeler->edge[node] == NONE && peeler->degree[node] == 0 &&
         !peeler->bound[node] && cluster_of(peeler, node) > 0;
}

static void judge_clusters(Peeler *peeler) {
  const Clusters *clusters = peeler->rules->clusters;
  for (int c = 0; c < clusters->count; c++) {
    peeler->whole[c] = c > 0;
    peeler->entered[c] = NONE;
  }
  for (int v = 0; v < peeler->graph->node_count; v++) {
    if (peeler->edge[v] == NONE) {
      peeler->whole[cluster_of(peeler, v)] &= is_loose(peeler, v);
      continue;
    }
    int parent = far_end(peeler->graph, peeler->edge[v], v);
    for (int c = cluster_of(peeler, v); c != cluster_of(peeler, parent); c = clusters->parent[c])
      peeler->entered[c] =
          peeler->entered[c] == NONE || peeler->entered[c] == parent ? parent : SEVERAL_PARENTS;
  }
  for (int c = clusters->count - 1; c > 0; c--) {
    peeler->whole[c] &= peeler->entered[c] != SEVERAL_PARENTS;
    peeler->whole[clusters->parent[c]] &= peeler->whole[c];
  }
}

/* A child may enter only a cluster that moves with it. And where the order of a node's edges is
 * written, all its children move or none. Returns whether it has bound any node. */
static bool bind_misfits(Peeler *peeler, bool binds_all_entries) {
  const LevelGraph *graph = peeler->graph;
  bool any = false;
  for (int v = 0; v < graph->node_count; v++) {
    if (peeler->edge[v] == NONE) continue;
    int parent = far_end(graph, peeler->edge[v], v);
    bool misfits = peeler->rules->ordered[parent] && peeler->edge[parent] == NONE &&
                   (binds_all_entries || peeler->degree[parent] > group_size(&graph->up, parent));
    for (int c = cluster_of(peeler, v); c != cluster_of(peeler, parent);
         c = peeler->rules->clusters->parent[c])
      misfits |= binds_all_entries || !peeler->whole[c];
    peeler->bound[v] |= misfits;
    any |= misfits;
  }
  return any;
}

static void peel_until_settled(Peeler *peeler) {
  for (int round = 0; round <= 2 * MOST_PEELING_ROUNDS; round++) {
    for (int v = 0; round == 2 * MOST_PEELING_ROUNDS && v < peeler->graph->node_count; v++)
      peeler->bound[v] = true;
    peel(peeler);
    judge_clusters(peeler);
    if (!bind_misfits(peeler, round >= MOST_PEELING_ROUNDS)) return;
  }
}

static bool is_in_core(const Peeler *peeler, int node) {
  return peeler->edge[node] == NONE && !is_loose(peeler, node);
}

/* The children of a node of the core go into a block of their own, numbered after the clusters. */
static int block_under(const Peeler *peeler, int node) {
  int first = peeler->graph->node_count + peeler->rules->clusters->count;
  return is_in_core(peeler, node) ? first + node : node;
}

static void link_blocks(Peeler *peeler) {
  const Clusters *clusters = peeler->rules->clusters;
  int nodes = peeler->graph->node_count;
  for (int v = 0; v < nodes; v++) {
    if (is_in_core(peeler, v)) continue;
    int parent = peeler->edge[v] == NONE ? NONE : far_end(peeler->graph, peeler->edge[v], v);
    bool beside = parent != NONE && cluster_of(peeler, parent) == cluster_of(peeler, v);
    peeler->above[v] = beside ? block_under(peeler, parent) : nodes + cluster_of(peeler, v);
  }
  for (int c = 1; c < clusters->count; c++) {
    int parent = peeler->entered[c], outer = clusters->parent[c];
    if (!peeler->whole[c]) continue;
    if (parent != NONE && cluster_of(peeler, parent) == outer)
      peeler->above[nodes + c] = block_under(peeler, parent);
    else if (outer > 0)
      peeler->above[nodes + c] = nodes + outer;
  }
}

/* By block, to be freed: where it was written. What has no edge comes after what has. */
static double *written_places(const Peeler *peeler, int capacity) {
  const LevelGraph *graph = peeler->graph;
  const Clusters *clusters = peeler->rules->clusters;
  double *place = NEW(double, capacity), *of_cluster = place + graph->node_count;
  for (int c = 0; c < clusters->count; c++) of_cluster[c] = INFINITY;
  for (int v = 0; v < graph->node_count; v++) {
    place[v] = peeler->edge[v] == NONE ? graph->edge_count + v : peeler->edge[v];
    of_cluster[cluster_of(peeler, v)] = min_double(of_cluster[cluster_of(peeler, v)], place[v]);
  }
  for (int c = clusters->count - 1; c > 0; c--)
    of_cluster[clusters->parent[c]] = min_double(of_cluster[clusters->parent[c]], of_cluster[c]);
  return place;
}

static Groups children_as_written(const Peeler *peeler, const double *place) {
  Groups children = groups_by_key(peeler->block_count, peeler->above, peeler->block_count);
  for (int b = 0; b < peeler->block_count; b++)
    sort_by_key(children.items + children.start[b], group_size(&children, b), place);
  return children;
}

static void add_bunch(Peeler *peeler, const int *siblings, int count, double *place) {
  if (count < 2) return;
  int bunch = peeler->block_count++;
  peeler->above[bunch] = peeler->above[*siblings];
  place[bunch] = place[*siblings];
  for (int i = 0; i < count; i++) peeler->above[siblings[i]] = bunch;
}

/* By block, to be freed: how many blocks it holds, itself included. */
static int *block_sizes(const Peeler *peeler, const Groups *children) {
  int *size = ints_filled(peeler->block_count, 1);
  IntList order = {0};
  for (int b = 0; b < peeler->block_count; b++)
    if (peeler->above[b] == NONE) int_list_push(&order, b);
  for (int i = 0; i < order.count; i++)
    for (int k = children->start[order.items[i]]; k < children->start[order.items[i] + 1]; k++)
      int_list_push(&order, children->items[k]);
  for (int i = order.count - 1; i >= 0; i--)
    if (peeler->above[order.items[i]] != NONE)
      size[peeler->above[order.items[i]]] += size[order.items[i]];
  free(order.items);
  return size;
}

/* Small siblings that follow each other can take several shelves beside a large one. */
static void bunch_small_siblings(Peeler *peeler, double *place) {
  Groups children = children_as_written(peeler, place);
  int *size = block_sizes(peeler, &children);
  for (int b = 0, blocks = peeler->block_count; b < blocks; b++) {
    const int *items = children.items + children.start[b];
    int count = group_size(&children, b), largest = 0;
    for (int i = 0; i < count; i++) largest = max_int(largest, size[items[i]]);
    for (int first = 0, next = 0; first < count; first = ++next) {
      while (next < count && SMALL_SIBLING * size[items[next]] <= largest) next++;
      add_bunch(peeler, items + first, next - first, place);
    }
  }
  free(size);
  groups_free(&children);
}

static bool has_ordered_parent(const Peeler *peeler, int node) {
  int edge = peeler->edge[node];
  return edge != NONE && peeler->rules->ordered[far_end(peeler->graph, edge, node)];
}

/* The leaves among larger siblings can stack beside those. They come last, where the trunk ends. But
 * if the order of edges is written, only leaves that follow each other do, where they stand. */
static void bunch_leaves(Peeler *peeler, double *place) {
  Groups children = children_as_written(peeler, place);
  IntList leaves = {0};
  for (int b = 0, count = peeler->block_count; b < count; b++) {
    int size = group_size(&children, b);
    for (int i = 0; i <= size; i++) {
      int child = i < size ? children.items[children.start[b] + i] : NONE;
      if (child != NONE && group_size(&children, child) == 0) {
        int_list_push(&leaves, child);
        continue;
      }
      if (child != NONE && (leaves.count == 0 || !has_ordered_parent(peeler, *leaves.items)))
        continue;
      if (leaves.count > 1 && leaves.count < size) {
        add_bunch(peeler, leaves.items, leaves.count, place);
        if (child == NONE) place[peeler->block_count - 1] = INFINITY;
      }
      leaves.count = 0;
    }
  }
  free(leaves.items);
  groups_free(&children);
}

/* A family that is small, or a mere chain, has no other shape, and stays in the core. */
static void add_family(Families *families, Family family) {
  IntList *order = &families->order;
  const Groups *children = &families->children;
  int first = order->count, nodes = 0;
  bool branches = false;
  int_list_push(order, family.block);
  for (int i = first; i < order->count; i++) {
    int block = order->items[i];
    nodes += is_node_block(families, block);
    branches |= group_size(children, block) > 1;
    for (int k = children->start[block]; k < children->start[block + 1]; k++)
      int_list_push(order, children->items[k]);
  }
  if (!branches || (nodes < SMALLEST_FAMILY && family.parent != NONE)) {
    order->count = first;
    return;
  }
  for (int i = first; i < order->count; i++) families->family_of[order->items[i]] = families->count;
  families->families[families->count++] = family;
}

static void list_families(const Peeler *peeler, Families *families) {
  const Clusters *clusters = peeler->rules->clusters;
  int nodes = families->node_count;
  for (int v = 0; v < nodes; v++)
    if (is_in_core(peeler, v))
      add_family(families, (Family){v, cluster_of(peeler, v), block_under(peeler, v)});
  for (int c = 1; c < clusters->count; c++)
    if (peeler->above[nodes + c] == NONE)
      add_family(families, (Family){NONE, peeler->whole[c] ? clusters->parent[c] : c, nodes + c});
  for (int v = 0; v < nodes; v++)
    if (families->family_of[v] == NONE) families->edge[v] = NONE;
}

Families find_families(const LevelGraph *graph, const FitRules *rules, bool loose_members) {
  int nodes = graph->node_count, clusters = rules->clusters->count;
  int capacity = 2 * (2 * nodes + clusters);
  Peeler peeler = {graph,
                   rules,
                   loose_members,
                   .edge = NEW(int, nodes),
                   .above = ints_filled(capacity, NONE),
                   .block_count = 2 * nodes + clusters};
  peeler.bound = ARENA_NEW(&peeler.arena, bool, nodes);
  peeler.degree = ARENA_NEW(&peeler.arena, int, nodes);
  peeler.whole = ARENA_NEW(&peeler.arena, bool, clusters);
  peeler.entered = ARENA_NEW(&peeler.arena, int, clusters);
  bind_rank_sets(&peeler);
  peel_until_settled(&peeler);
  link_blocks(&peeler);
  double *place = written_places(&peeler, capacity);
  bunch_leaves(&peeler, place);
  bunch_small_siblings(&peeler, place);
  Families families = {nodes,
                       peeler.block_count,
                       children_as_written(&peeler, place),
                       peeler.edge,
                       ints_filled(peeler.block_count, NONE),
                       .families = NEW(Family, nodes + clusters)};
  list_families(&peeler, &families);
  free(place);
  free(peeler.above);
  arena_free(&peeler.arena);
  return families;
}

void families_free(Families *families) {
  groups_free(&families->children);
  free(families->edge);
  free(families->family_of);
  free(families->order.items);
  free(families->families);
}
