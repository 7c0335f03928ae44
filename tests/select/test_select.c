/* Selections, bypasses, twins and communities against brute force. */
#include "base/numbers.h"
#include "graph/components.h"
#include "select/bypasses.h"
#include "select/communities.h"
#include "select/cycles.h"
#include "select/reach.h"
#include "select/spelling.h"
#include "select/twins.h"
#include "support/random_graphs.h"
#include "support/suite.h"

enum { N = 11, FAR = 1000, SEEDS = 400 };

typedef struct {
  int of[N][N];
} Distances;

/* Floyd and Warshall, without one edge, on paths whose inner nodes are not `closed`. */
static Distances all_distances(const Digraph *graph, bool directed, const bool *closed,
                               int without) {
  Distances d;
  for (int u = 0; u < N; u++)
    for (int v = 0; v < N; v++) d.of[u][v] = u == v ? 0 : FAR;
  for (int e = 0; e < graph->edge_count; e++) {
    int u = graph->tail[e], v = graph->head[e];
    if (e != without && u != v) d.of[u][v] = 1;
    if (e != without && u != v && !directed) d.of[v][u] = 1;
  }
  for (int via = 0; via < N; via++)
    for (int u = 0; u < N && !closed[via]; u++)
      for (int v = 0; v < N; v++) d.of[u][v] = min_int(d.of[u][v], d.of[u][via] + d.of[via][v]);
  return d;
}

/* An edge is on a cycle if its head leads back to its tail without it. */
static bool is_on_cycle(const Digraph *graph, bool directed, const bool *closed, int edge) {
  int tail = graph->tail[edge], head = graph->head[edge];
  return !closed[tail] && !closed[head] &&
         all_distances(graph, directed, closed, edge).of[head][tail] < FAR;
}

static void fill_at_random(Random *random, bool *set, int one_in) {
  for (int v = 0; v < N; v++) set[v] = random_below(random, one_in) == 0;
}

static int least_distance(const Distances *d, const bool *set, const bool *closed, int node,
                          bool to_node) {
  int least = set ? FAR : 0;
  for (int u = 0; set && u < N; u++)
    if (set[u] && !closed[u]) least = min_int(least, to_node ? d->of[u][node] : d->of[node][u]);
  return least;
}

static bool is_selected(const Digraph *graph, const Selection *s, int node) {
  static const bool none[N];
  const bool *closed = s->through_hidden ? none : s->hidden;
  Distances along = all_distances(graph, s->directed, closed, NONE);
  Distances either = all_distances(graph, false, closed, NONE);
  int walk = least_distance(&along, s->from, closed, node, true) +
             least_distance(&along, s->to, closed, node, false);
  bool on_walk = (s->from || s->to) && walk <= (s->depth == ANY_DEPTH ? N + N : s->depth);
  bool near = s->around && least_distance(&either, s->around, closed, node, true) <=
                               (s->depth == ANY_DEPTH ? 1 : s->depth);
  bool on_cycle = false;
  for (int e = 0; s->on_cycles && e < graph->edge_count; e++)
    if (graph->tail[e] == node || graph->head[e] == node)
      on_cycle |= is_on_cycle(graph, s->directed, closed, e);
  return !s->hidden[node] && on_cycle == s->on_cycles &&
         (on_walk || near || !(s->from || s->to || s->around));
}

START_TEST(selections_follow_their_definition) {
  int kept_in_all = 0;
  for (int seed = 0; seed < SEEDS; seed++) {
    Random random = random_seeded(seed, 1);
    Digraph graph = random_digraph(&random, N, 6 + seed % 17);
    bool sets[4][N];
    for (int i = 0; i < 4; i++) fill_at_random(&random, sets[i], 6);
    const Selection selection = {seed & 1,
                                 seed & 2 ? sets[0] : NULL,
                                 seed & 4 ? sets[1] : NULL,
                                 seed & 8 ? sets[2] : NULL,
                                 random_below(&random, 5) - 1,
                                 sets[3],
                                 seed & 16,
                                 seed & 32};
    bool *kept = select_nodes(&graph, &selection);
    int *lost = count_lost_neighbours(&graph, kept);
    Distances either = all_distances(&graph, false, kept, NONE);
    for (int v = 0; v < N; v++) {
      ck_assert_msg(kept[v] == is_selected(&graph, &selection, v), "seed %d, node %d", seed, v);
      for (int w = 0; w < N; w++) lost[v] -= either.of[v][w] == 1 && !kept[w];
      ck_assert_int_eq(lost[v], 0);
      kept_in_all += kept[v];
    }
    free(kept);
    free(lost);
    digraph_free(&graph);
  }
  ck_assert(kept_in_all > SEEDS * N / 5 && kept_in_all < SEEDS * N * 4 / 5);
}
END_TEST

START_TEST(an_edge_is_on_a_cycle_if_its_ends_share_a_number) {
  static const bool none[N];
  for (int seed = 0; seed < SEEDS / 4; seed++) {
    Random random = random_seeded(seed, 2);
    Digraph graph = random_digraph(&random, N, 6 + seed % 13);
    int *cycle = number_cycles(&graph, seed % 2), next = 0;
    for (int e = 0; e < graph.edge_count; e++)
      ck_assert_int_eq(cycle[graph.tail[e]] != NONE && cycle[graph.tail[e]] == cycle[graph.head[e]],
                       is_on_cycle(&graph, seed % 2, none, e));
    for (int v = 0; v < N; next += cycle[v++] == next) ck_assert_int_le(cycle[v], next);
    free(cycle);
    digraph_free(&graph);
  }
}
END_TEST

START_TEST(bypasses_are_the_paths_through_dropped_nodes) {
  int found = 0;
  for (int seed = 0; seed < SEEDS; seed++) {
    Random random = random_seeded(seed, 3);
    Digraph graph = random_digraph(&random, N, 8 + seed % 17);
    bool kept[N], directed = seed % 2;
    fill_at_random(&random, kept, 2 + seed % 3 / 2);
    Bypasses bypasses = find_bypasses(&graph, directed, kept);
    int times[N][N] = {{0}};
    for (int i = 0; i < bypasses.tails.count; i++)
      times[bypasses.tails.items[i]][bypasses.heads.items[i]]++;
    Distances d = all_distances(&graph, directed, kept, NONE);
    for (int u = 0; u < N; u++)
      for (int v = 0; v < N; v++)
        ck_assert_int_eq(times[u][v], kept[u] && kept[v] && (directed || u < v) && d.of[u][v] > 1 &&
                                          d.of[u][v] < FAR);
    found += bypasses.tails.count;
    bypasses_free(&bypasses);
    digraph_free(&graph);
  }
  ck_assert_int_gt(found, SEEDS);
}
END_TEST

static bool are_twins(const Digraph *graph, bool directed, const int *kind, int e, int f) {
  bool same = graph->tail[e] == graph->tail[f] && graph->head[e] == graph->head[f];
  bool turned = graph->tail[e] == graph->head[f] && graph->head[e] == graph->tail[f];
  return kind[e] == kind[f] && (same || (turned && !directed));
}

START_TEST(twins_pair_off_in_their_order) {
  enum { EDGES = 24, OLD = 11 };
  for (int seed = 0; seed < SEEDS / 4; seed++) {
    Random random = random_seeded(seed, 4);
    Digraph graph = random_digraph(&random, 3, EDGES);
    int kind[EDGES], *partner = ints_filled(EDGES, NONE);
    for (int e = 0; e < EDGES; e++) kind[e] = random_below(&random, 2);
    pair_twins(&(EdgeEnds){3, EDGES, graph.tail, graph.head}, OLD, seed % 2, kind, partner);
    bool taken[OLD + 1] = {false};
    for (int e = OLD; e < EDGES; e++) {
      int old = 0;
      while (old < OLD && (taken[old] || !are_twins(&graph, seed % 2, kind, old, e))) old++;
      taken[old] = true;
      ck_assert_int_eq(partner[e], old < OLD ? old : NONE);
    }
    free(partner);
    digraph_free(&graph);
  }
}
END_TEST

static double modularity(const Digraph *graph, const int *community) {
  double volume[N] = {0}, inside = 0, edges = 0, expected = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    if (graph->tail[e] == graph->head[e]) continue;
    edges++;
    inside += community[graph->tail[e]] == community[graph->head[e]];
    volume[community[graph->tail[e]]]++;
    volume[community[graph->head[e]]]++;
  }
  for (int c = 0; c < graph->node_count; c++) expected += volume[c] * volume[c];
  return inside / edges - expected / (4 * edges * edges);
}

/* Over all partitions that agree with `community` on the nodes before `node`. */
static double best_modularity(const Digraph *graph, int *community, int node, int used) {
  if (node == graph->node_count) return modularity(graph, community);
  double best = -1;
  for (community[node] = 0; community[node] <= used; community[node]++)
    best = max_double(
        best, best_modularity(graph, community, node + 1, max_int(used, community[node] + 1)));
  return best;
}

START_TEST(communities_are_connected_and_nearly_the_best) {
  enum { NODES = 8 };
  double found = 0, possible = 0;
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, 5);
    Digraph graph = random_digraph(&random, NODES, 9 + seed % 6);
    int *community = find_communities(&graph, seed), *sets = ints_counting(NODES), part[NODES];
    for (int e = 0; e < graph.edge_count; e++)
      if (community[graph.tail[e]] == community[graph.head[e]])
        set_join(sets, graph.tail[e], graph.head[e]);
    sets_number(sets, NODES, part);
    ck_assert_mem_eq(part, community, sizeof part);
    found += modularity(&graph, community);
    possible += best_modularity(&graph, part, 0, 0);
    free(community);
    free(sets);
    digraph_free(&graph);
  }
  ck_assert_double_gt(found, 0.95 * possible);
}
END_TEST

START_TEST(planted_communities_are_found) {
  enum { GROUPS = 6, SIZE = 30, EDGES = GROUPS * SIZE * 8 };
  Random random = random_seeded(_i, 6);
  int tail[EDGES], head[EDGES];
  for (int e = 0; e < EDGES; e++) {
    tail[e] = e % (GROUPS * SIZE);
    head[e] = e < GROUPS * SIZE ? random_below(&random, GROUPS * SIZE)
                                : tail[e] % GROUPS + GROUPS * random_below(&random, SIZE);
  }
  Digraph graph = digraph_new(GROUPS * SIZE, EDGES, tail, head);
  int *community = find_communities(&graph, _i);
  for (int v = 0; v < graph.node_count; v++) ck_assert_int_eq(community[v], v % GROUPS);
  free(community);
  digraph_free(&graph);
}
END_TEST

/* What was typed, the nearer name, and the farther one. */
static const char *const SPELLINGS[][3] = {
    {"parsre", "parser", "sparse_re"}, {"parser", "src/parser.c", "parsed"},
    {"LIBC", "libc6", "libm"},         {"lib*sl", "libssl", "lisp"},
    {"abdc", "abcd", "abxy"},          {"tree", "trees", "subtrees"},
};

START_TEST(the_nearer_name_has_the_lower_distance) {
  ck_assert_int_lt(spelling_distance(SPELLINGS[_i][0], SPELLINGS[_i][1]),
                   spelling_distance(SPELLINGS[_i][0], SPELLINGS[_i][2]));
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, selections_follow_their_definition);
  tcase_add_test(tests, an_edge_is_on_a_cycle_if_its_ends_share_a_number);
  tcase_add_test(tests, bypasses_are_the_paths_through_dropped_nodes);
  tcase_add_test(tests, twins_pair_off_in_their_order);
  tcase_add_test(tests, communities_are_connected_and_nearly_the_best);
  tcase_add_loop_test(tests, planted_communities_are_found, 0, 3);
  tcase_add_loop_test(tests, the_nearer_name_has_the_lower_distance, 0, COUNT_OF(SPELLINGS));
}
