#include "stage/aspect/regrouping.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "fit/components.h"
#include "fit/hanging.h"

Regrouper *regrouper_new(const LevelGraph *graph, const FitRules *rules, bool counts_nodes) {
  Regrouper *regrouper = NEW(Regrouper, 1);
  regrouper->rules = rules;
  LevelGraph turned = upside_down(graph);
  regrouper->families[HANGING] = find_families(graph, rules, true);
  regrouper->families[STANDING] = find_families(&turned, rules, false);
  level_graph_free(&turned);
  for (int kind = 0; kind < FAMILY_KINDS; kind++) {
    regrouper->stackers[kind] = stacker_new(&regrouper->families[kind], rules, counts_nodes);
    regrouper->broadest =
        max_double(regrouper->broadest, broadest_family(regrouper->stackers[kind]));
  }
  return regrouper;
}

void regrouper_free(Regrouper *regrouper) {
  for (int kind = 0; kind < FAMILY_KINDS; kind++) {
    stacker_free(regrouper->stackers[kind]);
    families_free(&regrouper->families[kind]);
  }
  free(regrouper);
}

bool is_in_family(const Regrouper *regrouper, int node) {
  return regrouper->families[HANGING].family_of[node] != NONE ||
         regrouper->families[STANDING].family_of[node] != NONE;
}

static void replace_graph(LevelGraph *graph, LevelGraph by) {
  level_graph_free(graph);
  *graph = by;
}

/* All edges of a stacked family seek trunks, so that it is drawn in one manner. */
static void stack_kind(const Regrouper *regrouper, int kind, double breadth, LevelGraph *graph,
                       int *trunk, double *rigid) {
  const Families *families = &regrouper->families[kind];
  if (families->count == 0) return;
  Stacks stacks = stack_families(regrouper->stackers[kind], breadth);
  if (kind == STANDING) replace_graph(graph, upside_down(graph));
  replace_graph(graph, hang_families(graph, regrouper->rules->clusters, families, &stacks));
  if (kind == STANDING) replace_graph(graph, upside_down(graph));
  for (int v = 0; v < graph->node_count; v++) {
    int e = families->edge[v];
    if (e == NONE || !stacks.stacked[families->family_of[v]]) continue;
    rigid[v] = stacks.breadth[families->family_of[v]];
    int look = regrouper->rules->look[e];
    int64_t parent = graph->tail[e] + graph->head[e] - v;
    trunk[e] = look < 0 ? -1 : 1 + (int)((parent + (int64_t)look * graph->node_count) % INT32_MAX);
  }
  stacks_free(&stacks);
}

Regrouping regrouped(const Regrouper *regrouper, const LevelGraph *graph, double breadth) {
  const FitRules *rules = regrouper->rules;
  Regrouping result = {level_graph_copy(graph), .trunk = NEW(int, graph->edge_count)};
  LevelGraph *own = &result.graph;
  double *rigid = NEW(double, graph->node_count);
  for (int kind = 0; kind < FAMILY_KINDS; kind++)
    stack_kind(regrouper, kind, breadth, own, result.trunk, rigid);
  if (rules->reads_backwards) replace_graph(own, upside_down(own));
  replace_graph(own, arrange_components(own, rules, result.trunk, rigid, &result.rigid_breadth));
  if (rules->reads_backwards) replace_graph(own, upside_down(own));
  bool has_stacks = false;
  for (int v = 0; v < graph->node_count; v++) has_stacks |= rigid[v] > 0;
  if (!has_stacks) result.rigid_breadth = 0;
  free(rigid);
  return result;
}
