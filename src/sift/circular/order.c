/* Throughout, a node goes by its place in the order that came in. */
#include "sift/circular/order.h"

#include "base/memory.h"
#include "graph/blocks.h"
#include "graph/cluster_directions.h"
#include "sift/circular/search.h"

#include <math.h>

static Digraph graph_of_places(const LevelGraph *graph) {
  int *tail = NEW(int, graph->arc_count), *head = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    tail[a] = graph->place[graph->arcs[a].tail];
    head[a] = graph->place[graph->arcs[a].head];
  }
  Digraph places = digraph_new(graph->node_count, graph->arc_count, tail, head);
  free(tail);
  free(head);
  return places;
}

/* Of the listed edges, with each node v renamed to number[v]. */
static ChordGraph chords_of(const Digraph *graph, const int *edges, int edge_count,
                            const int *number, int node_count) {
  int *ends = NEW(int, 2 * edge_count);
  for (int i = 0; i < edge_count; i++) {
    ends[2 * i] = number[graph->tail[edges[i]]];
    ends[2 * i + 1] = number[graph->head[edges[i]]];
  }
  ChordGraph chords = chord_graph_new(node_count, edge_count, ends);
  free(ends);
  return chords;
}

/* Rearranges the block's nodes in blocks->nodes as they follow its top round the circle. */
static void order_block(const Digraph *graph, Blocks *blocks, int block, const SiftOptions *options,
                        int *number) {
  int n = group_size(&blocks->nodes, block) + 1, edge_count = group_size(&blocks->edges, block);
  if (n <= 3) return;
  int *others = blocks->nodes.items + blocks->nodes.start[block], *member = NEW(int, n), top = 0;
  while (top < n - 1 && others[top] < blocks->top[block]) top++;
  for (int i = 0; i < n; i++) {
    member[i] = i == top ? blocks->top[block] : others[i - (i > top)];
    number[member[i]] = i;
  }
  ChordGraph chords =
      chords_of(graph, blocks->edges.items + blocks->edges.start[block], edge_count, number, n);
  int *order = circular_search_block(&chords, options, (double)edge_count / graph->edge_count);
  int at = 0;
  while (order[at] != top) at++;
  /* Of the two mirror images, take the one that starts more like the input. */
  int step = order[(at + 1) % n] < order[(at + n - 1) % n] ? 1 : n - 1;
  for (int i = 0; i < n - 1; i++) {
    at = (at + step) % n;
    others[i] = member[order[at]];
  }
  free(order);
  free(member);
  chord_graph_free(&chords);
}

/* A branch is a block without its top, with all that hangs below it. */
typedef struct {
  const Blocks *blocks;
  Groups hanging;   /* the blocks at each node */
  double *size;     /* of each block's branch, in nodes */
  int *extent;      /* of each node with the branches that hang from it */
  int *start, *way; /* of each branch: its place nearest its top, and the step away from there */
  int *place;
} BlockTree;

static void measure_branches(BlockTree *tree) {
  const Blocks *blocks = tree->blocks;
  for (int block = blocks->count - 1; block >= 0; block--) {
    for (int k = blocks->nodes.start[block]; k < blocks->nodes.start[block + 1]; k++)
      tree->size[block] += tree->extent[blocks->nodes.items[k]];
    tree->extent[blocks->top[block]] += (int)tree->size[block];
  }
}

/* Fills the node's extent from `first` on, in steps of `way`. Edges stay short when the branches
 * take turns on its two sides, the largest outermost. */
static void place_node(BlockTree *tree, int node, int first, int way) {
  int *hanging = tree->hanging.items + tree->hanging.start[node];
  int count = group_size(&tree->hanging, node);
  if (count > 1) sort_by_key(hanging, count, tree->size);
  int edge[2] = {first + way * (tree->extent[node] - 1), first};
  for (int i = count - 1, side = 0; i >= 0; i--, side = 1 - side) {
    int block = hanging[i], outward = side == 0 ? way : -way;
    edge[side] -= outward * (int)tree->size[block];
    tree->start[block] = edge[side] + outward;
    tree->way[block] = outward;
  }
  tree->place[node] = edge[0];
}

static int *nest_blocks(const Blocks *blocks, int node_count) {
  BlockTree tree = {.blocks = blocks,
                    .hanging = groups_by_key(blocks->count, blocks->top, node_count),
                    .size = NEW(double, blocks->count),
                    .extent = ints_filled(node_count, 1),
                    .start = NEW(int, blocks->count),
                    .way = NEW(int, blocks->count),
                    .place = NEW(int, node_count)};
  measure_branches(&tree);
  for (int v = 0, at = 0; v < node_count; v++) {
    if (blocks->of_node[v] >= 0) continue;
    place_node(&tree, v, at, 1);
    at += tree.extent[v];
  }
  for (int block = 0; block < blocks->count; block++) {
    int at = tree.start[block], way = tree.way[block];
    for (int k = blocks->nodes.start[block]; k < blocks->nodes.start[block + 1]; k++) {
      place_node(&tree, blocks->nodes.items[k], at, way);
      at += way * tree.extent[blocks->nodes.items[k]];
    }
  }
  groups_free(&tree.hanging);
  free(tree.size);
  free(tree.extent);
  free(tree.start);
  free(tree.way);
  return tree.place;
}

/* Returns the new place for each old one. */
static int *place_by_blocks(const Digraph *graph, const SiftOptions *options) {
  Blocks blocks = blocks_new(graph);
  int *number = NEW(int, graph->node_count);
  for (int block = 0; block < blocks.count; block++)
    order_block(graph, &blocks, block, options, number);
  int *place = nest_blocks(&blocks, graph->node_count);
  free(number);
  blocks_free(&blocks);
  return place;
}

static void move_places(LevelGraph *graph, int *moved) {
  for (int v = 0; v < graph->node_count; v++) graph->place[v] = moved[graph->place[v]];
  level_graph_set_places(graph, graph->place);
  free(moved);
}

/* Sifts the graph as a whole. The nodes at the first `kept` places keep their order. If it is
 * `clustered`, the clusters are arcs in `start` and stay so. */
static void sift_free_nodes(LevelGraph *graph, const SiftOptions *options, int kept,
                            const int *start, bool clustered) {
  int n = graph->node_count, *edges = ints_counting(graph->arc_count), *same = ints_counting(n);
  Digraph places = graph_of_places(graph);
  ChordGraph chords = chords_of(&places, edges, places.edge_count, same, n);
  ClusterArcs arcs = {0};
  if (clustered) {
    arcs = cluster_arcs_new(&graph->clusters, graph->place, n);
    chords.arcs = &arcs;
  }
  int *order = circular_search_free_nodes(&chords, options, kept, start), first = 0;
  while (order[first] != 0) first++;
  for (int at = 0; at < n; at++) same[order[(first + at) % n]] = at;
  move_places(graph, same);
  free(order);
  free(edges);
  cluster_arcs_free(&arcs);
  chord_graph_free(&chords);
  digraph_free(&places);
}

/* The old places in a row in which each cluster is an arc. Only the first `heeded` have a say. */
static int *gathered_places(const LevelGraph *graph, int heeded) {
  double *direction = NEW(double, graph->node_count);
  for (int v = 0; v < graph->node_count; v++)
    direction[v] = graph->place[v] < heeded ? (double)graph->place[v] / heeded : NAN;
  int *row = gather_by_direction(&graph->clusters, graph->node_count, direction);
  for (int at = 0; at < graph->node_count; at++) row[at] = graph->place[row[at]];
  free(direction);
  return row;
}

/* Whether the places below `kept` follow each other round the circle. */
static bool keeps_order(const int *row, int count, int kept) {
  for (int at = 0, last = -1; at < count; at++) {
    if (row[at] >= kept) continue;
    if (last >= 0 && row[at] != (last + 1) % kept) return false;
    last = row[at];
  }
  return true;
}

static void order_by_blocks(LevelGraph *graph, const SiftOptions *options) {
  Digraph places = graph_of_places(graph);
  move_places(graph, place_by_blocks(&places, options));
  digraph_free(&places);
}

/* Starts from the given order, or from one sought without clusters if that gathers better. */
static int *start_for_clusters(LevelGraph *graph, const SiftOptions *options) {
  int n = graph->node_count, *given = COPY(int, graph->place, n), *best = NULL;
  int64_t fewest = INT64_MAX;
  for (int tried = 0; tried < (options->two_sided ? 1 : 2); tried++) {
    if (tried) order_by_blocks(graph, options);
    int *row = gathered_places(graph, n), *moved = NEW(int, n);
    for (int at = 0; at < n; at++) moved[row[at]] = at;
    move_places(graph, moved);
    int64_t crossings = count_arc_crossings(graph, false);
    if (crossings < fewest) {
      fewest = crossings;
      for (int v = 0; v < n; v++) row[graph->place[v]] = given[v];
      free(best);
      best = row;
    } else {
      free(row);
    }
  }
  level_graph_set_places(graph, given);
  free(given);
  return best;
}

static int count_kept(const LevelGraph *graph, const SiftOptions *options) {
  if (graph->node_count == 0 || !options->fixed || !options->fixed[0]) return 0;
  int placed = 0;
  for (int v = 0; options->placed && v < graph->node_count; v++) placed += options->placed[v];
  return placed ? placed : graph->node_count;
}

/* Puts the kept nodes at the first places, as they came in. Returns the row before, in the new places. */
static int *kept_to_front(LevelGraph *graph, const SiftOptions *options) {
  int *row = COPY(int, level_row(graph, 0), graph->node_count);
  double *key = NEW(double, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = !options->placed[v];
  level_graph_sort(graph, key);
  for (int at = 0; at < graph->node_count; at++) row[at] = graph->place[row[at]];
  free(key);
  return row;
}

void circular_order(LevelGraph *graph, const SiftOptions *options) {
  for (int a = 0; a < graph->arc_count; a++) graph->arcs[a].outside = false;
  int kept = count_kept(graph, options);
  if (kept == graph->node_count) return;
  bool clustered = has_clusters(&graph->clusters);
  if (!kept && !clustered) {
    order_by_blocks(graph, options);
    return;
  }
  int *start = kept ? kept_to_front(graph, options) : start_for_clusters(graph, options);
  if (kept && clustered) {
    int *gathered = gathered_places(graph, kept);
    clustered = keeps_order(gathered, graph->node_count, kept);
    bool gathers = clustered && !options->two_sided;
    free(gathers ? start : gathered);
    if (gathers) start = gathered;
  }
  sift_free_nodes(graph, options, kept, start, clustered);
  free(start);
}

void gather_placed_nodes(LevelGraph *graph, const SiftOptions *options) {
  int n = graph->node_count, kept = count_kept(graph, options), first = 0;
  int *row = gathered_places(graph, kept), *moved = ints_counting(n);
  while (first < n && row[first] != 0) first++;
  for (int i = 0, next = 0; i < n; i++)
    if (row[(first + i) % n] < kept) moved[row[(first + i) % n]] = next++;
  move_places(graph, moved);
  free(row);
}
