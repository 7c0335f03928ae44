#include "support/sift_cases.h"

#include "support/random_graphs.h"

static int *random_ports(Random *random, int count) {
  int *ports = NEW(int, count);
  for (int e = 0; e < count; e++) ports[e] = random_below(random, 3) - 1;
  return ports;
}

LevelGraph random_sift_graph(Random *random, int seed, int most_nodes) {
  int levels = 1 + random_below(random, 6), nodes = 1 + random_below(random, most_nodes);
  if (seed % 6 == 3) return random_shortcut_graph(random, levels, nodes, 2 * nodes);
  LevelGraph graph = random_level_graph(random, seed % 3 ? STYLE_LAYERED : STYLE_CYCLIC, levels,
                                        nodes, random_below(random, 2 * nodes + 2));
  if (seed % 3 == 1) {
    graph.tail_port = random_ports(random, graph.edge_count);
    graph.head_port = random_ports(random, graph.edge_count);
  }
  return graph;
}

void add_random_clusters(Random *random, LevelGraph *graph) {
  int n = graph->node_count, count = 1 + random_below(random, n < 6 ? n : 6);
  int *parent = ints_filled(count, -1), *of_node = ints_counting(n);
  for (int c = 1; c < count; c++)
    for (parent[c] = c - 1; parent[c] > 0 && random_below(random, 3);)
      parent[c] = parent[parent[c]];
  for (int v = count; v < n; v++) of_node[v] = random_below(random, count);
  random_shuffle(random, of_node, n);
  graph->clusters = clusters_new(count, parent, of_node);
}

Part whole_part(const LevelGraph *graph, CrossingWeights weights) {
  return (Part){*graph, .weights = weights, .frozen = NEW(bool, graph->level_count)};
}
