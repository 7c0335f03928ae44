/* The share of a sifted circle's crossings that outside edges remove, and the table's speed beside
 * the paper's recurrence. The graphs are as sparse as the Rome graphs: a tree and a third more. */
#include "oracle/two_sided.h"
#include "base/memory.h"
#include "base/random.h"
#include "circ2/sides.h"
#include "sift/circular/order.h"

#include <stdio.h>
#include <time.h>

enum { GRAPHS = 90, SMALLEST = 11, MOST_K = 3, TIMED_GRAPHS = 10, TABLE_REPEATS = 100 };

static LevelGraph sifted_graph(int seed, int n) {
  Random random = random_seeded(seed, 0);
  int m = n - 1 + n / 3, *tail = NEW(int, m), *head = NEW(int, m), *level = NEW(int, n);
  for (int e = 0; e < m; e++) {
    head[e] = e < n - 1 ? e + 1 : 1 + random_below(&random, n - 1);
    tail[e] = random_below(&random, head[e]);
  }
  Digraph digraph = digraph_new(n, m, tail, head);
  LevelGraph graph = level_graph_new(&digraph, STYLE_CIRCULAR, 1, level);
  circular_order(&graph, &(SiftOptions){.weights = EQUAL_WEIGHTS, .search = DEFAULT_SEARCH});
  digraph_free(&digraph);
  free(tail);
  free(head);
  free(level);
  return graph;
}

static void print_shares(void) {
  int64_t one_sided = 0, left[MOST_K + 1] = {0};
  for (int seed = 0; seed < GRAPHS; seed++) {
    LevelGraph graph = sifted_graph(seed, SMALLEST + seed);
    one_sided += total_crossings(count_crossings(&graph));
    for (int k = 0; k <= MOST_K; k++) {
      choose_sides(&graph, (Goal){k, MINIMIZE_TOTAL}, &DEFAULT_SEARCH);
      left[k] += total_crossings(count_crossings(&graph));
    }
    level_graph_free(&graph);
  }
  for (int k = 0; k <= MOST_K; k++)
    printf("two-sided: share of crossings removed, k = %d\t%.3f\t-\n", k,
           1 - (double)left[k] / (double)one_sided);
}

static bool print_speed(void) {
  const Goal goal = {1, MINIMIZE_TOTAL};
  double table = 0, recurrence = 0;
  bool agree = true;
  for (int seed = 0; seed < TIMED_GRAPHS; seed++) {
    LevelGraph graph = sifted_graph(seed, 100);
    clock_t start = clock();
    for (int i = 0; i < TABLE_REPEATS; i++) choose_sides(&graph, goal, &DEFAULT_SEARCH);
    clock_t middle = clock();
    int64_t fewest = two_sided_recurrence(&graph, goal);
    recurrence += (double)(clock() - middle);
    table += (double)(middle - start) / TABLE_REPEATS;
    agree &= fewest == total_crossings(count_crossings(&graph));
    level_graph_free(&graph);
  }
  printf("two-sided: times faster than the paper's recurrence as written, 100 nodes\t%.0f\t-\n",
         recurrence / table);
  return agree;
}

int main(void) {
  print_shares();
  if (print_speed()) return 0;
  fputs("two_sided: the table and the recurrence disagree\n", stderr);
  return 1;
}
