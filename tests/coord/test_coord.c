/* The x coordinates of layered pictures, on plain arrays. */
#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/brandes_koepf.h"
#include "coord/layered/coordinates.h"
#include "coord/layered/elastic.h"
#include "coord/layered/label_rows.h"
#include "coord/layered/tighten.h"
#include "graph/isotonic.h"
#include "oracle/pairwise_crossings.h"
#include "support/random_graphs.h"
#include "support/suite.h"

#include <math.h>

static RowGraph random_rows(Random *random, int levels, int nodes, int edges) {
  return (RowGraph){.graph = random_level_graph(random, STYLE_LAYERED, levels, nodes, edges)};
}

static Spacing random_spacing(Random *random, const LevelGraph *graph, int widest) {
  Spacing spacing = {.distance = NEW(double, graph->vertex_count),
                     .weight = NEW(double, graph->segment_count),
                     .shift = NEW(double, graph->segment_count)};
  for (int v = 0; v < graph->vertex_count; v++)
    spacing.distance[v] = 1 + random_below(random, widest);
  for (int s = 0; s < graph->segment_count; s++) spacing.weight[s] = 1 + random_below(random, 3);
  return spacing;
}

static bool keeps_distances(const LevelGraph *graph, const Spacing *spacing, const double *x) {
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (graph->place[v] > 0 && !(x[v] - x[u] >= spacing->distance[u] - 1e-6)) return false;
  }
  return true;
}

static double slant(const LevelGraph *graph, const Spacing *spacing, const double *x) {
  double sum = 0;
  for (int s = 0; s < graph->segment_count; s++)
    sum += spacing->weight[s] * fabs(x[graph->segments[s].upper] - x[graph->segments[s].lower]);
  return sum;
}

static bool conflict(const LevelGraph *graph, int s, int t) {
  const Segment *a = &graph->segments[s], *b = &graph->segments[t];
  return graph->level[a->upper] == graph->level[b->upper] &&
         (graph->place[a->upper] - graph->place[b->upper]) *
                 (graph->place[a->lower] - graph->place[b->lower]) <=
             0;
}

START_TEST(aligned_segments_never_conflict) {
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph =
        random_level_graph(&random, seed % 2 ? STYLE_CYCLIC : STYLE_LAYERED, 1 + seed % 6, 10, 16);
    Aligner aligner = aligner_new(&graph, NULL);
    int *above = NEW(int, graph.vertex_count), *below = NEW(int, graph.vertex_count);
    align(&aligner, seed / 2 % 2, seed / 4 % 2, above, below);
    bool sound = true;
    for (int s = 0; s < graph.segment_count; s++) {
      bool aligned = below[graph.segments[s].upper] == s;
      sound &= aligned == (above[graph.segments[s].lower] == s) && (aligned || !aligner.kept[s]);
      for (int t = 0; t < s && aligned; t++)
        sound &= below[graph.segments[t].upper] != t || !conflict(&graph, s, t);
    }
    ck_assert_msg(sound, "seed %d", seed);
    free(above);
    free(below);
    aligner_free(&aligner);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(the_kept_segments_are_the_heaviest_possible) {
  enum { EDGES = 12 };
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph = random_level_graph(&random, STYLE_LAYERED, 2, 10, EDGES);
    int64_t priority[EDGES], kept = 0, best = 0;
    for (int s = 0; s < EDGES; s++) priority[s] = random_below(&random, 5);
    Aligner aligner = aligner_new(&graph, priority);
    for (int s = 0; s < graph.segment_count; s++) kept += aligner.kept[s] * priority[s];
    for (int set = 0; set < 1 << graph.segment_count; set++) {
      int64_t weight = 0;
      for (int s = 0; s < graph.segment_count; s++) {
        weight += (set >> s & 1) * priority[s];
        for (int t = 0; t < s; t++)
          if (set >> s & set >> t & 1 && conflict(&graph, s, t)) weight = INT32_MIN;
      }
      if (weight > best) best = weight;
    }
    ck_assert_int_eq(kept, best);
    aligner_free(&aligner);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(every_method_keeps_the_distances) {
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 0);
    RowGraph rows = random_rows(&random, 1 + seed % 9, 1 + seed / 2, seed);
    const LevelGraph *graph = &rows.graph;
    Spacing spacing = random_spacing(&random, graph, 90);
    Aligner aligner = aligner_new(graph, NULL);
    double *results[] = {brandes_koepf(&aligner, &spacing), elastic_x(graph, &spacing),
                         layered_x(&rows, &spacing)};
    for (int s = 0; s < graph->segment_count; s++)
      if (aligner.kept[s])
        ck_assert_double_eq(results[0][graph->segments[s].upper],
                            results[0][graph->segments[s].lower]);
    for (int i = 0; i < COUNT_OF(results); i++) {
      ck_assert_msg(keeps_distances(graph, &spacing, results[i]), "seed %d, method %d", seed, i);
      free(results[i]);
    }
    aligner_free(&aligner);
    spacing_free(&spacing);
    row_graph_free(&rows);
  }
}
END_TEST

/* Some best layout has whole numbers, no farther apart than all distances together. */
static double least_slant(const LevelGraph *graph, const Spacing *spacing) {
  enum { MOST = 6, RANGE = 8 };
  double x[MOST] = {0}, least = INFINITY;
  for (int v = 0; v < graph->vertex_count;) {
    if (keeps_distances(graph, spacing, x)) least = fmin(least, slant(graph, spacing, x));
    for (v = 0; v < graph->vertex_count && ++x[v] > RANGE; v++) x[v] = 0;
  }
  return least;
}

START_TEST(tightening_reaches_the_least_slant) {
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, 0);
    RowGraph rows = random_rows(&random, 2, 5, 9);
    Spacing spacing = random_spacing(&random, &rows.graph, 2);
    Aligner aligner = aligner_new(&rows.graph, NULL);
    double *x = brandes_koepf(&aligner, &spacing);
    tighten(&rows, &spacing, aligner.kept, x);
    ck_assert(keeps_distances(&rows.graph, &spacing, x));
    ck_assert_double_eq_tol(slant(&rows.graph, &spacing, x), least_slant(&rows.graph, &spacing),
                            1e-6);
    free(x);
    aligner_free(&aligner);
    spacing_free(&spacing);
    row_graph_free(&rows);
  }
}
END_TEST

START_TEST(label_rows_keep_the_crossings) {
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph = random_level_graph(&random, STYLE_LAYERED, 4, 12, 25);
    bool labelled[4] = {seed & 1, seed & 2, seed & 4, false};
    int64_t before = total_crossings(pairwise_crossings(&graph));
    RowGraph rows = rows_with_labels(&graph, labelled);
    ck_assert_int_eq(rows.graph.level_count, 4 + labelled[0] + labelled[1] + labelled[2]);
    ck_assert_int_eq(total_crossings(pairwise_crossings(&rows.graph)), before);
    row_graph_free(&rows);
  }
}
END_TEST

/* Each fitted value is the largest over starts of the smallest over ends of a weighted mean. */
START_TEST(the_rising_fit_matches_its_closed_form) {
  enum { COUNT = 9 };
  for (int seed = 0; seed < 50; seed++) {
    Random random = random_seeded(seed, 0);
    Fit given[COUNT], fitted[COUNT];
    for (int i = 0; i < COUNT; i++)
      fitted[i] = given[i] =
          (Fit){.value = random_unit(&random), .weight = 1 + random_below(&random, 4)};
    fit_rising(fitted, COUNT);
    for (int i = 0; i < COUNT; i++) {
      double largest = -INFINITY;
      for (int first = 0; first <= i; first++) {
        double smallest = INFINITY, sum = 0, weight = 0;
        for (int last = first; last < COUNT; last++) {
          sum += given[last].value * given[last].weight;
          weight += given[last].weight;
          if (last >= i) smallest = fmin(smallest, sum / weight);
        }
        largest = fmax(largest, smallest);
      }
      ck_assert_double_eq_tol(fitted[i].value, largest, 1e-9);
    }
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, aligned_segments_never_conflict);
  tcase_add_test(tests, the_kept_segments_are_the_heaviest_possible);
  tcase_add_test(tests, every_method_keeps_the_distances);
  tcase_add_test(tests, tightening_reaches_the_least_slant);
  tcase_add_test(tests, label_rows_keep_the_crossings);
  tcase_add_test(tests, the_rising_fit_matches_its_closed_form);
}
