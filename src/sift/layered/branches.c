#include "sift/layered/branches.h"

#include "base/numbers.h"
#include "graph/blocks.h"
#include "sift/layered/linear_order.h"
#include "sift/layered/tie_breaking.h"

#include <string.h>

typedef struct {
  Part *part;
  const Search *search;
  int trials_left;
  int64_t cost, untidiness;
  bool upright, changed;
  int *kept_place;
  double *key; /* by vertex: what a trial sorts by; negative for those that stay */
  int *movers;
} Trials;

static Trials trials_new(Part *part, const Search *search, int count) {
  const LevelGraph *graph = &part->graph;
  return (Trials){part,
                  search,
                  count,
                  part_cost(part),
                  untidiness(part),
                  is_upright(graph),
                  .kept_place = COPY(int, graph->place, graph->vertex_count),
                  .key = NEW(double, graph->vertex_count),
                  .movers = NEW(int, graph->vertex_count)};
}

static bool trials_end(Trials *trials) {
  free(trials->kept_place);
  free(trials->key);
  free(trials->movers);
  return trials->changed;
}

static bool trials_go_on(const Trials *trials) {
  return trials->trials_left > 0 && trials->untidiness > 0 && !search_expired(trials->search);
}

/* The vertices with keys take one another's places. Returns whether any moved. */
static bool sort_movers(const Trials *trials) {
  LevelGraph *graph = &trials->part->graph;
  bool moved = false;
  for (int level = 0; level < graph->level_count; level++) {
    int *row = level_row(graph, level), width = level_width(graph, level), count = 0;
    for (int i = 0; i < width; i++)
      if (trials->key[row[i]] >= 0) trials->movers[count++] = row[i];
    sort_by_key(trials->movers, count, trials->key);
    for (int i = 0, next = 0; next < count; i++) {
      if (trials->key[row[i]] < 0) continue;
      moved |= row[i] != trials->movers[next];
      graph->place[row[i] = trials->movers[next++]] = i;
    }
  }
  return moved;
}

/* Returns false if the sorted order had to be refused. */
static bool try_keys(Trials *trials) {
  LevelGraph *graph = &trials->part->graph;
  trials->trials_left--;
  if (!sort_movers(trials)) return true;
  int64_t left = untidiness(trials->part);
  if (left >= trials->untidiness || part_cost(trials->part) != trials->cost ||
      !rules_hold(&trials->part->rules, graph) || (trials->upright && !is_upright(graph))) {
    level_graph_set_places(graph, trials->kept_place);
    return false;
  }
  memcpy(trials->kept_place, graph->place, (size_t)graph->vertex_count * sizeof *graph->place);
  trials->untidiness = left;
  return trials->changed = true;
}

bool tidy_by_mirroring(Part *part) {
  const LevelGraph *graph = &part->graph;
  Trials trials = trials_new(part, NULL, 1);
  for (int v = 0; v < graph->vertex_count; v++)
    trials.key[v] = graph->vertex_count - graph->place[v];
  try_keys(&trials);
  return trials_end(&trials);
}

/* Branches nest as clusters do, and are numbered like them; `of_node` covers all vertices. */
typedef Clusters Tree;

static void try_mirror(Trials *trials, const Tree *tree, int branch) {
  const LevelGraph *graph = &trials->part->graph;
  for (int v = 0; v < graph->vertex_count; v++)
    trials->key[v] =
        cluster_holds(tree, branch, tree->of_node[v]) ? graph->vertex_count - graph->place[v] : -1;
  try_keys(trials);
}

/* The siblings from `first` to before `end`, each as it is, in the order of their numbers. */
static bool try_sorting(Trials *trials, const Tree *tree, int first, int end) {
  int *sibling = ints_filled(tree->count, -1);
  for (int b = first; b < end; b++)
    sibling[b] = tree->parent[b] < first ? b : sibling[tree->parent[b]];
  for (int v = 0; v < trials->part->graph.vertex_count; v++)
    trials->key[v] = sibling[tree->of_node[v]];
  free(sibling);
  return try_keys(trials);
}

static void sort_children(Trials *trials, const Tree *tree, int branch) {
  int first = branch + 1, end = tree->end[branch];
  if (first == end || tree->end[first] == end || try_sorting(trials, tree, first, end)) return;
  if (tree->end[tree->end[first]] == end) return;
  for (int child = first; tree->end[child] < end && trials_go_on(trials); child = tree->end[child])
    try_sorting(trials, tree, child, tree->end[tree->end[child]]);
}

/* A branch can differ from its mirror image only if it has two vertices on one level. */
static bool *find_wide_branches(const LevelGraph *graph, const Tree *tree) {
  bool *wide = NEW(bool, tree->count);
  for (int at = 1; at < graph->vertex_count; at++) {
    int left = graph->rows.items[at - 1], right = graph->rows.items[at];
    if (graph->place[right] == 0) continue;
    int a = tree->of_node[left], b = tree->of_node[right];
    for (int steps = 0; steps < 64 && !cluster_holds(tree, a, b); steps++) a = tree->parent[a];
    wide[a] |= cluster_holds(tree, a, b);
  }
  for (int b = tree->count - 1; b > 0; b--) wide[tree->parent[b]] |= wide[b];
  return wide;
}

static void tidy_tree(Trials *trials, Tree tree) {
  bool *wide = find_wide_branches(&trials->part->graph, &tree);
  for (int branch = 0; branch < tree.count && trials_go_on(trials); branch++) {
    if (!wide[branch]) continue;
    try_mirror(trials, &tree, branch);
    sort_children(trials, &tree, branch);
  }
  free(wide);
  clusters_free(&tree);
}

static Tree cluster_tree(const LevelGraph *graph) {
  int *of_vertex = NEW(int, graph->vertex_count), count = graph->clusters.count;
  for (int v = 0; v < graph->vertex_count; v++) of_vertex[v] = vertex_cluster(graph, v);
  return clusters_new(count, COPY(int, graph->clusters.parent, count), of_vertex);
}

/* Numbers a tree of items, rooted at the last, parents first and children as they come. */
static int *number_in_preorder(int count, const int *parent) {
  Groups children = groups_by_key(count, parent, count);
  int *number = NEW(int, count), *stack = NEW(int, count), depth = 0;
  stack[depth++] = count - 1;
  for (int next = 0; depth > 0; next++) {
    int item = stack[--depth];
    number[item] = next;
    for (int k = children.start[item + 1] - 1; k >= children.start[item]; k--)
      stack[depth++] = children.items[k];
  }
  free(stack);
  groups_free(&children);
  return number;
}

/* Below each node hang biconnected components, each under the name of its first node, and below
 * those their other nodes. Item v is node v, and item n + v the component named v. */
static Tree cut_node_tree(const LevelGraph *graph) {
  int n = graph->node_count, items = 2 * n + 1, count = 1;
  Digraph plain = digraph_new(n, graph->edge_count, graph->tail, graph->head);
  Blocks blocks = blocks_new(&plain);
  int *above = ints_filled(items, -1), *item_of_block = NEW(int, blocks.count);
  for (int b = 0; b < blocks.count; b++, count++) {
    item_of_block[b] = n + blocks.nodes.items[blocks.nodes.start[b]];
    above[item_of_block[b]] = blocks.top[b];
  }
  for (int v = 0; v < n; v++, count++)
    above[v] = blocks.of_node[v] < 0 ? items - 1 : item_of_block[blocks.of_node[v]];
  int *number = number_in_preorder(items, above), *parent = ints_filled(count, -1);
  int *of_vertex = NEW(int, graph->vertex_count);
  for (int item = 0; item < items; item++)
    if (above[item] >= 0) parent[number[item]] = number[above[item]];
  for (int v = 0; v < graph->vertex_count; v++)
    of_vertex[v] = number[v < n ? v : item_of_block[blocks.of_edge[edge_of_via(graph, v)]]];
  free(number);
  free(above);
  free(item_of_block);
  blocks_free(&blocks);
  digraph_free(&plain);
  return clusters_new(count, parent, of_vertex);
}

bool tidy_branches(Part *part, const Search *search, int trial_count) {
  Trials trials = trials_new(part, search, trial_count);
  if (has_clusters(&part->graph.clusters)) tidy_tree(&trials, cluster_tree(&part->graph));
  if (trials_go_on(&trials)) tidy_tree(&trials, cut_node_tree(&part->graph));
  return trials_end(&trials);
}
