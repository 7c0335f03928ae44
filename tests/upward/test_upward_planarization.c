/* The planarity test against brute force, and the invariants of edge insertion. */
#include "oracle/upward_embeddings.h"
#include "support/suite.h"
#include "support/upward_graphs.h"
#include "upward/insertion/planarizer.h"

static const Search SEARCH = {.effort = DEFAULT_EFFORT, .seed = 1, .threads = 1};

static void assert_sound(const RoutingNetwork *router) {
  const char *fault = planarization_fault(router);
  if (fault) ck_abort_msg("%s", fault);
}

static void observe(const RoutingNetwork *router, void *changes) {
  assert_sound(router);
  ++*(int *)changes;
}

/* Frees the graph. An embedding that is found must be sound. */
static bool passes_test(Digraph graph) {
  RootedGraph rooted = rooted_graph_new(&graph);
  Planarizer planarizer = planarizer_new(&rooted, &SEARCH, 0, INT64_MAX);
  bool planar = embed_whole_graph(&planarizer);
  if (planar) assert_sound(&planarizer.router);
  planarizer_free(&planarizer);
  rooted_graph_free(&rooted);
  digraph_free(&graph);
  return planar;
}

static bool has_hub(const Digraph *graph) {
  for (int v = 0; v < graph->node_count; v++)
    if (group_size(&graph->out, v) > 4) return true;
  return false;
}

START_TEST(the_test_agrees_with_trying_every_embedding) {
  int answers[2] = {0, 0};
  for (int seed = 0; seed < 6000; seed++) {
    Random random = random_seeded(seed, 0);
    int count = 5 + seed % 4;
    Digraph graph = random_rooted_dag(&random, count, count + 3 + seed / 4 % 4);
    if (has_hub(&graph)) { /* too many orders to try */
      digraph_free(&graph);
      continue;
    }
    bool expected = has_upward_embedding(&graph);
    answers[expected]++;
    if (passes_test(graph) != expected) ck_abort_msg("seed %d: expected %d", seed, expected);
  }
  ck_assert_int_gt(answers[false], 100);
  ck_assert_int_gt(answers[true], 1000);
}
END_TEST

START_TEST(a_planar_graph_need_not_be_upward_planar) {
  /* The cube, directed away from one corner, is planar. But where the outer two of 1, 2 and 3 meet,
   * they enclose the other two meetings, which then cannot go on to 7. */
  const int tail[] = {0, 0, 0, 1, 2, 2, 3, 1, 3, 4, 5, 6},
            head[] = {1, 2, 3, 4, 4, 5, 5, 6, 6, 7, 7, 7};
  ck_assert(passes_test(digraph_new(8, 10, tail, head)));
  ck_assert(!passes_test(digraph_new(8, 12, tail, head)));
}
END_TEST

START_TEST(every_upward_planar_graph_is_embedded) {
  for (int seed = 0; seed < 1500; seed++) {
    Random random = random_seeded(seed, 1);
    if (!passes_test(random_upward_planar(&random, 2 + seed % 70, 2 + seed % 3)))
      ck_abort_msg("seed %d", seed);
  }
}
END_TEST

START_TEST(every_step_keeps_the_embedding_upward_and_the_merge_graph_acyclic) {
  int crossings = 0;
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 2);
    int count = 4 + seed % 25, changes = 0;
    Digraph graph = random_connected_dag(&random, count, count * (3 + seed % 4) / 2);
    RootedGraph rooted = rooted_graph_new(&graph);
    Planarizer planarizer = planarizer_new(&rooted, &SEARCH, seed, INT64_MAX);
    planarizer.observe = observe;
    planarizer.context = &changes;
    ck_assert(find_feasible_subgraph(&planarizer));
    ck_assert_int_eq(planarizer.router.merge.plan.node_count, count + 2);
    ck_assert(reinsert_edges(&planarizer));
    ck_assert_int_eq(changes, 1 + rooted.graph.edge_count - count);
    crossings += planarizer.router.crossings;
    planarizer_free(&planarizer);
    rooted_graph_free(&rooted);
    digraph_free(&graph);
  }
  ck_assert_int_gt(crossings, 1000);
}
END_TEST

/* Returns the crossings of the first edge that is left out, or 0 if its minimal path is no use. */
static int first_insertion(const RootedGraph *rooted, int run, Routing routing) {
  Planarizer planarizer = planarizer_new(rooted, &SEARCH, run, INT64_MAX);
  const IntList *edges = &planarizer.left_out;
  ck_assert(find_feasible_subgraph(&planarizer));
  if (edges->count > 0) router_insert(&planarizer.router, edges->items[0], routing);
  int crossings = planarizer.router.crossings;
  for (int i = 0; i < edges->count; i++) {
    if (planarizer.router.pending[edges->items[i]])
      ck_assert(router_insert(&planarizer.router, edges->items[i], ROUTE_CONSTRAINT_FEASIBLE));
    assert_sound(&planarizer.router);
  }
  planarizer_free(&planarizer);
  return crossings;
}

START_TEST(the_fallback_inserts_any_edge_and_never_beats_the_minimal_path) {
  for (int seed = 0; seed < 150; seed++) {
    Random random = random_seeded(seed, 3);
    Digraph graph = random_connected_dag(&random, 6 + seed % 14, 14 + seed % 14 * 2);
    RootedGraph rooted = rooted_graph_new(&graph);
    ck_assert_int_le(first_insertion(&rooted, seed, ROUTE_MINIMAL_FEASIBLE),
                     first_insertion(&rooted, seed, ROUTE_CONSTRAINT_FEASIBLE));
    rooted_graph_free(&rooted);
    digraph_free(&graph);
  }
}
END_TEST

/* One graph in some thousands has a run in which no minimal path is constraint feasible. */
START_TEST(a_run_that_needs_the_fallback_ends_soundly) {
  Random random = random_seeded(35, 1668);
  Digraph graph = random_connected_dag(&random, 35, 70);
  RootedGraph rooted = rooted_graph_new(&graph);
  Planarizer planarizer = planarizer_new(&rooted, &SEARCH, 0, INT64_MAX);
  int changes = 0;
  planarizer.observe = observe;
  planarizer.context = &changes;
  ck_assert(find_feasible_subgraph(&planarizer) && reinsert_edges(&planarizer));
  ck_assert_int_eq(planarizer.fallbacks, 1);
  ck_assert_int_eq(changes, 1 + rooted.graph.edge_count - graph.node_count);
  planarizer_free(&planarizer);
  rooted_graph_free(&rooted);
  digraph_free(&graph);
}
END_TEST

START_TEST(the_checker_sees_faults) {
  /* The diamond 0 1 2 3, and the edge from 1 to 2 still to come. */
  const int tail[] = {0, 0, 1, 2, 1}, head[] = {1, 2, 3, 3, 2};
  Digraph graph = digraph_new(4, 5, tail, head);
  RootedGraph rooted = rooted_graph_new(&graph);
  Planarizer planarizer = planarizer_new(&rooted, &SEARCH, 0, INT64_MAX);
  RoutingNetwork *router = &planarizer.router;
  ck_assert(embed_whole_graph(&planarizer));
  router->pending[4] = true;
  ck_assert_str_eq(planarization_fault(router), "other edges or crossings than it says");
  rooted.graph.head[4] = 0;
  ck_assert_str_eq(planarization_fault(router), "the merge graph has a cycle");
  int *outermost = router->merge.plan.nodes[3].outermost[HEAD], left = outermost[LEFT];
  outermost[LEFT] = outermost[RIGHT];
  outermost[RIGHT] = left;
  ck_assert_str_eq(planarization_fault(router), "a node's links are broken or missing");
  for (int side = LEFT; side <= RIGHT; side++) {
    router->merge.plan.links[outermost[side]].beside[HEAD][side] = NONE;
    router->merge.plan.links[outermost[side]].beside[HEAD][!side] = outermost[!side];
  }
  ck_assert_str_eq(planarization_fault(router), "not planar");
  planarizer_free(&planarizer);
  rooted_graph_free(&rooted);
  digraph_free(&graph);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, the_test_agrees_with_trying_every_embedding);
  tcase_add_test(tests, a_planar_graph_need_not_be_upward_planar);
  tcase_add_test(tests, every_upward_planar_graph_is_embedded);
  tcase_add_test(tests, every_step_keeps_the_embedding_upward_and_the_merge_graph_acyclic);
  tcase_add_test(tests, the_fallback_inserts_any_edge_and_never_beats_the_minimal_path);
  tcase_add_test(tests, a_run_that_needs_the_fallback_ends_soundly);
  tcase_add_test(tests, the_checker_sees_faults);
}
