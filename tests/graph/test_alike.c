/* Colour refinement against a literal one, and the rooms' arithmetic. */
#include "base/memory.h"
#include "graph/alike.h"
#include "graph/measures.h"
#include "support/random_graphs.h"
#include "support/suite.h"

#include <string.h>

enum { MOST = 14 };

/* Whether the two have equally many edges to and from each class. */
static bool have_equal_edges(const Digraph *graph, const int *class_of, int u, int v) {
  int balance[2][MOST] = {0}, none[2][MOST] = {0};
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    if (tail == head) continue;
    balance[0][class_of[head]] += (tail == u) - (tail == v);
    balance[1][class_of[tail]] += (head == u) - (head == v);
  }
  return memcmp(balance, none, sizeof none) == 0;
}

/* Each class is named after its first node. */
static void refine_literally(const Digraph *graph, int *class_of) {
  for (int round = 0; round < graph->node_count; round++) {
    int next[MOST] = {0};
    for (int v = 0; v < graph->node_count; v++)
      for (next[v] = 0;
           class_of[next[v]] != class_of[v] || !have_equal_edges(graph, class_of, next[v], v);)
        next[v]++;
    memcpy(class_of, next, (size_t)graph->node_count * sizeof *next);
  }
}

START_TEST(the_classes_are_those_of_literal_refinement) {
  int alike_pairs = 0;
  for (int seed = 0; seed < 400; seed++) {
    Random random = random_seeded((uint64_t)seed, 0);
    Digraph graph = random_digraph(&random, 2 + seed % (MOST - 1), seed % 11);
    int colour[MOST] = {0};
    for (int v = 0; v < graph.node_count; v++) colour[v] = random_below(&random, 1 + seed % 2);
    int *found = alike_classes(&graph, colour, NULL);
    refine_literally(&graph, colour);
    for (int v = 0; v < graph.node_count; v++)
      for (int u = 0; u < v; u++) {
        ck_assert_msg((found[u] == found[v]) == (colour[u] == colour[v]), "seed %d", seed);
        alike_pairs += found[u] == found[v] && group_size(&graph.in, v) > 0;
      }
    free(found);
    digraph_free(&graph);
  }
  ck_assert_int_gt(alike_pairs, 50);
}
END_TEST

START_TEST(edges_of_different_kinds_part_their_ends) {
  Digraph fork = digraph_new(4, 3, (int[]){0, 0, 0}, (int[]){1, 2, 3});
  int *found = alike_classes(&fork, (int[4]){0}, (int64_t[]){5, 7, 5});
  ck_assert(found[1] == found[3] && found[1] != found[2]);
  free(found);
  digraph_free(&fork);
}
END_TEST

START_TEST(a_picture_takes_the_room_that_suits_it) {
  const Rooms rooms = usual_rooms(true);
  ck_assert_double_eq(scale_in_rooms(&rooms, (Bulk){100, 100}), 1);
  ck_assert_double_eq(scale_in_rooms(&rooms, (Bulk){2100, 100}), 0.5);
  ck_assert_double_eq(scale_in_rooms(&rooms, (Bulk){100, 1500}), 0.5);
  ck_assert_double_eq(free_breadth(&rooms, (Bulk){100, 1500}), 1170);
  ck_assert_double_eq(free_depth(&rooms, (Bulk){2100, 100}), 900);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, the_classes_are_those_of_literal_refinement);
  tcase_add_test(tests, edges_of_different_kinds_part_their_ends);
  tcase_add_test(tests, a_picture_takes_the_room_that_suits_it);
}
