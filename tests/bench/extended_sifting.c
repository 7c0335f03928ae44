/* The experiments of Bachmaier et al. 2010, section 5, on horizontal levels. */
#include "oracle/literal_sifting.h"
#include "sift/layered/ordering.h"

#include <stdio.h>
#include <time.h>

enum { GRID_WIDTH = 250, DENSITIES = 5, LARGEST = 10000 };

/* Sifts the second level, and returns the crossings of all kinds. */
static double sift(LevelGraph *graph, SiftMethod method, int rounds, CrossingWeights weights) {
  bool fixed[] = {true, false}, *placed = NEW(bool, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) placed[v] = true;
  SiftOptions options = {method, rounds, 1, weights, fixed, placed, .search = DEFAULT_SEARCH};
  sift_levels(graph, &options, &(EdgeWishes){0});
  free(placed);
  return (double)total_crossings(count_crossings(graph));
}

static double gain_from_all_kinds(SiftMethod method, int rounds) {
  double sum = 0;
  for (int i = 0; i < DENSITIES * DENSITIES; i++) {
    double crossings[2];
    for (int all = 0; all < 2; all++) {
      LevelGraph graph = random_two_levels(i, GRID_WIDTH, (1 + i / DENSITIES) * GRID_WIDTH,
                                           (1 + i % DENSITIES) * GRID_WIDTH);
      crossings[all] = sift(&graph, method, rounds, (CrossingWeights){1, all, all});
      level_graph_free(&graph);
    }
    sum += crossings[1] / crossings[0];
  }
  return sum / (DENSITIES * DENSITIES);
}

static double seconds_for_a_round(bool literal) {
  LevelGraph graph = random_two_levels(1, LARGEST, LARGEST, LARGEST);
  clock_t start = clock();
  if (literal)
    literal_round(&graph, 1, EQUAL_WEIGHTS);
  else
    sift(&graph, SIFT_EXTENDED, 1, EQUAL_WEIGHTS);
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC;
  level_graph_free(&graph);
  return seconds;
}

int main(void) {
  printf("crossings, extended/inter-level sifting, one round\t%.3f\t0.7\n",
         gain_from_all_kinds(SIFT_EXTENDED, 1));
  printf("crossings, all kinds/inter-level only, default method\t%.3f\t0.7\n",
         gain_from_all_kinds(SIFT_AUTO, 0));
  double fast = seconds_for_a_round(false);
  printf("seconds for one extended round on %d nodes a level\t%.2f\t240\n", LARGEST, fast);
  printf("times faster than the literal algorithms\t%.1f\t10\n", seconds_for_a_round(true) / fast);
  return 0;
}
