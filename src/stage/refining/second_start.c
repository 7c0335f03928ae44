#include "stage/refining/second_start.h"

#include "base/numbers.h"
#include "graph/components.h"
#include "graph/crossings.h"
#include "refine/levels/pressing.h"
#include "refine/levels/relayering.h"
#include "refine/levels/releveling.h"
#include "stage/upward/layout.h"

enum {
  USUAL_EDGES =
      48, /* the most at the default effort; beyond, more rounds from the first start pay better */
  MOST_EDGES = 300,
  EFFORT_SAVED = 2,
};
static const double MOST_EXCESS = 1.6; /* of a planarization's levels over the bound */
static const double SETTLING_WORK = 0.3;

static bool can_planarize(const RefineProblem *problem) {
  if (!can_relayer(problem) || problem->has_ports || problem->has_turns ||
      problem->width.node_width)
    return false;
  for (int e = 0; e < problem->graph.edge_count; e++)
    if (problem->edges[e].invisible) return false;
  int *component = NEW(int, problem->graph.node_count);
  bool connected = connected_components(&problem->graph, component) == 1;
  free(component);
  return connected;
}

/* {0} if no run ends. */
static LevelGraph planarized(const LevelGraph *graph, const RefineProblem *problem, Search search) {
  int count = graph->edge_count, *min_length = NEW(int, count);
  int64_t *weight = NEW(int64_t, count);
  bool *reversed = NEW(bool, count);
  for (int e = 0; e < count; e++) {
    min_length[e] = problem->edges[e].min_length;
    weight[e] = (problem->edges[e].weight + WEIGHT_UNIT - 1) / WEIGHT_UNIT;
    reversed[e] = runs_backward(graph, e);
  }
  Digraph written = digraph_new(graph->node_count, count, graph->tail, graph->head);
  search.effort = max_int(search.effort - EFFORT_SAVED, 0);
  UpwardReport report;
  LevelGraph result = upward_layout(&(UpwardProblem){&written, reversed, min_length, weight},
                                    &(UpwardOptions){0, true, search}, &report);
  digraph_free(&written);
  free(min_length);
  free(weight);
  free(reversed);
  return result;
}

/* Pressing scrambles the order, so it is put off until settling has not helped. */
static void bring_within_bound(LevelGraph *graph, const RefineWishes *wishes,
                               RefineOptions options) {
  const RefineOptions settling = {options.search, max_int(options.most_levels, graph->level_count),
                                  SETTLING_WORK, .is_tall = true};
  refine_levels(graph, wishes, &settling);
  if (graph->level_count <= options.most_levels) return;
  press_levels(graph, wishes, options.most_levels);
  options.is_tall = true;
  refine_levels(graph, wishes, &options);
}

bool try_second_start(LevelGraph *graph, const RefineWishes *wishes, RefineOptions options,
                      int64_t most_crossings) {
  if (graph->edge_count > min_double(at_effort(&options.search, USUAL_EDGES), MOST_EDGES) ||
      total_crossings(count_crossings(graph)) == 0)
    return false;
  RefineProblem problem = problem_new(graph, wishes);
  LevelGraph other =
      can_planarize(&problem) ? planarized(graph, &problem, options.search) : (LevelGraph){0};
  problem_free(&problem);
  bool wins = other.level && other.level_count <= MOST_EXCESS * options.most_levels;
  if (wins) bring_within_bound(&other, wishes, options);
  wins = wins && total_crossings(count_crossings(&other)) <= most_crossings &&
         cost_of_order(&other, wishes) < cost_of_order(graph, wishes);
  if (wins)
    replace_rows(graph, other);
  else
    level_graph_free(&other);
  return wins;
}
