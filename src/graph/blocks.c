#include "graph/blocks.h"

#include "base/memory.h"
#include "base/numbers.h"

/* A depth-first forest. */
typedef struct {
  int *preorder; /* the nodes as they were entered */
  int *entered;  /* each node's index in that */
  int *parent;   /* -1 for a root */
  int *low;      /* the earliest entry among the neighbours of the node's subtree */
} Forest;

/* Out-edges first, then in-edges; -1 past the last. */
static int nth_neighbour(const Digraph *graph, int node, int index) {
  int out = group_size(&graph->out, node);
  if (index < out) return graph->head[graph->out.items[graph->out.start[node] + index]];
  if (index - out >= group_size(&graph->in, node)) return -1;
  return graph->tail[graph->in.items[graph->in.start[node] + index - out]];
}

static Forest search_forest(const Digraph *graph) {
  int n = graph->node_count, count = 0, *tried = NEW(int, n);
  Forest forest = {NEW(int, n), ints_filled(n, -1), ints_filled(n, -1), NEW(int, n)};
  for (int root = 0; root < n; root++) {
    for (int v = forest.entered[root] < 0 ? root : -1; v >= 0;) {
      if (forest.entered[v] < 0) {
        forest.entered[v] = forest.low[v] = count;
        forest.preorder[count++] = v;
      }
      int w = nth_neighbour(graph, v, tried[v]++);
      if (w < 0) {
        int parent = forest.parent[v];
        if (parent >= 0) forest.low[parent] = min_int(forest.low[parent], forest.low[v]);
        v = parent;
      } else if (forest.entered[w] < 0) {
        forest.parent[w] = v;
        v = w;
      } else {
        forest.low[v] = min_int(forest.low[v], forest.entered[w]);
      }
    }
  }
  free(tried);
  return forest;
}

Blocks blocks_new(const Digraph *graph) {
  Forest forest = search_forest(graph);
  Blocks blocks = {.of_edge = NEW(int, graph->edge_count),
                   .top = NEW(int, graph->node_count),
                   .of_node = ints_filled(graph->node_count, -1)};
  for (int i = 0; i < graph->node_count; i++) {
    int v = forest.preorder[i], parent = forest.parent[v];
    if (parent < 0) continue;
    bool reaches_past_parent = forest.low[v] < forest.entered[parent];
    blocks.of_node[v] = reaches_past_parent ? blocks.of_node[parent] : blocks.count;
    if (!reaches_past_parent) blocks.top[blocks.count++] = parent;
  }
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    int deeper = forest.entered[tail] > forest.entered[head] ? tail : head;
    blocks.of_edge[e] = tail == head ? -1 : blocks.of_node[deeper];
  }
  blocks.edges = groups_by_key(graph->edge_count, blocks.of_edge, blocks.count);
  blocks.nodes = groups_by_key(graph->node_count, blocks.of_node, blocks.count);
  free(forest.preorder);
  free(forest.entered);
  free(forest.parent);
  free(forest.low);
  return blocks;
}

void blocks_free(Blocks *blocks) {
  free(blocks->of_edge);
  free(blocks->top);
  free(blocks->of_node);
  groups_free(&blocks->edges);
  groups_free(&blocks->nodes);
  *blocks = (Blocks){0};
}
