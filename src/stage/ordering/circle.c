#include "stage/ordering/ordering.h"

#include "base/message.h"
#include "base/numbers.h"
#include "circ2/sides.h"
#include "dot/subgraphs.h"
#include "graph/cluster_runs.h"
#include "sift/circular/order.h"

#include <string.h>

enum { UNCOUNTED = -1, FORGETFUL_NODES = 100 };

static int64_t crossings_on_two_sides(LevelGraph *graph, const SiftOptions *options) {
  choose_sides(graph, (Goal){options->k, MINIMIZE_TOTAL}, &options->search);
  int64_t crossings = total_crossings(count_crossings(graph));
  for (int a = 0; a < graph->arc_count; a++) graph->arcs[a].outside = false;
  return crossings;
}

/* Goes back to the other order if that has fewer crossings. `crossings` are those of the graph's own,
 * or UNCOUNTED; returns those of the order that stays. */
static int64_t keep_better(LevelGraph *graph, const SiftOptions *options, const int *other,
                           int64_t crossings) {
  int *own = COPY(int, graph->place, graph->node_count);
  if (memcmp(own, other, (size_t)graph->node_count * sizeof *own) != 0) {
    if (crossings == UNCOUNTED) crossings = crossings_on_two_sides(graph, options);
    level_graph_set_places(graph, other);
    int64_t others = crossings_on_two_sides(graph, options);
    if (others < crossings)
      crossings = others;
    else
      level_graph_set_places(graph, own);
  }
  free(own);
  return crossings;
}

/* The search only estimates the best sides, so the exact choice judges what it finds: against the
 * order for one side, and against a `given` one. */
static void improve_for_two_sides(LevelGraph *graph, const SiftOptions *options, const int *given) {
  int *start = COPY(int, graph->place, graph->node_count);
  circular_order(graph, options);
  int64_t crossings = keep_better(graph, options, start, UNCOUNTED);
  if (given) keep_better(graph, options, given, crossings);
  free(start);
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
  int n = graph->node_count;
  bool is_rival = options->two_sided && n > 0 && options->placed[level_row(graph, 0)[n - 1]] &&
                  !parts_a_cluster(graph);
  int *given = COPY(int, graph->place, n);
  SiftOptions one_side = *options;
  one_side.two_sided = false;
  /* The search for two sides starts hot, and forgets the finer points of a small circle's order. */
  if (options->two_sided && n <= FORGETFUL_NODES)
    one_side.search.effort = max_int(options->search.effort - 2, 0);
  circular_order(graph, &one_side);
  if (options->two_sided) improve_for_two_sides(graph, options, is_rival ? given : NULL);
  if (parts_a_cluster(graph)) warning("--fix keeps a cluster from standing together");
  free(given);
}
