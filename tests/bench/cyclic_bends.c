/* Section 7.3 of Drawing Recurrent Hierarchies: bends and width of the cyclic framework against the
 * hierarchical one, on random graphs of up to 500 nodes and 750 edges. The paper's setting is taken
 * to be global sifting, with as many gaps in the cyclic drawing as in the layered (section 7.4).
 * The default setting chooses its own levels, and may take an order with rings. */
#include "base/memory.h"
#include "base/numbers.h"
#include "coord/cyclic/coordinates.h"
#include "coord/cyclic/main_cycle.h"
#include "coord/layered/brandes_koepf.h"
#include "graph/network_simplex.h"
#include "level/cyclic/levels.h"
#include "level/layered/cycles.h"
#include "sift/layered/ordering.h"
#include "support/random_graphs.h"

#include <math.h>
#include <stdio.h>

enum { SIZE_STEP = 50, LARGEST = 500, GRAPHS_OF_A_SIZE = 2, UNIT = 1024 };

static const Search SEARCH = {.effort = 3, .seed = 1, .threads = 1};

typedef struct {
  double bends, edges, width;
} Totals;

static int layered_levels(const Digraph *graph, int *level) {
  int m = graph->edge_count, count = 0;
  bool *reversed = edges_to_reverse(graph, NULL, -1);
  int *tail = NEW(int, m), *head = NEW(int, m);
  for (int e = 0; e < m; e++) {
    tail[e] = (reversed[e] ? graph->head : graph->tail)[e];
    head[e] = (reversed[e] ? graph->tail : graph->head)[e];
  }
  network_simplex(
      &(RankProblem){.node_count = graph->node_count, .edge_count = m, .tail = tail, .head = head},
      level);
  for (int v = 0; v < graph->node_count; v++) count = max_int(count, level[v] + 1);
  free(reversed);
  free(tail);
  free(head);
  return count;
}

static double *coordinates(const LevelGraph *graph) {
  double *gap = NEW(double, graph->vertex_count), *x;
  for (int v = 0; v < graph->vertex_count; v++) gap[v] = UNIT;
  bool cyclic = graph->style == STYLE_CYCLIC;
  Aligner aligner = cyclic ? aligner_with_main_cycle(graph) : aligner_new(graph, NULL);
  if (cyclic) {
    CyclicPlan *plan = cyclic_plan_new(&aligner, (CyclicOptions){0});
    double *slant = NEW(double, graph->vertex_count);
    cyclic_coordinates(plan, gap, x = NEW(double, graph->vertex_count), slant);
    cyclic_plan_free(plan);
    free(slant);
  } else {
    x = brandes_koepf(&aligner, &(Spacing){.distance = gap});
  }
  aligner_free(&aligner);
  free(gap);
  return x;
}

static void add_drawing(const Digraph *plain, Style style, int level_count, const int *level,
                        SiftMethod method, Totals *totals) {
  LevelGraph graph = level_graph_new(plain, style, level_count, level);
  bool *none = NEW(bool, graph.vertex_count + level_count);
  SiftOptions options = {
      .method = method, .weights = EQUAL_WEIGHTS, .fixed = none, .placed = none, .search = SEARCH};
  sift_levels(&graph, &options, &(EdgeWishes){0});
  double *x = coordinates(&graph), low = INFINITY, high = -INFINITY;
  for (int e = 0; e < graph.edge_count; e++)
    for (int step = 1; step <= via_count(&graph, e); step++)
      totals->bends +=
          fabs(x[edge_vertex(&graph, e, step - 1)] + x[edge_vertex(&graph, e, step + 1)] -
               2 * x[edge_vertex(&graph, e, step)]) > 1e-3;
  for (int v = 0; v < graph.vertex_count; v++) {
    low = min_double(low, x[v]);
    high = max_double(high, x[v]);
  }
  totals->edges += graph.edge_count;
  totals->width += high - low;
  free(x);
  free(none);
  level_graph_free(&graph);
}

static void report(const char *setting, const Totals *layered, const Totals *cyclic,
                   const char *const *paper) {
  printf("bends per edge, layered, %s\t%.2f\t%s\n", setting, layered->bends / layered->edges,
         paper[0]);
  printf("bends per edge, cyclic, %s\t%.2f\t%s\n", setting, cyclic->bends / cyclic->edges,
         paper[1]);
  printf("width, cyclic / layered, %s\t%.2f\t%s\n", setting, cyclic->width / layered->width,
         paper[2]);
}

int main(void) {
  enum { PAPER, DEFAULT, SETTINGS };
  Totals layered[SETTINGS] = {{0}}, cyclic[SETTINGS] = {{0}};
  int level[LARGEST];
  for (int n = SIZE_STEP; n <= LARGEST; n += SIZE_STEP)
    for (int seed = 0; seed < GRAPHS_OF_A_SIZE; seed++) {
      Random random = random_seeded(seed, n);
      Digraph graph = random_digraph(&random, n, 3 * n / 2);
      for (int setting = PAPER; setting < SETTINGS; setting++) {
        SiftMethod method = setting == PAPER ? SIFT_GLOBAL : SIFT_AUTO;
        int count = layered_levels(&graph, level);
        add_drawing(&graph, STYLE_LAYERED, count, level, method, &layered[setting]);
        count = cyclic_levels(&graph, setting == PAPER ? count - 1 : 0, -1, &SEARCH, level);
        add_drawing(&graph, STYLE_CYCLIC, count, level, method, &cyclic[setting]);
      }
      digraph_free(&graph);
    }
  report("the paper's setting", &layered[PAPER], &cyclic[PAPER],
         (const char *[]){"0.85", "0.7", "1.1"});
  report("default setting", &layered[DEFAULT], &cyclic[DEFAULT], (const char *[]){"-", "-", "-"});
  return 0;
}
