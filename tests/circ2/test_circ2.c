/* The choice of outside edges, against brute force and the paper's recurrence. */
#include "base/memory.h"
#include "circ2/interval_table.h"
#include "circ2/outside_index.h"
#include "circ2/sides.h"
#include "graph/components.h"
#include "graph/crossings.h"
#include "oracle/two_sided.h"
#include "support/random_graphs.h"
#include "support/suite.h"

static LevelGraph random_circle(int seed, int nodes, int edges) {
  Random random = random_seeded(seed, 0);
  return random_level_graph(&random, STYLE_CIRCULAR, 1, nodes, edges);
}

static SidesScore chosen(LevelGraph *graph, Goal goal) {
  ck_assert(choose_sides(graph, goal, &DEFAULT_SEARCH));
  SidesScore score = score_sides(graph, goal.minimize);
  ck_assert_int_le(score.most_crossed, goal.k);
  return score;
}

static ChordSet chords_of(const LevelGraph *graph) {
  int *chord_of = NEW(int, graph->arc_count);
  ChordSet set = chords_of_arcs(graph, chord_of);
  free(chord_of);
  return set;
}

static bool cross(const Chord *a, const Chord *b) {
  return (a->left < b->left && b->left < a->right && a->right < b->right) ||
         (b->left < a->left && a->left < b->right && b->right < a->right);
}

START_TEST(the_table_equals_brute_force_and_ties_stay_inside) {
  Goal goal = {_i / 2, (Minimize)(_i % 2)};
  int outside = 0;
  for (int seed = 0; seed < 300; seed++) {
    LevelGraph graph = random_circle(seed, 1 + seed % 11, seed % 14);
    SidesScore ours = chosen(&graph, goal), best = two_sided_brute_force(&graph, goal);
    ck_assert_int_eq(ours.crossings, best.crossings);
    ck_assert_int_eq(ours.outside, best.outside);
    outside += ours.outside;
    level_graph_free(&graph);
  }
  ck_assert_int_gt(outside, 100);
}
END_TEST

START_TEST(the_table_equals_the_papers_recurrence) {
  Goal goal = {_i / 2, (Minimize)(_i % 2)};
  for (int seed = 0; seed < 25; seed++) {
    LevelGraph graph = random_circle(seed, 6 + 2 * seed, 20 + seed);
    ck_assert_int_eq(chosen(&graph, goal).crossings, two_sided_recurrence(&graph, goal));
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(degrees_and_components_are_those_of_the_crossing_graph) {
  for (int seed = 0; seed < 200; seed++) {
    LevelGraph graph = random_circle(seed, 4 + seed % 17, seed % 13);
    ChordSet set = chords_of(&graph);
    int count, *parent = ints_counting(set.count), crossed = 0, roots = 0;
    for (int a = 0; a < set.count; a++) {
      int degree = 0;
      for (int b = 0; b < set.count; b++) {
        if (!cross(&set.chords[a], &set.chords[b])) continue;
        degree += set.chords[b].copies;
        set_join(parent, a, b);
      }
      ck_assert_int_eq(set.chords[a].degree, degree);
      crossed += degree > 0;
    }
    for (int a = 0; a < set.count; a++) roots += set.chords[a].degree && set_find(parent, a) == a;
    Groups parts = crossing_components(&set, &count);
    ck_assert_int_eq(count, roots);
    ck_assert_int_eq(parts.start[count], crossed);
    for (int i = 0; i < count; i++)
      for (int k = parts.start[i]; k < parts.start[i + 1]; k++)
        ck_assert_int_eq(set_find(parent, parts.items[k]), parts.items[parts.start[i]]);
    groups_free(&parts);
    free(parent);
    free(set.chords);
    level_graph_free(&graph);
  }
}
END_TEST

START_TEST(the_vector_path_equals_the_portable_one) {
  for (int seed = 0; seed < 10; seed++) {
    LevelGraph graph = random_circle(seed, 60 + seed, 150);
    ChordSet fast = chords_of(&graph), portable = chords_of(&graph);
    solve_by_table(&fast, (Goal){1, MINIMIZE_TOTAL}, max_plus_fastest());
    solve_by_table(&portable, (Goal){1, MINIMIZE_TOTAL}, max_plus_portable);
    ck_assert_mem_eq(fast.chords, portable.chords, fast.count * sizeof(Chord));
    free(fast.chords);
    free(portable.chords);
    level_graph_free(&graph);
  }
  enum { LENGTH = 23 };
  Random random = random_seeded(1, 0);
  for (int count = 0; count <= LENGTH; count++) {
    int64_t a[LENGTH], b[LENGTH], other[LENGTH];
    for (int i = 0; i < LENGTH; i++) {
      a[i] = b[i] = (int64_t)(random_next(&random) >> 3);
      other[i] = (int64_t)(random_next(&random) >> 4);
    }
    max_plus_fastest()(a, other, INT64_C(1) << 59, count);
    max_plus_portable(b, other, INT64_C(1) << 59, count);
    ck_assert_mem_eq(a, b, sizeof a);
  }
}
END_TEST

START_TEST(the_index_finds_the_outside_crossers) {
  LevelGraph graph = random_circle(1, 15, 45);
  ChordSet set = chords_of(&graph);
  OutsideIndex index = outside_index_new(&set);
  Random random = random_seeded(1, 1);
  IntList found = {0};
  for (int step = 0; step < 500; step++) {
    int flipped = random_below(&random, set.count), asked = random_below(&random, set.count);
    set.chords[flipped].outside ^= 1;
    outside_index_update(&index, flipped);
    int expected = 0;
    for (int c = 0; c < set.count; c++)
      expected += set.chords[c].outside && cross(&set.chords[c], &set.chords[asked]);
    ck_assert(outside_index_crossers(&index, asked, 3, &found) == (expected <= 3));
    ck_assert(outside_index_crossers(&index, asked, set.count, &found));
    ck_assert_int_eq(found.count, expected);
    for (int i = 0; i < found.count; i++)
      ck_assert(cross(&set.chords[found.items[i]], &set.chords[asked]));
  }
  free(found.items);
  outside_index_free(&index);
  free(set.chords);
  level_graph_free(&graph);
}
END_TEST

START_TEST(a_greater_k_is_valid_never_worse_and_nearly_best) {
  Goal goal = {2 + _i / 2, (Minimize)(_i % 2)};
  int64_t at_one = 0, found = 0, least = 0;
  for (int seed = 0; seed < 40; seed++) {
    LevelGraph graph = random_circle(seed, 6 + seed % 9, 14);
    int64_t one = chosen(&graph, (Goal){1, goal.minimize}).crossings;
    int64_t ours = chosen(&graph, goal).crossings;
    ck_assert_int_le(ours, one);
    at_one += one;
    found += ours;
    least += two_sided_brute_force(&graph, goal).crossings;
    level_graph_free(&graph);
  }
  ck_assert_int_lt(least, at_one);
  ck_assert_int_le(10 * (found - least), at_one - least);
}
END_TEST

/* Each node is joined to the third after it. A short band shows what the best share is. */
static double share_left_in_band(int n, int k, bool exact) {
  int *node = ints_counting(n + 3), *level = NEW(int, n + 3);
  Digraph band = digraph_new(n + 3, n, node, node + 3);
  LevelGraph graph = level_graph_new(&band, STYLE_CIRCULAR, 1, level);
  int64_t before = total_crossings(count_crossings(&graph));
  Search search = DEFAULT_SEARCH;
  search.effort = 0;
  ck_assert(choose_sides(&graph, (Goal){k, MINIMIZE_TOTAL}, &search) == exact);
  for (int a = 0; a < n; a++) {
    int crossed = 0;
    for (int b = a < 2 ? 0 : a - 2; b <= a + 2 && b < n; b++)
      crossed += b != a && graph.arcs[a].outside && graph.arcs[b].outside;
    ck_assert_int_le(crossed, k);
  }
  double share = (double)total_crossings(count_crossings(&graph)) / (double)before;
  level_graph_free(&graph);
  digraph_free(&band);
  free(node);
  free(level);
  return share;
}

START_TEST(past_the_tables_size_the_search_comes_close) {
  double best = share_left_in_band(300, _i, true);
  ck_assert_double_ge(1 - share_left_in_band(MOST_EXACT_ENDS, _i, false), 0.9 * (1 - best));
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, the_table_equals_brute_force_and_ties_stay_inside, 0, 4);
  tcase_add_loop_test(tests, the_table_equals_the_papers_recurrence, 0, 4);
  tcase_add_test(tests, degrees_and_components_are_those_of_the_crossing_graph);
  tcase_add_test(tests, the_vector_path_equals_the_portable_one);
  tcase_add_test(tests, the_index_finds_the_outside_crossers);
  tcase_add_loop_test(tests, a_greater_k_is_valid_never_worse_and_nearly_best, 0, 4);
  tcase_add_loop_test(tests, past_the_tables_size_the_search_comes_close, 0, 2);
}
