#include "sift/layered/pinned_order.h"

#include "sift/layered/first_order.h"

/* rules_new takes out the clusters that it cannot keep, so it gets a copy of them. */
static Rules trial_rules(LevelGraph *trial, const SiftOptions *options, const EdgeWishes *edges,
                         Concessions *conceded) {
  const Clusters *own = &trial->clusters;
  if (has_clusters(own))
    trial->clusters = clusters_new(own->count, COPY(int, own->parent, own->count),
                                   COPY(int, own->of_node, trial->node_count));
  else
    trial->clusters = (Clusters){0};
  return rules_new(trial, options, edges, conceded);
}

/* How many pairs the rules bind firmly, or -1 if a cluster had to go. */
static int count_granted(const LevelGraph *graph, const SiftOptions *options,
                         const EdgeWishes *edges) {
  LevelGraph trial = *graph;
  Concessions conceded;
  Rules rules = trial_rules(&trial, options, edges, &conceded);
  int granted = conceded.clustered_node < 0 ? rules.firm_count : -1;
  rules_free(&rules);
  clusters_free(&trial.clusters);
  return granted;
}

static int count_pinned_pairs(const LevelGraph *graph, const SiftOptions *options,
                              const bool *user_fixed) {
  int pairs = 0;
  for (int v = 0; v < graph->vertex_count; v++)
    pairs += options->fixed[graph->level[v]] && !user_fixed[graph->level[v]] &&
             options->placed[v] && graph->place[v] > 0;
  return pairs;
}

void reconcile_pins(LevelGraph *graph, const SiftOptions *options, const bool *user_fixed,
                    const EdgeWishes *edges) {
  SiftOptions unpinned = *options;
  unpinned.fixed = user_fixed;
  if (count_granted(graph, options, edges) >=
      count_granted(graph, &unpinned, edges) + count_pinned_pairs(graph, options, user_fixed))
    return;
  Part whole = {.graph = *graph,
                .placed = COPY(bool, options->placed, graph->vertex_count),
                .written = NEW(int, graph->vertex_count)};
  whole.rules = trial_rules(&whole.graph, &unpinned, edges, &(Concessions){0});
  set_first_order(&whole);
  double *unplaced = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) unplaced[v] = !whole.placed[v];
  level_graph_sort(graph, unplaced);
  free(unplaced);
  free(whole.placed);
  free(whole.written);
  rules_free(&whole.rules);
  clusters_free(&whole.graph.clusters);
}
