/* Extended radial sifting: its gain over sifting the inter-level edges alone, and its speed beside
 * the paper's own algorithm. */
#include "oracle/radial_sifting.h"
#include "base/memory.h"
#include "sift/radial/order.h"
#include "sift/radial/step.h"

#include <stdio.h>
#include <time.h>

enum { DENSITIES = 5, GAIN_WIDTH = 50, SPEED_WIDTH = 1000, SAMPLED_STEPS = 100 };

static double crossings_after(SiftMethod method, CrossingWeights weights, int inter, int intra) {
  Random random = random_seeded(inter, intra);
  LevelGraph graph =
      random_two_circles(&random, GAIN_WIDTH, inter * GAIN_WIDTH, intra * GAIN_WIDTH);
  bool *placed = NEW(bool, graph.vertex_count);
  for (int v = 0; v < GAIN_WIDTH; v++) placed[v] = true;
  radial_order(&graph, &(SiftOptions){.method = method,
                                      .weights = weights,
                                      .fixed = (bool[]){true, false},
                                      .placed = placed,
                                      .search = DEFAULT_SEARCH});
  double crossings = (double)total_crossings(count_crossings(&graph));
  level_graph_free(&graph);
  free(placed);
  return crossings;
}

static void report_gain(const char *name, SiftMethod method) {
  double sum = 0;
  for (int inter = 1; inter <= DENSITIES; inter++)
    for (int intra = 1; intra <= DENSITIES; intra++)
      sum += crossings_after(method, EQUAL_WEIGHTS, inter, intra) /
             crossings_after(method, (CrossingWeights){1, 0, 0}, inter, intra);
  printf("radial %s: crossings, all kinds sifted / inter-level only, %d nodes a level\t%.3f\t0.7\n",
         name, GAIN_WIDTH, sum / (DENSITIES * DENSITIES));
}

static double seconds_for_round(bool literal) {
  Random random = random_seeded(1, 0);
  LevelGraph graph = random_two_circles(&random, SPEED_WIDTH, SPEED_WIDTH, SPEED_WIDTH);
  RadialSifter sifter = radial_sifter_new(&graph, EQUAL_WEIGHTS);
  int steps = literal ? SAMPLED_STEPS : SPEED_WIDTH;
  clock_t start = clock();
  radial_open_level(&sifter, 1);
  for (int v = SPEED_WIDTH; v < SPEED_WIDTH + steps; v++)
    if (literal)
      literal_radial_step(&graph, v, EQUAL_WEIGHTS, NULL);
    else
      radial_sift_vertex(&sifter, v, FULL_TILT);
  double seconds = (double)(clock() - start) / CLOCKS_PER_SEC * SPEED_WIDTH / steps;
  radial_sifter_free(&sifter);
  level_graph_free(&graph);
  return seconds;
}

int main(void) {
  report_gain("extended", SIFT_EXTENDED);
  report_gain("auto", SIFT_AUTO);
  double fast = seconds_for_round(false), literal = seconds_for_round(true);
  printf("radial round, 1,000 nodes a level: CPU seconds\t%.3f\t360\n", fast);
  printf("radial round, 1,000 nodes a level: times faster than Algorithms 8 to 10, "
         "those timed on %d of the 1,000 steps\t%.0f\t50\n",
         SAMPLED_STEPS, literal / fast);
  return 0;
}
