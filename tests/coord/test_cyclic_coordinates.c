/* The claims of Drawing Recurrent Hierarchies, on seeded random orders. */
#include "base/numbers.h"
#include "coord/cyclic/compaction.h"
#include "coord/cyclic/coordinates.h"
#include "coord/cyclic/main_cycle.h"
#include "coord/cyclic/outer_segments.h"
#include "coord/cyclic/widest_ring.h"
#include "oracle/cyclic_rings.h"
#include "support/cyclic_graphs.h"
#include "support/random_graphs.h"
#include "support/suite.h"

#include <math.h>

#define EPSILON 1e-6
/* Algorithm 5 alone misjudges a width only once in a thousand samples or so. */
enum { SEEDS = 800, SEEDS_FOR_WIDTHS = 2500 };

/* A graph small enough for brute force, and one run's normalized blocks. */
typedef struct {
  Random random;
  LevelGraph graph;
  Aligner aligner;
  BlockGraph blocks;
} Sample;

static void sample_init(Sample *sample, int seed) {
  sample->random = random_seeded(seed, 0);
  int k = 2 + random_below(&sample->random, 4), strands = 3 + random_below(&sample->random, 6);
  sample->graph = helical_graph(&sample->random, k, strands, seed % 3);
  sample->aligner = aligner_new(&sample->graph, NULL);
  sample->blocks = block_graph_new(&sample->aligner, (CyclicRun)(seed % 5));
  normalize_blocks(&sample->blocks);
}

static void sample_free(Sample *sample) {
  block_graph_free(&sample->blocks);
  aligner_free(&sample->aligner);
  level_graph_free(&sample->graph);
}

static double *random_gaps(Random *random, const LevelGraph *graph, int most) {
  double *gap = NEW(double, graph->vertex_count);
  for (int v = 0; v < graph->vertex_count; v++) gap[v] = 1 + random_below(random, most);
  return gap;
}

/* Unlike ck_assert, this writes nothing to the test runner when it holds. */
#define REQUIRE(condition) ((condition) ? (void)0 : (void)ck_abort_msg("%s", #condition))

START_TEST(blocks_are_plane_paths_that_keep_the_inner_segments) {
  for (int seed = 0; seed < SEEDS; seed++) {
    Sample sample;
    sample_init(&sample, seed);
    const LevelGraph *graph = &sample.graph;
    const int *down = sample.blocks.down;
    for (int v = 0; v < graph->vertex_count; v++) {
      int height = 0;
      for (int u = v; down[u] >= 0; u = down[u]) REQUIRE(++height < graph->level_count);
      REQUIRE(down[v] < 0 || sample.blocks.up[down[v]] == v);
      for (int u = 0; u < v && down[v] >= 0; u++)
        if (graph->level[u] == graph->level[v] && down[u] >= 0)
          REQUIRE((graph->place[u] - graph->place[v]) *
                      (graph->place[down[u]] - graph->place[down[v]]) >
                  0);
    }
    for (const Segment *s = graph->segments; s < graph->segments + graph->segment_count; s++)
      REQUIRE(!is_via(graph, s->upper) || !is_via(graph, s->lower) || down[s->upper] == s->lower);
    sample_free(&sample);
  }
}
END_TEST

typedef struct {
  const Compaction *compaction;
  double *widest; /* by component */
  int rings;
} RingCheck;

static void check_ring(const Ring *ring, void *context) {
  RingCheck *check = context;
  const Compaction *compaction = check->compaction;
  int component = compaction->components->of_vertex[ring->vertices[0]], cuts = 0;
  double width = 0;
  for (int i = 0; i < ring->count; i++) {
    int u = ring->vertices[i], v = ring->vertices[(i + 1) % ring->count];
    REQUIRE(compaction->components->of_vertex[v] == component);
    if (compaction->blocks->right[u] != v) continue;
    width += compaction->gap[u];
    cuts += compaction->cut->cut_left[v];
  }
  REQUIRE(cuts == 1);
  REQUIRE(ring->descent ==
          compaction->components->wind[component] * compaction->blocks->graph->level_count);
  check->widest[component] = max_double(check->widest[component], width);
  check->rings++;
}

/* Theorem 1, Lemma 5 and section 4.2.4, with the unit distance and with any. */
START_TEST(each_ring_is_cut_once_and_the_widest_sets_the_width) {
  int rings = 0;
  for (int seed = 0; seed < SEEDS_FOR_WIDTHS; seed++) {
    Sample sample;
    sample_init(&sample, seed);
    BlockComponents components = block_components_new(&sample.blocks);
    RingCut cut = cut_rings(&sample.blocks, &components);
    double *gap = random_gaps(&sample.random, &sample.graph, _i ? 50 : 1);
    Compaction compaction = {&sample.blocks,
                             &components,
                             &cut,
                             gap,
                             NEW(double, sample.graph.vertex_count),
                             NEW(double, components.count)};
    compact_blocks(&compaction);
    narrow_to_widest_rings(&compaction);
    RingCheck check = {&compaction, NEW(double, components.count), 0};
    for_each_ring(&sample.blocks, check_ring, &check);
    for (int c = 0; c < components.count; c++) {
      if (compaction.width[c] != check.widest[c])
        ck_abort_msg("seed %d: width %g, widest ring %g", seed, compaction.width[c],
                     check.widest[c]);
      REQUIRE((components.wind[c] == 0) == (check.widest[c] == 0));
    }
    rings += check.rings;
    free(check.widest);
    free(compaction.x);
    free(compaction.width);
    free(gap);
    ring_cut_free(&cut);
    block_components_free(&components);
    sample_free(&sample);
  }
  ck_assert_int_gt(rings, SEEDS_FOR_WIDTHS);
}
END_TEST

/* Theorem 6. */
START_TEST(rings_are_broken_at_the_fewest_outer_segments) {
  int several = 0, impossible = 0;
  for (int seed = 0; seed < SEEDS; seed++) {
    Sample sample;
    sample_init(&sample, seed);
    REQUIRE(sample.graph.vertex_count <= 64);
    int fewest = fewest_ring_breakers(&sample.blocks), removed = 0;
    for (int v = 0; v < sample.graph.vertex_count; v++) removed += sample.blocks.up[v] >= 0;
    REQUIRE(break_rings(&sample.blocks) == fewest);
    for (int v = 0; v < sample.graph.vertex_count; v++) removed -= sample.blocks.up[v] >= 0;
    REQUIRE(fewest < 0 || (removed == fewest && fewest_ring_breakers(&sample.blocks) == 0));
    several += fewest > 1;
    impossible += fewest < 0;
    sample_free(&sample);
  }
  ck_assert_int_gt(several, 50);
  ck_assert_int_gt(impossible, 0);
}
END_TEST

typedef struct {
  double *x, *slant; /* NULL if the options cannot be met */
} Placed;

/* Checks that order and distance are kept, and that each kept inner segment has its block's slant:
 * so an edge whose inner segments cross no others bends at most twice. */
static Placed place(const Aligner *aligner, CyclicOptions options, const double *gap) {
  const LevelGraph *graph = aligner->graph;
  CyclicPlan *plan = cyclic_plan_new(aligner, options);
  if (!plan) return (Placed){0};
  double *x = NEW(double, graph->vertex_count), *slant = NEW(double, graph->vertex_count);
  cyclic_coordinates(plan, gap, x, slant);
  cyclic_plan_free(plan);
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    REQUIRE(graph->level[u] != graph->level[v] || x[v] - x[u] > gap[u] - EPSILON);
  }
  for (int s = 0; s < graph->segment_count; s++) {
    int u = graph->segments[s].upper, v = graph->segments[s].lower;
    if (!aligner->kept[s] || !is_via(graph, u) || !is_via(graph, v)) continue;
    REQUIRE(fabs(x[v] - x[u] - slant[u]) < EPSILON && fabs(slant[v] - slant[u]) < EPSILON);
  }
  return (Placed){x, slant};
}

static void placed_free(Placed placed) {
  free(placed.x);
  free(placed.slant);
}

static int bends(const LevelGraph *graph, const double *x, int edge) {
  int count = 0;
  for (int step = 1; step <= via_count(graph, edge); step++)
    count += fabs(x[edge_vertex(graph, edge, step - 1)] + x[edge_vertex(graph, edge, step + 1)] -
                  2 * x[edge_vertex(graph, edge, step)]) > EPSILON;
  return count;
}

static const CyclicOptions OPTIONS[] = {{0},
                                        {.one_run = true},
                                        {.one_run = true, .uniform = true},
                                        {.upright = true},
                                        {.one_run = true, .upright = true}};

/* Theorem 2, Lemma 7, Corollary 2 and section 6. */
START_TEST(order_and_distance_are_kept_with_two_bends_at_most) {
  CyclicOptions options = OPTIONS[_i];
  int drawn = 0, skewed = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 1);
    LevelGraph graph = helical_graph(&random, 1 + seed % 9, 1 + seed % 23, seed % 7);
    Aligner aligner = aligner_with_main_cycle(&graph);
    double *gap = random_gaps(&random, &graph, 40), steepness = 0;
    Placed placed = place(&aligner, options, gap);
    for (int e = 0; e < graph.edge_count && placed.x; e++) REQUIRE(bends(&graph, placed.x, e) <= 2);
    for (int v = 0; v < graph.vertex_count && placed.x; v++) {
      if (placed.slant[v] == 0) continue;
      REQUIRE(!options.uniform || steepness == 0 || steepness == fabs(placed.slant[v]));
      steepness = fabs(placed.slant[v]);
    }
    drawn += placed.x != NULL;
    skewed += steepness > 0;
    placed_free(placed);
    free(gap);
    aligner_free(&aligner);
    level_graph_free(&graph);
  }
  ck_assert(options.upright ? drawn > 100 && skewed == 0 : drawn == 300 && skewed > 100);
}
END_TEST

static bool crosses_inner_segment(const LevelGraph *graph, const Segment *a) {
  for (const Segment *b = graph->segments; b < graph->segments + graph->segment_count; b++)
    if (is_via(graph, b->upper) && is_via(graph, b->lower) &&
        graph->level[a->upper] == graph->level[b->upper] &&
        (graph->place[a->upper] - graph->place[b->upper]) *
                (graph->place[a->lower] - graph->place[b->lower]) <
            0)
      return true;
  return false;
}

START_TEST(long_edges_that_cross_bend_only_there) {
  int given_up = 0;
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 2);
    LevelGraph graph = random_level_graph(&random, STYLE_CYCLIC, 1 + seed % 8, 8, 12);
    Aligner aligner = aligner_with_main_cycle(&graph);
    double *gap = random_gaps(&random, &graph, 9);
    placed_free(place(&aligner, OPTIONS[seed % COUNT_OF(OPTIONS)], gap));
    for (int s = 0; s < graph.segment_count; s++) {
      const Segment *segment = &graph.segments[s];
      if (aligner.kept[s] || !is_via(&graph, segment->upper) || !is_via(&graph, segment->lower))
        continue;
      REQUIRE(crosses_inner_segment(&graph, segment));
      given_up++;
    }
    free(gap);
    aligner_free(&aligner);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(given_up, 100);
}
END_TEST

/* Theorem 4 from below, and Theorem 3 from above. */
START_TEST(the_family_of_theorem_4_has_quadratic_width) {
  for (int n = 4; n <= 64; n *= 2) {
    LevelGraph graph = quadratic_graph(n, 3 + _i);
    Aligner aligner = aligner_new(&graph, NULL);
    double *gap = random_gaps(&(Random){0}, &graph, 1), width = 0;
    Placed placed = place(&aligner, OPTIONS[_i], gap);
    for (int v = 0; v < graph.vertex_count && placed.x; v++) width = max_double(width, placed.x[v]);
    ck_assert_double_ge(width, n * (2 * n + 1) + n - 1);
    ck_assert_double_le(width, 8 * n * n);
    placed_free(placed);
    free(gap);
    aligner_free(&aligner);
    level_graph_free(&graph);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, blocks_are_plane_paths_that_keep_the_inner_segments);
  tcase_add_loop_test(tests, each_ring_is_cut_once_and_the_widest_sets_the_width, 0, 2);
  tcase_add_test(tests, rings_are_broken_at_the_fewest_outer_segments);
  tcase_add_loop_test(tests, order_and_distance_are_kept_with_two_bends_at_most, 0,
                      COUNT_OF(OPTIONS));
  tcase_add_test(tests, long_edges_that_cross_bend_only_there);
  tcase_add_loop_test(tests, the_family_of_theorem_4_has_quadratic_width, 0, 3);
}
