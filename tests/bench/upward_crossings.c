/* Section 6 of Layer-Free Upward Crossing Minimization, on random DAGs of the size and density of
 * the Rome graphs: one run, 20 runs and the refined default, against fixed levels. */
#include "base/memory.h"
#include "base/numbers.h"
#include "graph/crossings.h"
#include "graph/level_wishes.h"
#include "graph/network_simplex.h"
#include "sift/layered/ordering.h"
#include "stage/upward/layout.h"
#include "support/upward_graphs.h"

#include <stdio.h>

enum { SMALLEST = 10, LARGEST = 100, GRAPHS_OF_A_SIZE = 2, EDGES_FOR_100_NODES = 135 };
enum { ONE_RUN, TWENTY_RUNS, REFINED, LAYERED, METHODS };

typedef struct {
  double crossings, levels, span, insertions, fallbacks;
} Totals;

static LevelGraph layered_drawing(const Digraph *graph) {
  int *level = NEW(int, graph->node_count), count = 0;
  network_simplex(&(RankProblem){.node_count = graph->node_count,
                                 .edge_count = graph->edge_count,
                                 .tail = graph->tail,
                                 .head = graph->head},
                  level);
  for (int v = 0; v < graph->node_count; v++) count = max_int(count, level[v] + 1);
  LevelGraph layered = level_graph_new(graph, STYLE_LAYERED, count, level);
  bool *none = NEW(bool, layered.vertex_count);
  const SiftOptions options = {
      .weights = EQUAL_WEIGHTS, .fixed = none, .placed = none, .search = DEFAULT_SEARCH};
  sift_levels(&layered, &options, &(EdgeWishes){0});
  free(none);
  free(level);
  return layered;
}

static void add_drawing(Totals *totals, LevelGraph *drawing) {
  totals->crossings += (double)count_crossings(drawing).inter;
  totals->levels += drawing->level_count;
  totals->span += drawing->segment_count;
  level_graph_free(drawing);
}

static void measure(const Digraph *graph, Totals *totals) {
  const UpwardOptions options[] = {[ONE_RUN] = {1, false, DEFAULT_SEARCH},
                                   [TWENTY_RUNS] = {20, false, DEFAULT_SEARCH},
                                   [REFINED] = {0, true, DEFAULT_SEARCH}};
  LevelWishes wishes = level_wishes_new(graph->edge_count);
  bool *reversed = NEW(bool, graph->edge_count);
  LevelGraph layered = layered_drawing(graph);
  const UpwardProblem problem = {graph, reversed, wishes.min_length, wishes.weight};
  for (int method = 0; method < COUNT_OF(options); method++) {
    UpwardReport report;
    LevelGraph drawing = upward_layout(&problem, &options[method], &report);
    add_drawing(&totals[method], &drawing);
    totals[method].insertions += (double)report.insertions;
    totals[method].fallbacks += (double)report.fallbacks;
  }
  add_drawing(&totals[LAYERED], &layered);
  free(reversed);
  level_wishes_free(&wishes);
}

int main(void) {
  Totals totals[METHODS] = {0};
  Random random = random_seeded(1, 0);
  for (int size = SMALLEST; size <= LARGEST; size++)
    for (int i = 0; i < GRAPHS_OF_A_SIZE; i++) {
      Digraph graph = random_connected_dag(&random, size, size * EDGES_FOR_100_NODES / 100);
      measure(&graph, totals);
      digraph_free(&graph);
    }
  const Totals *layered = &totals[LAYERED], *twenty = &totals[TWENTY_RUNS],
               *refined = &totals[REFINED];
  printf("upward, 1 run: crossings/layered\t%.3f\tabout 0.5\n",
         totals[ONE_RUN].crossings / layered->crossings);
  printf("upward, 20 runs: crossings/layered\t%.3f\t-\n", twenty->crossings / layered->crossings);
  printf("upward, 20 runs: percent of insertions by the fallback\t%.4f\t0.004\n",
         100 * twenty->fallbacks / twenty->insertions);
  printf("upward, refined: crossings/20 runs\t%.3f\t-\n", refined->crossings / twenty->crossings);
  printf("upward, refined: crossings/layered\t%.3f\t-\n", refined->crossings / layered->crossings);
  printf("upward, refined: levels/layered\t%.3f\t-\n", refined->levels / layered->levels);
  printf("upward, refined: span/layered\t%.3f\t-\n", refined->span / layered->span);
  return 0;
}
