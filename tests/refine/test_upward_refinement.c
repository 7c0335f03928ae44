/* Sweeps: moving a node, pieces, and layering with no added crossing. */
#include "graph/crossings.h"
#include "refine/sweep/annealing.h"
#include "refine/sweep/layering.h"
#include "refine/sweep/pieces.h"
#include "refine/sweep/star.h"
#include "support/layered_sweeps.h"
#include "support/random_graphs.h"
#include "support/suite.h"
#include "support/upward_graphs.h"

static const Search SEARCH = {.effort = DEFAULT_EFFORT, .seed = 1, .threads = 1};

/* A random DAG, drawn on random levels in a random order. */
typedef struct {
  Random random;
  Digraph graph;
  int *min_length;
  int64_t *weight;
  int64_t layered_crossings;
  Sweep sweep;
} Case;

static Sweep sweep_through_pieces(const Digraph *graph, const LevelGraph *layered) {
  Pieces pieces = pieces_new(graph);
  int *same = ints_counting(graph->node_count + graph->edge_count), crossings = 0;
  Sweep sweep = {0};
  for (int i = 0; i < pieces.count; i++) {
    Piece piece = pieces_next(&pieces);
    sweep_from_layered(&(LayeredStart){layered, same, same, &pieces}, &piece, &sweep);
    crossings += sweep_crossings(&sweep);
    pieces_give_back(&pieces, &piece, &sweep);
    piece_free(&piece);
  }
  Sweep whole = pieces_assemble(&pieces);
  ck_assert_int_eq(sweep_crossings(&whole), crossings);
  sweep_free(&sweep);
  free(same);
  pieces_free(&pieces);
  return whole;
}

static Case case_new(int seed) {
  Case made = {.random = random_seeded(seed, 0)};
  int count = 2 + seed % 19, edges = count - 1 + seed % 5 * count / 3,
      *level = ints_counting(count);
  made.graph = random_connected_dag(&made.random, count, edges);
  made.min_length = NEW(int, edges);
  made.weight = NEW(int64_t, edges);
  for (int e = 0; e < edges; e++) {
    made.min_length[e] = random_below(&made.random, 8) ? 1 : 3;
    made.weight[e] = random_below(&made.random, 4);
  }
  LevelGraph layered = level_graph_new(&made.graph, STYLE_LAYERED, count, level);
  shuffle_order(&made.random, &layered);
  made.layered_crossings = count_crossings(&layered).inter;
  made.sweep = sweep_through_pieces(&made.graph, &layered);
  level_graph_free(&layered);
  free(level);
  return made;
}

static void case_free(Case *made) {
  digraph_free(&made->graph);
  free(made->min_length);
  free(made->weight);
  sweep_free(&made->sweep);
}

/* Follows the wires, each named by its tail. */
static bool draws(const Sweep *sweep, const Digraph *graph) {
  int count = graph->node_count, *missing = NEW(int, count *count), nodes = 0;
  IntList row = {NEW(int, 1), 0, 1};
  bool sound = true;
  for (int e = 0; e < graph->edge_count; e++) missing[graph->tail[e] * count + graph->head[e]]++;
  for (const Event *event = sweep->events; event < sweep->events + sweep->count; event++) {
    sound = event->position >= 0 && event->position + event->wires[BEFORE] <= row.count;
    if (!sound) break;
    int *own = row.items + event->position;
    if (event->node == CROSSING) {
      int left = own[0];
      own[0] = own[1];
      own[1] = left;
      continue;
    }
    nodes++;
    for (int i = 0; i < event->wires[BEFORE]; i++) missing[own[i] * count + event->node]--;
    own = row_apply(&row, event);
    for (int i = 0; i < event->wires[AFTER]; i++) own[i] = event->node;
  }
  for (int i = 0; i < count * count; i++) sound &= missing[i] == 0;
  free(missing);
  free(row.items);
  return sound && nodes == count && row.count == 0;
}

static int64_t crossings_on_levels(const Layering *layering, const Case *made) {
  const Digraph *graph = &made->graph;
  for (int e = 0; e < graph->edge_count; e++)
    if (layering->level[graph->head[e]] - layering->level[graph->tail[e]] < made->min_length[e])
      ck_abort_msg("edge %d is too short", e);
  LevelGraph layered =
      level_graph_new(graph, STYLE_LAYERED, layering->level_count, layering->level);
  Order order = layering_order(layering, graph);
  double *key = NEW(double, layered.vertex_count);
  for (int v = 0; v < layered.vertex_count; v++)
    key[v] = is_via(&layered, v) ? order.via_key[v - graph->node_count] : order.node_key[v];
  level_graph_sort(&layered, key);
  int64_t crossings = count_crossings(&layered).inter;
  free(key);
  order_free(&order);
  level_graph_free(&layered);
  return crossings;
}

START_TEST(pieces_join_into_a_drawing_of_the_whole) {
  for (int seed = 0; seed < 400; seed++) {
    Case made = case_new(seed);
    ck_assert(draws(&made.sweep, &made.graph));
    ck_assert_int_le(sweep_crossings(&made.sweep), made.layered_crossings);
    made.sweep.count--;
    ck_assert(!draws(&made.sweep, &made.graph));
    case_free(&made);
  }
}
END_TEST

START_TEST(a_star_costs_what_its_place_promises) {
  Star star = {0};
  for (int seed = 0; seed < 200; seed++) {
    Case made = case_new(seed);
    for (int move = 0; move < 30; move++) {
      int before = sweep_crossings(&made.sweep);
      star_take_out(&star, &made.sweep, move % made.graph.node_count);
      ck_assert(star_measure(&star));
      star_find_places(&star, move % 2 ? 0.9 : 0, &made.random);
      Place place = star.places[random_below(&made.random, star.place_count)];
      star_put_back(&star, place, move / 2 % 2, &made.sweep);
      if (!draws(&made.sweep, &made.graph) || (move % 2 == 0 && place.cost > star.crossings) ||
          sweep_crossings(&made.sweep) != before - star.crossings + place.cost)
        ck_abort_msg("seed %d, move %d", seed, move);
    }
    case_free(&made);
  }
  star_free(&star);
}
END_TEST

START_TEST(annealing_finds_the_crossing_numbers_of_complete_graphs) {
  const int crossing_number[] = {[4] = 0, [5] = 1, [6] = 3, [7] = 9};
  int count = _i, tail[21], head[21], edges = 0, *level = ints_counting(count);
  for (int v = 0; v < count; v++)
    for (int u = 0; u < v; u++, edges++) tail[edges] = u, head[edges] = v;
  Digraph graph = digraph_new(count, edges, tail, head);
  LevelGraph layered = level_graph_new(&graph, STYLE_LAYERED, count, level);
  Sweep sweep = sweep_through_pieces(&graph, &layered);
  Random random = random_seeded(1, 0);
  ck_assert(
      anneal(&sweep, (MoveSchedule){.rounds = 100, .work = INT64_MAX, .search = &SEARCH}, &random));
  ck_assert(draws(&sweep, &graph));
  ck_assert_int_eq(sweep_crossings(&sweep), crossing_number[count]);
  sweep_free(&sweep);
  level_graph_free(&layered);
  digraph_free(&graph);
  free(level);
}
END_TEST

START_TEST(levels_add_no_crossing) {
  for (int seed = 0; seed < 300; seed++) {
    Case made = case_new(seed);
    const WeightedDag dag = {&made.graph, made.min_length, made.weight, 1};
    Layering layering = {0};
    layering_compute(&layering, &dag, &made.sweep, &made.random);
    ck_assert_int_le(crossings_on_levels(&layering, &made), sweep_crossings(&made.sweep));
    layering_free(&layering);
    case_free(&made);
  }
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, pieces_join_into_a_drawing_of_the_whole);
  tcase_add_test(tests, a_star_costs_what_its_place_promises);
  tcase_add_loop_test(tests, annealing_finds_the_crossing_numbers_of_complete_graphs, 4, 8);
  tcase_add_test(tests, levels_add_no_crossing);
}
