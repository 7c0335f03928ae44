/* Levels that keep their pins, against brute force. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/random.h"
#include "level/layered/shortest_edges.h"
#include "support/suite.h"

enum { NODES = 5, PINNED_LEVELS = 3, LOWEST = -4, HIGHEST = 6 };

static int *leveled(const Digraph *graph, const int *pinned) {
  LevelWishes wishes = level_wishes_new(graph->edge_count);
  wishes.pinned = pinned ? COPY(int, pinned, graph->node_count) : NULL;
  Clusters whole = clusters_new(1, ints_filled(1, -1), NEW(int, graph->node_count));
  Precedence precedence = precedence_new(graph, &wishes, &whole, -1);
  int *level = NEW(int, graph->node_count);
  shortest_edge_levels(&precedence, &whole, (LevelManner){0}, &DEFAULT_SEARCH, level);
  precedence_free(&precedence);
  clusters_free(&whole);
  level_wishes_free(&wishes);
  return level;
}

static Digraph random_dag(Random *random, int edge_count) {
  int tail[2 * NODES], head[2 * NODES];
  for (int e = 0; e < edge_count; e++) {
    tail[e] = random_below(random, NODES - 1);
    head[e] = tail[e] + 1 + random_below(random, NODES - 1 - tail[e]);
  }
  return digraph_new(NODES, edge_count, tail, head);
}

/* A level down costs 3, and a level up 4. */
static int distance_from_pins(const int *pinned, const int *level, int origin) {
  int sum = 0;
  for (int v = 0; v < NODES; v++) {
    int down = level[v] - origin - pinned[v];
    if (pinned[v] >= 0) sum += down > 0 ? 3 * down : -4 * down;
  }
  return sum;
}

static int least_distance(const Digraph *graph, const int *pinned, int *level, int v) {
  if (v == NODES) return distance_from_pins(pinned, level, 0);
  int least = INT32_MAX, from = LOWEST;
  for (int e = 0; e < graph->edge_count; e++)
    if (graph->head[e] == v) from = max_int(from, level[graph->tail[e]] + 1);
  for (level[v] = from; level[v] <= HIGHEST; level[v]++)
    least = min_int(least, least_distance(graph, pinned, level, v + 1));
  return least;
}

START_TEST(pins_give_way_as_little_as_they_can) {
  int forced = 0;
  for (int seed = 0; seed < 150; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_dag(&random, 3 + seed % 5);
    int pinned[NODES], scratch[NODES], found = INT32_MAX;
    for (int v = 0; v < NODES; v++) pinned[v] = random_below(&random, PINNED_LEVELS + 1) - 1;
    int *level = leveled(&graph, pinned);
    for (int e = 0; e < graph.edge_count; e++)
      ck_assert_int_lt(level[graph.tail[e]], level[graph.head[e]]);
    for (int origin = 0; origin <= -LOWEST; origin++)
      found = min_int(found, distance_from_pins(pinned, level, origin));
    ck_assert_int_eq(found, least_distance(&graph, pinned, scratch, 0));
    forced += found > 0;
    free(level);
    digraph_free(&graph);
  }
  ck_assert_int_gt(forced, 50);
}
END_TEST

/* Any levels at all will do for a cycle, if no edge lies within one. */
START_TEST(pins_choose_the_edges_that_run_backwards) {
  for (int seed = 0; seed < 50; seed++) {
    Random random = random_seeded(seed, 1);
    int tail[NODES], head[NODES], *pinned = ints_counting(NODES);
    for (int v = 0; v < NODES; v++) head[tail[v] = v] = (v + 1) % NODES;
    random_shuffle(&random, pinned, NODES);
    Digraph graph = digraph_new(NODES, NODES, tail, head);
    int *level = leveled(&graph, pinned);
    ck_assert_mem_eq(level, pinned, sizeof(int) * NODES);
    free(level);
    free(pinned);
    digraph_free(&graph);
  }
}
END_TEST

START_TEST(a_free_node_takes_its_shortest_edges) {
  Digraph graph = digraph_new(4, 3, (int[]){0, 2, 1}, (int[]){1, 1, 3});
  int *level = leveled(&graph, (int[]){0, 4, -1, -1});
  ck_assert_mem_eq(level, ((int[]){0, 4, 3, 5}), sizeof(int[4]));
  free(level);
  digraph_free(&graph);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, pins_give_way_as_little_as_they_can);
  tcase_add_test(tests, pins_choose_the_edges_that_run_backwards);
  tcase_add_test(tests, a_free_node_takes_its_shortest_edges);
}
