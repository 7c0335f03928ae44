/* Blocks against their definition. */
#include "base/memory.h"
#include "graph/blocks.h"
#include "graph/components.h"
#include "support/random_graphs.h"
#include "support/suite.h"

/* Whether the edges are still connected without `removed`, which may be -1. */
static bool connected_without(const Digraph *graph, int removed, int e, int f) {
  int *parent = ints_counting(graph->node_count);
  for (int g = 0; g < graph->edge_count; g++)
    if (graph->tail[g] != removed && graph->head[g] != removed)
      set_join(parent, graph->tail[g], graph->head[g]);
  int from = graph->tail[e] == removed ? graph->head[e] : graph->tail[e];
  int to = graph->tail[f] == removed ? graph->head[f] : graph->tail[f];
  bool connected = set_find(parent, from) == set_find(parent, to);
  free(parent);
  return connected;
}

static bool holds(const Blocks *blocks, int block, int node) {
  return blocks->top[block] == node || blocks->of_node[node] == block;
}

START_TEST(edges_share_a_block_when_no_node_parts_them) {
  for (int seed = 0; seed < 150; seed++) {
    Random random = random_seeded(seed, 0);
    Digraph graph = random_digraph(&random, 1 + seed % 11, seed % 14);
    Blocks blocks = blocks_new(&graph);
    for (int e = 0; e < graph.edge_count; e++) {
      int block = blocks.of_edge[e];
      ck_assert((block < 0) == (graph.tail[e] == graph.head[e]));
      if (block < 0) continue;
      ck_assert(holds(&blocks, block, graph.tail[e]) && holds(&blocks, block, graph.head[e]));
      ck_assert_int_lt(blocks.of_node[blocks.top[block]], block);
      for (int f = 0; f < e; f++) {
        if (blocks.of_edge[f] < 0) continue;
        bool together = true;
        for (int v = -1; v < graph.node_count; v++) together &= connected_without(&graph, v, e, f);
        ck_assert(together == (block == blocks.of_edge[f]));
      }
    }
    blocks_free(&blocks);
    digraph_free(&graph);
  }
}
END_TEST

START_TEST(a_long_chain_needs_no_stack) {
  enum { LENGTH = 500000 };
  int *node = ints_counting(LENGTH + 1);
  Digraph graph = digraph_new(LENGTH + 1, LENGTH, node, node + 1);
  Blocks blocks = blocks_new(&graph);
  ck_assert_int_eq(blocks.count, LENGTH);
  blocks_free(&blocks);
  digraph_free(&graph);
  free(node);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, edges_share_a_block_when_no_node_parts_them);
  tcase_add_test(tests, a_long_chain_needs_no_stack);
}
