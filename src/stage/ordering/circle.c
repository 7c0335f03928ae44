#include "stage/ordering/ordering.h"

#include "base/message.h"
#include "circ2/sides.h"
#include "dot/subgraphs.h"
#include "graph/cluster_runs.h"
#include "sift/circular/order.h"

static int64_t crossings_on_two_sides(LevelGraph *graph, const SiftOptions *options) {
  choose_sides(graph, (Goal){options->k, MINIMIZE_TOTAL}, &options->search);
  int64_t crossings = total_crossings(count_crossings(graph));
  for (int a = 0; a < graph->arc_count; a++) graph->arcs[a].outside = false;
  return crossings;
}

static bool parts_a_cluster(const LevelGraph *graph) {
  if (!has_clusters(&graph->clusters)) return false;
  int *first = cluster_arc_starts(&graph->clusters, level_row(graph, 0), graph->node_count);
  bool parted = false;
  for (int c = 1; c < graph->clusters.count; c++) parted |= first[c] == PARTED;
  free(first);
  return parted;
}

void order_circle(const Document *document, LevelGraph *graph, const SiftOptions *options,
                  bool pinned) {
  graph->clusters = read_clusters(document, NULL);
  if (pinned && has_clusters(&graph->clusters)) gather_placed_nodes(graph, options);
  int n = graph->node_count, *given = COPY(int, graph->place, n);
  /* The search only estimates the best sides, so the exact choice judges against a given order. */
  bool is_rival = options->two_sided && n > 0 && options->placed[level_row(graph, 0)[n - 1]] &&
                  !parts_a_cluster(graph);
  int64_t to_beat = is_rival ? crossings_on_two_sides(graph, options) : 0;
  circular_order(graph, options);
  if (is_rival && crossings_on_two_sides(graph, options) > to_beat)
    level_graph_set_places(graph, given);
  if (parts_a_cluster(graph)) warning("--fix keeps a cluster from standing together");
  free(given);
}
