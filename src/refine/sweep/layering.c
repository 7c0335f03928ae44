#include "refine/sweep/layering.h"

#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "graph/constraints.h"
#include "graph/network_simplex.h"

/* The link on which the same edge goes on, or NONE at its head. */
static int link_beyond(const Planarization *plan, int link) {
  int node = plan->links[link].node[HEAD];
  if (!is_crossing(plan, node)) return NONE;
  return plan->nodes[node].outermost[TAIL][plan->links[link].beside[HEAD][LEFT] == NONE];
}

/* The first link of each wire, in the order of Layering.outgoing. */
static int *first_links(const Planarization *plan, int edge_count) {
  int *first = NEW(int, edge_count), count = 0;
  for (int v = 0; v < plan->real_count; v++)
    for (int link = plan->nodes[v].outermost[TAIL][LEFT]; link != NONE;
         link = plan->links[link].beside[TAIL][RIGHT])
      if (!plan->links[link].free) first[count++] = link;
  return first;
}

/* Constraint i is link i, and edges with a length of their own follow. */
static Constraints level_constraints(const Layering *layering, const WeightedDag *dag) {
  const Planarization *plan = &layering->plan;
  const Digraph *graph = dag->graph;
  int *first = first_links(plan, graph->edge_count);
  Constraints all = {0};
  int64_t *weight = NEW(int64_t, plan->link_count);
  weight[LEFT] = dag->level_weight;
  for (int i = 0; i < graph->edge_count; i++)
    for (int link = first[i]; link != NONE; link = link_beyond(plan, link))
      weight[link] = dag->weight[layering->outgoing[i]];
  for (int i = 0; i < plan->link_count; i++) {
    const int *ends = plan->links[i].node;
    constraints_add(&all, ends[TAIL], ends[HEAD], !is_crossing(plan, ends[HEAD]), weight[i]);
  }
  for (int i = 0; i < graph->edge_count; i++) {
    int edge = layering->outgoing[i];
    if (dag->min_length[edge] > 1)
      constraints_add(&all, graph->tail[edge], graph->head[edge], dag->min_length[edge], 0);
  }
  free(weight);
  free(first);
  return all;
}

void layering_compute(Layering *layering, const WeightedDag *dag, const Sweep *sweep,
                      Random *random) {
  Planarization *plan = &layering->plan;
  sweep_to_planarization(sweep, random, plan);
  free(layering->outgoing);
  layering->outgoing = sweep_outgoing_edges(sweep, dag->graph);
  int *level = layering->level = RESIZE(int, layering->level, plan->node_count);
  Constraints all = level_constraints(layering, dag);
  network_simplex(&(RankProblem){plan->node_count, all.count, all.tail, all.head, all.min_length,
                                 .weight = all.weight},
                  level);
  int lowest = level[0];
  for (int v = 0; v < plan->real_count; v++) lowest = min_int(lowest, level[v]);
  for (int v = 0; v < plan->node_count; v++) level[v] -= lowest;
  layering->level_count = 0;
  for (int v = 0; v < plan->real_count; v++)
    layering->level_count = max_int(layering->level_count, level[v] + 1);
  constraints_free(&all);
}

void layering_free(Layering *layering) {
  planarization_free(&layering->plan);
  free(layering->outgoing);
  free(layering->level);
}

static int *via_starts(const Digraph *graph, const int *level) {
  int *start = NEW(int, graph->edge_count + 1);
  for (int e = 0; e < graph->edge_count; e++) {
    int passed = level[graph->head[e]] - level[graph->tail[e]] - 1;
    if (passed > MAX_PLACES - start[e])
      fail("the levels that edges pass need more than %d places", MAX_PLACES);
    start[e + 1] = start[e] + passed;
  }
  return start;
}

Order layering_order(const Layering *layering, const Digraph *graph) {
  const Planarization *plan = &layering->plan;
  const int *level = layering->level;
  Order order = {.key_count = plan->node_count + plan->link_count,
                 .via_start = via_starts(graph, level),
                 .node_key = NEW(int, plan->node_count)};
  order.via_key = NEW(int, order.via_start[graph->edge_count]);
  int *link_key = NEW(int, plan->link_count), *first = first_links(plan, graph->edge_count);
  planarization_left_keys(plan, order.node_key, link_key);
  for (int i = 0; i < graph->edge_count; i++) {
    int edge = layering->outgoing[i], link = first[i], *key = order.via_key + order.via_start[edge];
    for (int passed = level[graph->tail[edge]] + 1; passed < level[graph->head[edge]]; passed++) {
      while (level[plan->links[link].node[HEAD]] < passed) link = link_beyond(plan, link);
      *key++ = link_key[link];
    }
  }
  free(link_key);
  free(first);
  return order;
}

void order_free(Order *order) {
  free(order->node_key);
  free(order->via_start);
  free(order->via_key);
}
