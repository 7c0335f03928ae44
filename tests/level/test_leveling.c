/* Cycle removal and the levelings that follow the flow, against brute force and invariants. */
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "level/layered/breadth_first.h"
#include "level/layered/cycles.h"
#include "level/layered/longest_path.h"
#include "level/layered/min_width.h"
#include "level/layered/shortest_edges.h"
#include "support/random_graphs.h"
#include "support/suite.h"

enum { MOST = 40 };

static bool is_acyclic_after(const Digraph *graph, const bool *reversed) {
  int *tail = NEW(int, graph->edge_count), *head = NEW(int, graph->edge_count), count = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    tail[count] = reversed[e] ? graph->head[e] : graph->tail[e];
    head[count] = reversed[e] ? graph->tail[e] : graph->head[e];
    count += tail[count] != head[count];
  }
  Digraph turned = digraph_new(graph->node_count, count, tail, head);
  int *order = digraph_sorted(&turned);
  bool acyclic = order != NULL;
  digraph_free(&turned);
  free(order);
  free(tail);
  free(head);
  return acyclic;
}

START_TEST(only_edges_on_cycles_or_into_the_root_are_reversed) {
  int cyclic = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_digraph(&random, 1 + seed % MOST, seed % 90);
    int root = seed % 3 ? -1 : random_below(&random, graph.node_count), component[MOST];
    int64_t weight[90];
    for (int e = 0; e < graph.edge_count; e++) weight[e] = random_below(&random, 4);
    bool *reversed = edges_to_reverse(&graph, seed % 2 ? weight : NULL, root), none[90] = {0};
    cyclic += !is_acyclic_after(&graph, none);
    ck_assert(is_acyclic_after(&graph, reversed));
    strong_components(&graph, component);
    for (int e = 0; e < graph.edge_count; e++) {
      int tail = graph.tail[e], head = graph.head[e];
      if (head == root && tail != root)
        ck_assert(reversed[e]);
      else if (tail == head || tail == root || component[tail] != component[head])
        ck_assert(!reversed[e]);
    }
    free(reversed);
    digraph_free(&graph);
  }
  ck_assert_int_gt(cyclic, 100);
}
END_TEST

/* Over all orders that start with node 0. */
static int fewest_backward_edges(const Digraph *graph) {
  int all = (1 << graph->node_count) - 1, *fewest = ints_filled(all + 1, graph->edge_count);
  fewest[0] = 0;
  for (int set = 0; set < all; set++)
    for (int v = 0; v < (set ? graph->node_count : 1); v++) {
      int cost = fewest[set];
      for (int k = graph->out.start[v]; k < graph->out.start[v + 1]; k++)
        cost += set >> graph->head[graph->out.items[k]] & 1;
      fewest[set | 1 << v] = min_int(fewest[set | 1 << v], cost);
    }
  int result = fewest[all];
  free(fewest);
  return result;
}

/* The excess is the price of leaving few nodes without an edge from above. */
START_TEST(nearly_the_fewest_edges_are_reversed) {
  int found = 0, fewest = 0;
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_digraph(&random, 10, 20 + seed % 20);
    bool *reversed = edges_to_reverse(&graph, NULL, 0);
    for (int e = 0; e < graph.edge_count; e++) found += reversed[e];
    fewest += fewest_backward_edges(&graph);
    free(reversed);
    digraph_free(&graph);
  }
  ck_assert_int_ge(found, fewest);
  ck_assert_int_le(found, fewest * 1.1);
}
END_TEST

typedef struct {
  Digraph graph;
  LevelWishes wishes;
  Clusters clusters;
  Precedence precedence;
} Case;

/* Two clusters, the second inside the first, unless there are none. */
static Clusters random_clusters(Random *random, int nodes, bool wanted) {
  int *of_node = NEW(int, nodes), count = wanted ? 3 : 1;
  for (int v = 0; v < nodes; v++) of_node[v] = v ? random_below(random, count) : count - 1;
  return clusters_new(count, COPY(int, ((int[]){-1, 0, 1}), count), of_node);
}

static void add_random_set(Random *random, Case *c) {
  int v = random_below(random, c->graph.node_count), w = random_below(random, c->graph.node_count);
  int nodes[] = {min_int(v, w), max_int(v, w)};
  int cluster = common_cluster(&c->clusters, c->clusters.of_node[v], c->clusters.of_node[w]);
  c->wishes.sets[c->wishes.set_count++] =
      (RankSet){(RankKind)random_below(random, 5), 1 + (v != w), COPY(int, nodes, 2), cluster};
}

static Case random_case(int seed, int nodes, int edges, int sets, bool clustered) {
  Random random = random_seeded(seed, 1);
  Case c = {.graph = random_digraph(&random, nodes, edges), .wishes = level_wishes_new(edges)};
  c.clusters = random_clusters(&random, nodes, clustered);
  for (int e = 0; e < edges && seed % 4; e++) {
    c.wishes.min_length[e] = (1 + random_below(&random, 5)) / 2;
    c.wishes.weight[e] = random_below(&random, 4);
    c.wishes.constrains[e] = random_below(&random, 6);
  }
  c.wishes.sets = NEW(RankSet, sets);
  while (c.wishes.set_count < sets) add_random_set(&random, &c);
  c.precedence = precedence_new(&c.graph, &c.wishes, &c.clusters, -1);
  return c;
}

static void case_free(Case *c) {
  precedence_free(&c->precedence);
  level_wishes_free(&c->wishes);
  clusters_free(&c->clusters);
  digraph_free(&c->graph);
}

/* INT64_MAX for levels that break an arc. */
static int64_t total_length(const Precedence *precedence, const int *level) {
  int64_t total = 0;
  for (int a = 0; a < precedence->graph.edge_count; a++) {
    int length = level[precedence->graph.head[a]] - level[precedence->graph.tail[a]];
    if (length < precedence->min_length[a]) return INT64_MAX;
    total += length * precedence->weight[a];
  }
  return total;
}

static int lowest_level(const int *level, int count) {
  int lowest = 0;
  for (int v = 0; v < count; v++) lowest = max_int(lowest, level[v]);
  return lowest;
}

START_TEST(simplex_is_shortest_and_longest_path_is_lowest) {
  enum { NODES = 5, LEVELS = 7 };
  for (int seed = 0; seed < 150; seed++) {
    Case c = random_case(seed, NODES, 3 + seed % 6, seed % 3, false);
    int count = c.precedence.graph.node_count, level[NODES + 1] = {0}, height = LEVELS;
    int64_t least = INT64_MAX;
    while (!level[count]) {
      int64_t length = total_length(&c.precedence, level);
      if (length < INT64_MAX) height = min_int(height, lowest_level(level, count));
      if (length < least) least = length;
      for (int v = 0; ++level[v] == LEVELS; v++) level[v] = 0;
    }
    shortest_edge_levels(&c.precedence, &c.clusters, (LevelManner){0}, &DEFAULT_SEARCH, level);
    ck_assert_int_lt(total_length(&c.precedence, level), INT64_MAX);
    ck_assert_int_le(total_length(&c.precedence, level), least);
    shortest_edge_levels(&c.precedence, &c.clusters, (LevelManner){.alike_together = true},
                         &DEFAULT_SEARCH, level);
    ck_assert_int_le(total_length(&c.precedence, level), least);
    longest_path_levels(&c.precedence, level);
    ck_assert_int_eq(min_int(lowest_level(level, count), LEVELS), height);
    case_free(&c);
  }
}
END_TEST

static bool is_extreme_of_its_kind(const Case *c, const RankSet *set, int class) {
  for (const RankSet *other = c->wishes.sets; other < c->wishes.sets + c->wishes.set_count; other++)
    if (other->cluster == set->cluster && c->precedence.class_of[other->nodes[0]] == class)
      return true;
  return false;
}

static void check_set(const Case *c, const RankSet *set, const int *level) {
  const int *class_of = c->precedence.class_of;
  int own = level[class_of[set->nodes[0]]], side = set->kind >= RANK_MAX ? -1 : 1;
  ck_assert_int_eq(level[class_of[set->nodes[set->node_count - 1]]], own);
  for (int v = 0; v < c->graph.node_count && set->kind != RANK_SAME; v++) {
    if (!cluster_holds(&c->clusters, set->cluster, c->clusters.of_node[v])) continue;
    bool apart = (set->kind == RANK_SOURCE || set->kind == RANK_SINK) &&
                 !is_extreme_of_its_kind(c, set, class_of[v]);
    ck_assert(side * (level[class_of[v]] - own) >= apart);
  }
}

static bool sets_conflict(const Precedence *precedence) {
  for (int i = 0; i < precedence->conflict_count; i++)
    if (precedence->conflicts[i].edge < 0) return true;
  return false;
}

static bool is_reported(const Precedence *precedence, int edge) {
  for (int i = 0; i < precedence->conflict_count; i++)
    if (precedence->conflicts[i].edge == edge) return true;
  return false;
}

/* An edge between levels has its length, and runs backwards only on a cycle or with a warning. */
static void check_edges(const Case *c, const int *level) {
  int component[MOST];
  strong_components(&c->graph, component);
  for (int e = 0; e < c->graph.edge_count; e++) {
    int tail = c->precedence.class_of[c->graph.tail[e]];
    int head = c->precedence.class_of[c->graph.head[e]];
    if (!c->wishes.constrains[e] || tail == head) continue;
    ck_assert(abs(level[head] - level[tail]) >= c->wishes.min_length[e]);
    if (level[head] < level[tail] && component[c->graph.tail[e]] != component[c->graph.head[e]])
      ck_assert_msg(is_reported(&c->precedence, e), "edge %d runs backwards unreported", e);
  }
}

static void check_width(const Precedence *precedence, const int *level, int width) {
  for (int v = 0; v < precedence->graph.node_count; v++) {
    int nodes = 0;
    for (int w = 0; w < precedence->graph.node_count; w++)
      nodes += (level[w] == level[v]) * precedence->size[w];
    ck_assert(nodes <= max_int(width, precedence->size[v]));
  }
}

enum { SIMPLEX, LONGEST_PATH, MIN_WIDTH, BREADTH_FIRST, METHOD_COUNT };

START_TEST(every_method_honours_the_wishes) {
  int checked = 0;
  for (int seed = 0; seed < 1000; seed++) {
    Case c = random_case(seed, 1 + seed % 23, seed % 31, seed % 5, seed % 3 == 0);
    int level[MOST], width = seed % 7;
    shortest_edge_levels(&c.precedence, &c.clusters, (LevelManner){0}, &DEFAULT_SEARCH, level);
    if (_i == LONGEST_PATH) longest_path_levels(&c.precedence, level);
    if (_i == MIN_WIDTH) min_width_levels(&c.precedence, width, level);
    if (_i == MIN_WIDTH && width) check_width(&c.precedence, level, width);
    if (_i == BREADTH_FIRST)
      breadth_first_levels(&c.precedence, seed % 2, level);
    else
      check_edges(&c, level);
    for (int s = 0; s < c.wishes.set_count && !sets_conflict(&c.precedence); s++, checked++)
      check_set(&c, &c.wishes.sets[s], level);
    case_free(&c);
  }
  ck_assert_int_gt(checked, 500);
}
END_TEST

START_TEST(breadth_first_levels_are_distances) {
  for (int seed = 0; seed < 400; seed += 4) {
    Case c = random_case(seed, 20, seed % 50, 0, false);
    int level[MOST];
    bool has_parent[MOST] = {0};
    breadth_first_levels(&c.precedence, seed % 8, level);
    for (int e = 0; e < c.graph.edge_count; e++) {
      int rise = level[c.graph.head[e]] - level[c.graph.tail[e]];
      ck_assert_int_le(abs(rise), 1);
      if (rise) has_parent[rise > 0 ? c.graph.head[e] : c.graph.tail[e]] = true;
    }
    for (int v = 0; v < c.graph.node_count; v++) ck_assert(has_parent[v] == (level[v] > 0));
    case_free(&c);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, only_edges_on_cycles_or_into_the_root_are_reversed);
  tcase_add_test(tests, nearly_the_fewest_edges_are_reversed);
  tcase_add_test(tests, simplex_is_shortest_and_longest_path_is_lowest);
  tcase_add_loop_test(tests, every_method_honours_the_wishes, 0, METHOD_COUNT);
  tcase_add_test(tests, breadth_first_levels_are_distances);
}
