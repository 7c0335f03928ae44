#include "level/layered/blocks.h"

#include "base/memory.h"
#include "base/numbers.h"

int *clusters_of_classes(const Precedence *precedence, const Clusters *clusters) {
  int *home = ints_filled(precedence->graph.node_count, NONE);
  for (int v = 0; v < precedence->node_count; v++) {
    int *own = &home[precedence->class_of[v]];
    *own =
        common_cluster(clusters, clusters->of_node[v], *own == NONE ? clusters->of_node[v] : *own);
  }
  return home;
}

int *own_heights(const Precedence *precedence, const Clusters *clusters, const int *home) {
  const Digraph *graph = &precedence->graph;
  int *height = NEW(int, clusters->count), *depth = NEW(int, clusters->count);
  for (int c = 1; c < clusters->count; c++) depth[c] = depth[clusters->parent[c]] + 1;
  /* By class, and then by the depth of a cluster that holds it: the longest path to it in there. */
  int **reach = NEW(int *, graph->node_count), *order = digraph_sorted(graph);
  Arena arena = {0};
  for (int i = 0; i < graph->node_count; i++) {
    int v = order[i];
    reach[v] = ARENA_NEW(&arena, int, depth[home[v]] + 1);
    for (int k = graph->in.start[v]; k < graph->in.start[v + 1]; k++) {
      int arc = graph->in.items[k], from = graph->tail[arc];
      for (int c = common_cluster(clusters, home[v], home[from]); c > 0; c = clusters->parent[c]) {
        int *own = &reach[v][depth[c]];
        *own = max_int(*own, reach[from][depth[c]] + precedence->min_length[arc]);
        height[c] = max_int(height[c], *own);
      }
    }
  }
  arena_free(&arena);
  free(depth);
  free(reach);
  free(order);
  return height;
}
