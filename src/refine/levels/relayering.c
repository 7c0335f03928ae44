#include "refine/levels/relayering.h"

#include "refine/levels/prices.h"
#include "refine/levels/releveling.h"
#include "refine/sweep/layering.h"

bool can_relayer(const RefineProblem *problem) {
  for (int v = 0; v < problem->graph.node_count; v++)
    if (group_size(&problem->classes, problem->class_of[v]) > 1) return false;
  return !problem->pinned && !problem->keeps_levels && problem->relations.count == 0 &&
         !has_clusters(&problem->clusters);
}

static LevelGraph ordered_graph(const LevelGraph *former, const Digraph *dag,
                                const Layering *layering) {
  LevelGraph graph = graph_on_levels(former, layering->level);
  Order order = layering_order(layering, dag);
  double *key = NEW(double, graph.vertex_count);
  for (int v = 0; v < graph.vertex_count; v++)
    key[v] = is_via(&graph, v) ? order.via_key[v - graph.node_count] : order.node_key[v];
  level_graph_sort(&graph, key);
  free(key);
  order_free(&order);
  return graph;
}

LevelGraph relayered(const RefineProblem *problem, const LevelGraph *graph, Random *random) {
  int *min_length = NEW(int, graph->edge_count);
  int64_t *weight = NEW(int64_t, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    min_length[e] = problem->edges[e].min_length;
    weight[e] = price_of_length(problem, e);
  }
  Sweep sweep = {0};
  sweep_from_levels(&sweep, graph);
  Layering layering = {0};
  layering_compute(&layering,
                   &(WeightedDag){&problem->graph, min_length, weight, problem->prices.level},
                   &sweep, random);
  LevelGraph result = ordered_graph(graph, &problem->graph, &layering);
  layering_free(&layering);
  sweep_free(&sweep);
  free(min_length);
  free(weight);
  return result;
}
