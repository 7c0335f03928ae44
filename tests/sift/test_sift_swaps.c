/* The fast sifting step against the paper's own algorithms and against counting, swap by swap. */
#include "oracle/literal_sifting.h"
#include "oracle/pairwise_crossings.h"
#include "sift/layered/linear_order.h"
#include "sift/layered/prefix_minimum.h"
#include "sift/layered/step.h"
#include "sift/layered/swap_costs.h"
#include "support/random_graphs.h"
#include "support/sift_cases.h"
#include "support/suite.h"

#include <string.h>

enum { MOST_SWAPS = 200 };

static const CrossingWeights UNEVEN = {7, 3, 100};

/* The fast path's changes for the swaps of u against the level before, as in literal_sifting.h. */
static void fast_swaps(const LevelGraph *graph, int u, CrossingWeights weights, int64_t *changes) {
  Part part = whole_part(graph, weights);
  Arrangement arrangement = arrangement_by_rows(&part);
  const int *row = &graph->rows.start[graph->level[u]];
  Scope scope = scope_of_window(&arrangement, row[0], row[1]);
  scope.weighs_down = false;
  find_swap_costs(&arrangement, &scope, u);
  for (int rank = row[0]; rank < row[1]; rank++)
    if (arrangement.order[rank] != u) *changes++ = arrangement.change[rank] / CROSSING_UNIT;
  scope_free_window(&scope);
  arrangement_free(&arrangement);
  free(part.frozen);
}

static void put_at(LevelGraph *graph, int u, int place) {
  int *row = level_row(graph, graph->level[u]);
  for (int at = graph->place[u], step = at < place ? 1 : -1; at != place; at += step)
    row[at] = row[at + step];
  row[place] = u;
  level_graph_update_places(graph);
}

static int64_t compare_swaps(LevelGraph *graph, int u) {
  Crossings literal[MOST_SWAPS];
  int64_t matrix[MOST_SWAPS], compact[MOST_SWAPS], seen = 0;
  int64_t inter[MOST_SWAPS] = {0}, intra[MOST_SWAPS] = {0}, mixed[MOST_SWAPS] = {0};
  int64_t all[MOST_SWAPS] = {0};
  literal_swaps(graph, u, literal);
  crossing_matrix_swaps(graph, u, matrix);
  compact_method_swaps(graph, u, compact);
  fast_swaps(graph, u, (CrossingWeights){1, 0, 0}, inter);
  fast_swaps(graph, u, (CrossingWeights){0, 1, 0}, intra);
  fast_swaps(graph, u, (CrossingWeights){0, 0, 1}, mixed);
  fast_swaps(graph, u, UNEVEN, all);
  put_at(graph, u, 0);
  for (int i = 0; i < level_width(graph, 1) - 1; i++) {
    Crossings before = pairwise_crossings(graph);
    put_at(graph, u, i + 1);
    Crossings after = pairwise_crossings(graph);
    Crossings counted = {after.inter - before.inter, after.intra - before.intra,
                         after.mixed - before.mixed};
    ck_assert(literal[i].inter == counted.inter && literal[i].intra == counted.intra &&
              literal[i].mixed == counted.mixed && matrix[i] == counted.inter &&
              compact[i] == total_crossings(counted));
    ck_assert(inter[i] == counted.inter && intra[i] == counted.intra && mixed[i] == counted.mixed &&
              all[i] == weighted_crossings(counted, UNEVEN));
    seen += counted.inter && counted.intra && counted.mixed;
  }
  return seen;
}

START_TEST(every_method_gives_each_swap_the_same_change) {
  int64_t seen = 0;
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 1);
    int width = 2 + seed % 11;
    LevelGraph graph = random_two_levels(seed, width, seed % 37, seed % 29);
    shuffle_order(&random, &graph);
    for (int u = width; u < 2 * width; u++) seen += compare_swaps(&graph, u);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(seen, 500);
}
END_TEST

/* With many edges no two places tie, so the rule for ties does not matter. */
START_TEST(a_fast_round_ends_where_the_literal_round_does) {
  LevelGraph literal = random_two_levels(5, 12, 900, 700),
             fast = random_two_levels(5, 12, 900, 700);
  int64_t before = weighted_crossings(count_crossings(&fast), UNEVEN);
  literal_round(&literal, 1, UNEVEN);
  Part part = whole_part(&fast, UNEVEN);
  Arrangement arrangement = arrangement_by_rows(&part);
  Round round = {sift_step, NULL, &DEFAULT_SEARCH, .sides = FROM_ABOVE};
  int64_t change = round_on_level(&arrangement, &round, 1);
  arrangement_write_rows(&arrangement);
  ck_assert_int_lt(change, 0);
  ck_assert_int_eq(before + change, part_cost(&part));
  ck_assert_mem_eq(literal.place, fast.place, sizeof(int) * fast.vertex_count);
  arrangement_free(&arrangement);
  free(part.frozen);
  level_graph_free(&literal);
  level_graph_free(&fast);
}
END_TEST

static int64_t counted_cost(const Arrangement *arrangement) {
  arrangement_write_rows(arrangement);
  const Part *part = arrangement->part;
  int64_t seen = part->visible ? weighted_crossings(pairwise_crossings(part->visible), UNEVEN) : 0;
  return weighted_crossings(pairwise_crossings(&part->graph), UNEVEN) + VISIBLE_BONUS * seen;
}

/* A Step that walks the block through its scope and back, counting after each swap. */
static int64_t check_swap_costs(Arrangement *arrangement, const Scope *scope, int block,
                                void *seen) {
  int own = arrangement->rank[block];
  find_swap_costs(arrangement, scope, block);
  arrangement_move(arrangement, block, scope->first);
  int64_t cost = counted_cost(arrangement);
  bool agrees = true;
  for (int rank = scope->first + 1; rank < scope->end; rank++) {
    int64_t change = arrangement->change[rank - (rank <= own)] / CROSSING_UNIT;
    arrangement_move(arrangement, block, rank);
    agrees &= counted_cost(arrangement) == (cost += change);
    *(int *)seen += change != 0;
  }
  ck_assert(agrees);
  arrangement_move(arrangement, block, own);
  return 0;
}

/* Over all levels, by whole rows, and by windows of three. */
START_TEST(both_sides_of_any_block_match_a_count) {
  int seen = 0;
  for (int seed = 0; seed < 240; seed++) {
    Random random = random_seeded(seed, 2);
    LevelGraph graph = random_sift_graph(&random, seed, 10);
    Part part = whole_part(&graph, UNEVEN);
    bool invisible[32] = {0};
    for (int e = 0; e < graph.edge_count && seed % 4 == 0; e++)
      invisible[e] = random_below(&random, 2);
    part.visible = visible_view_new(&graph, invisible);
    Arrangement arrangement =
        _i ? arrangement_by_rows(&part) : arrangement_over_levels(&part, NULL);
    round_on_all(&arrangement, &(Round){check_swap_costs, &seen, &DEFAULT_SEARCH,
                                        .window = _i == 2 ? 3 : 0, .number = seed / 3});
    arrangement_free(&arrangement);
    visible_view_free(part.visible);
    free(part.frozen);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(seen, 1000);
}
END_TEST

START_TEST(noisy_rounds_report_their_change_exactly) {
  int rose = 0;
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 5);
    LevelGraph graph = random_sift_graph(&random, seed, 20);
    Part part = whole_part(&graph, UNEVEN);
    Arrangement arrangement =
        seed % 2 ? arrangement_by_rows(&part) : arrangement_over_levels(&part, NULL);
    Noise noise = noise_new(&arrangement, seed % 4, &random);
    noise_set_temperature(&noise, 50);
    int64_t before = counted_cost(&arrangement);
    int64_t change = round_on_all(&arrangement,
                                  &(Round){sift_step, &noise, &DEFAULT_SEARCH, .window = seed % 4});
    ck_assert_int_eq(before + change, counted_cost(&arrangement));
    rose += change > 0;
    noise_free(&noise);
    arrangement_free(&arrangement);
    free(part.frozen);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(rose, 5);
}
END_TEST

START_TEST(upright_rows_survive_the_way_to_one_order_and_back) {
  int bent = 0;
  for (int seed = 0; seed < 300; seed++) {
    Random random = random_seeded(seed, 3);
    LevelGraph graph = random_sift_graph(&random, seed, 14);
    Part part = whole_part(&graph, UNEVEN);
    for (int pass = 0; pass < 2; pass++) {
      bool upright = is_upright(&graph);
      int *place = COPY(int, graph.place, graph.vertex_count), moved = 0;
      Arrangement arrangement = arrangement_over_levels(&part, NULL);
      arrangement_write_rows(&arrangement);
      for (int v = 0; v < graph.vertex_count; v++) moved += place[v] != graph.place[v];
      ck_assert(upright == !moved && (upright || pass == 0));
      bent += !upright;
      arrangement_free(&arrangement);
      free(place);
    }
    free(part.frozen);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(bent, 50);
}
END_TEST

START_TEST(vector_and_portable_scans_find_the_first_least_prefix) {
  for (int seed = 0; seed < 2000; seed++) {
    Random random = random_seeded(seed, 4);
    int count = seed % 40, first_least = 0;
    int64_t values[40], copy[40], sums[41] = {0}, noise[41], scale = INT64_C(1) << seed % 53;
    for (int i = 0; i < count; i++) {
      values[i] = copy[i] = scale * (random_below(&random, 3) - 1);
      sums[i + 1] = sums[i] + values[i];
    }
    for (int i = 0; i <= count; i++) {
      noise[i] = random_below(&random, 2);
      if (sums[i] + noise[i] < sums[first_least] + noise[first_least]) first_least = i;
    }
    ck_assert(least_prefix(values, noise, count) == first_least &&
              least_prefix_portable(copy, noise, count) == first_least &&
              !memcmp(values, sums + 1, count * sizeof *sums) &&
              !memcmp(copy, sums + 1, count * sizeof *sums));
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, vector_and_portable_scans_find_the_first_least_prefix);
  tcase_add_test(tests, every_method_gives_each_swap_the_same_change);
  tcase_add_test(tests, a_fast_round_ends_where_the_literal_round_does);
  tcase_add_loop_test(tests, both_sides_of_any_block_match_a_count, 0, 3);
  tcase_add_test(tests, noisy_rounds_report_their_change_exactly);
  tcase_add_test(tests, upright_rows_survive_the_way_to_one_order_and_back);
}
