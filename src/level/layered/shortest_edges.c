#include "level/layered/shortest_edges.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/numbers.h"
#include "graph/alike.h"
#include "graph/components.h"
#include "graph/constraints.h"
#include "graph/network_simplex.h"
#include "level/layered/balance.h"
#include "level/layered/blocks.h"
#include "level/layered/longest_path.h"
#include "level/layered/pinned_levels.h"

/* A level of a cluster's height costs as much as a level of this many ordinary edges. */
enum { CLUSTER_WEIGHT = 4 };
/* With clusters as blocks: each level by which an edge falls short of its least length, in its own
 * weight; and each level that a cluster spans beyond its own height, for each of its nodes. */
enum { TURNING_WEIGHT = 6, BLOCK_WEIGHT = 10 };
enum { BASE_WORK = 200000000, WORK_PER_ARC = 400 };

/* Edges of weight 0 and the height count as 1, and the weights are scaled to outweigh them all. */
static void add_arcs(const Precedence *precedence, Constraints *arcs) {
  int64_t sum = 1, scale = 2;
  for (int a = 0; a < precedence->edge_arc_count; a++) {
    sum += precedence->weight[a];
    scale += precedence->weight[a] == 0;
  }
  if (scale > (INT64_C(1) << 56) / sum) scale = (INT64_C(1) << 56) / sum;
  for (int a = 0; a < precedence->graph.edge_count; a++) {
    int64_t weight = precedence->weight[a] * scale;
    constraints_add(arcs, precedence->graph.tail[a], precedence->graph.head[a],
                    precedence->min_length[a], weight ? weight : a < precedence->edge_arc_count);
  }
}

static int64_t lightest_weight(const Precedence *precedence, const Constraints *arcs) {
  int64_t lightest = 0;
  for (int a = 0; a < arcs->count; a++)
    if (precedence->weight[a] && (!lightest || arcs->weight[a] < lightest))
      lightest = arcs->weight[a];
  return lightest ? lightest : 1;
}

/* Each cluster gets a lid above all that it holds and a floor below, which pull together: a little,
 * or with `own_height` hard, but no closer than that. Returns the number of classes, lids and floors. */
static int add_cluster_heights(const Precedence *precedence, const Clusters *clusters,
                               const int *own_height, int64_t lightest, Constraints *arcs) {
  int base = precedence->graph.node_count - 2, *size = NEW(int, clusters->count);
  for (int v = 0; v < precedence->node_count; v++) {
    int lid = base + 2 * clusters->of_node[v];
    if (clusters->of_node[v] == 0) continue;
    constraints_add(arcs, lid, precedence->class_of[v], 0, 0);
    constraints_add(arcs, precedence->class_of[v], lid + 1, 0, 0);
    for (int c = clusters->of_node[v]; c > 0; c = clusters->parent[c]) size[c]++;
  }
  for (int c = 1; c < clusters->count; c++) {
    int lid = base + 2 * c, outer_lid = base + 2 * clusters->parent[c];
    int64_t weight = own_height ? BLOCK_WEIGHT * size[c] : CLUSTER_WEIGHT;
    constraints_add(arcs, lid, lid + 1, own_height ? own_height[c] : 0,
                    size[c] < precedence->node_count ? weight * lightest : 0);
    if (clusters->parent[c] == 0) continue;
    constraints_add(arcs, outer_lid, lid, 0, 0);
    constraints_add(arcs, lid + 1, outer_lid + 1, 0, 0);
  }
  free(size);
  return base + 2 * clusters->count;
}

/* Such an arc starts at a node of its own, which pays for standing above the tail. Returns the new
 * count of nodes. */
static int let_arcs_turn(const Precedence *precedence, const int *home, int64_t lightest,
                         Constraints *arcs, int count) {
  for (int a = 0; a < precedence->edge_arc_count; a++) {
    if (!may_turn_back(precedence, home, a)) continue;
    int64_t weight = arcs->weight[a] > lightest ? arcs->weight[a] : lightest;
    constraints_add(arcs, count, arcs->tail[a], 0, TURNING_WEIGHT * weight);
    arcs->tail[a] = count++;
  }
  return count;
}

/* Returns the number of classes and added nodes. */
static int add_clusters(const Precedence *precedence, const Clusters *clusters, bool as_blocks,
                        Constraints *arcs) {
  int64_t lightest = lightest_weight(precedence, arcs);
  if (!as_blocks || !has_clusters(clusters))
    return add_cluster_heights(precedence, clusters, NULL, lightest, arcs);
  int *home = clusters_of_classes(precedence, clusters);
  int *own_height = own_heights(precedence, clusters, home);
  int count = add_cluster_heights(precedence, clusters, own_height, lightest, arcs);
  count = let_arcs_turn(precedence, home, lightest, arcs, count);
  free(home);
  free(own_height);
  return count;
}

/* The mean of each class of alike nodes is as short a leveling, and so is that mean rounded down. */
static void level_alike_together(const RankProblem *problem, int class_count, int *rank) {
  int count = problem->node_count, *colour = NEW(int, count);
  int64_t *kind = NEW(int64_t, problem->edge_count), *sum = NEW(int64_t, count);
  for (int v = class_count; v < count; v++) colour[v] = 1;
  for (int a = 0; a < problem->edge_count; a++)
    kind[a] =
        (int64_t)((uint64_t)problem->weight[a] * MAX_LEVELS + (uint64_t)problem->min_length[a]);
  const Digraph arcs = {count, problem->edge_count, .tail = (int *)problem->tail,
                        .head = (int *)problem->head};
  int *alike = alike_classes(&arcs, colour, kind), *size = NEW(int, count);
  for (int v = 0; v < count; v++) {
    sum[alike[v]] += rank[v];
    size[alike[v]]++;
  }
  for (int v = 0; v < count; v++) rank[v] = (int)(sum[alike[v]] / size[alike[v]]);
  free(colour);
  free(kind);
  free(sum);
  free(alike);
  free(size);
}

/* The same for each connected component. Returns the new count, and in *component (to be freed)
 * each node's. */
static int add_component_heights(Constraints *arcs, int count, int **component) {
  int *sets = ints_counting(count), *number = NEW(int, 3 * (int64_t)count);
  bool *has_in = NEW(bool, count), *has_out = NEW(bool, count);
  for (int a = 0; a < arcs->count; a++) {
    set_join(sets, arcs->tail[a], arcs->head[a]);
    has_out[arcs->tail[a]] = has_in[arcs->head[a]] = true;
  }
  int components = sets_number(sets, count, number);
  for (int v = 0; v < count; v++) {
    if (!has_in[v]) constraints_add(arcs, count + 2 * number[v], v, 0, 0);
    if (!has_out[v]) constraints_add(arcs, v, count + 2 * number[v] + 1, 0, 0);
  }
  for (int c = 0; c < components; c++, count += 2) {
    constraints_add(arcs, count, count + 1, 0, 1);
    number[count] = number[count + 1] = c;
  }
  free(sets);
  free(has_in);
  free(has_out);
  *component = number;
  return count;
}

static int64_t work_limit(const Constraints *arcs, const Search *search) {
  int64_t usual = BASE_WORK + (int64_t)WORK_PER_ARC * arcs->count;
  return (int64_t)at_effort(search, (double)usual);
}

void shortest_edge_levels(const Precedence *precedence, const Clusters *clusters,
                          LevelManner manner, const Search *search, int *level) {
  longest_path_levels(precedence, level); /* refuses a graph that is too tall */
  Constraints arcs = {0};
  add_arcs(precedence, &arcs);
  int *component, count = add_clusters(precedence, clusters, manner.clusters_are_blocks, &arcs);
  count = add_component_heights(&arcs, count, &component);
  int *rank = NEW(int, count), *group = NEW(int, count);
  RankProblem problem = {.node_count = count,
                         .edge_count = arcs.count,
                         .tail = arcs.tail,
                         .head = arcs.head,
                         .min_length = arcs.min_length,
                         .weight = arcs.weight,
                         .work_limit = work_limit(&arcs, search),
                         .deadline = search->deadline,
                         .group = group};
  if (!network_simplex(&problem, rank))
    note("the edges may not be shortest; a higher --effort goes further");
  balance_levels(precedence, &arcs, count, group, component, rank);
  if (manner.alike_together) level_alike_together(&problem, precedence->graph.node_count, rank);
  int *highest = ints_filled(count, INT32_MAX);
  for (int v = 0; v < precedence->graph.node_count; v++)
    highest[component[v]] = min_int(highest[component[v]], rank[v]);
  for (int v = 0; v < precedence->graph.node_count; v++)
    level[v] = checked_level(rank[v] - highest[component[v]]);
  if (precedence->pinned)
    keep_pinned_levels(&problem, component, precedence->pinned, precedence->graph.node_count,
                       level);
  constraints_free(&arcs);
  free(component);
  free(rank);
  free(group);
  free(highest);
}
