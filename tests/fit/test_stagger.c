/* Staggering keeps the crossings, the order and the rank sets of seeded random graphs. */
#include "base/memory.h"
#include "base/numbers.h"
#include "fit/stagger.h"
#include "graph/crossings.h"
#include "support/random_graphs.h"
#include "support/suite.h"

#include <math.h>

enum { NODES = 40, LEVELS = 4, VIA_WIDTH = 10 };

/* Arcs hold whole stretches of a row together, so only a few are let in. */
static LevelGraph sparse_graph(Random *random, int seed) {
  int level[NODES], tail[NODES], head[NODES];
  for (int v = 0; v < NODES; v++) level[v] = random_below(random, LEVELS);
  for (int e = 0; e < NODES; e++) {
    tail[e] = e % 5 == 4 ? tail[e - 1] : random_below(random, NODES);
    head[e] = e % 5 == 4 ? head[e - 1] : random_below(random, NODES);
    while (e > 1 && level[tail[e]] == level[head[e]]) head[e] = random_below(random, NODES);
  }
  Digraph ends = digraph_new(NODES, NODES, tail, head);
  LevelGraph graph = level_graph_new(&ends, STYLE_LAYERED, LEVELS, level);
  digraph_free(&ends);
  shuffle_order(random, &graph);
  if (seed % 2) return graph;
  graph.tail_port = NEW(int, NODES);
  graph.head_port = NEW(int, NODES);
  for (int e = 0; e < NODES; e++) {
    graph.tail_port[e] = random_below(random, 3);
    graph.head_port[e] = random_below(random, 3);
  }
  return graph;
}

static RankSet set_on_level(const LevelGraph *graph, RankKind kind, int level) {
  RankSet set = {kind, 0, NEW(int, NODES), 0};
  for (int v = 0; v < NODES && set.node_count < 2; v++)
    if (graph->level[v] == level) set.nodes[set.node_count++] = v;
  return set;
}

static double widest_row(const LevelGraph *graph, const double *width) {
  double widest = 0;
  for (int row = 0; row < graph->level_count; row++) {
    double sum = 0;
    for (int i = 0, *v = level_row(graph, row); i < level_width(graph, row); i++)
      sum += is_via(graph, v[i]) ? VIA_WIDTH : width[v[i]];
    widest = max_double(widest, sum);
  }
  return widest;
}

static bool keeps_levels_and_order(const LevelGraph *old, const LevelGraph *new) {
  for (int u = 0; u < NODES; u++)
    for (int v = 0; v < NODES; v++) {
      int drop = old->level[v] - old->level[u];
      if (drop > 0 && new->level[v] - new->level[u] < drop) return false;
      if (new->level[u] == new->level[v] &&
          (old->place[u] < old->place[v]) != (new->place[u] < new->place[v]))
        return false;
    }
  return true;
}

START_TEST(nothing_is_lost_but_width) {
  int narrowed = 0;
  for (int seed = 0; seed < 200; seed++) {
    Random random = random_seeded(seed, 0);
    LevelGraph graph = sparse_graph(&random, seed);
    LevelWishes wishes = level_wishes_new(NODES);
    RankSet sets[] = {set_on_level(&graph, RANK_MIN, 0), set_on_level(&graph, RANK_SAME, 1),
                      set_on_level(&graph, RANK_MAX, LEVELS - 1)};
    wishes.set_count = COUNT_OF(sets);
    wishes.sets = COPY(RankSet, sets, wishes.set_count);
    double width[NODES], limit = seed % 3 * 300;
    for (int v = 0; v < NODES; v++) width[v] = 40 + random_below(&random, 100);
    Staggerer *staggerer = staggerer_new(&(StaggerProblem){&graph, &wishes, -1, width, VIA_WIDTH});
    StaggerShape shape = staggered_shape(staggerer, limit);
    LevelGraph split = staggered_graph(staggerer, limit);

    ck_assert_int_eq(total_crossings(count_crossings(&split)),
                     total_crossings(count_crossings(&graph)));
    ck_assert(keeps_levels_and_order(&graph, &split));
    for (const RankSet *set = sets; set < sets + COUNT_OF(sets); set++)
      ck_assert_int_eq(split.level[set->nodes[0]], split.level[set->nodes[set->node_count - 1]]);
    ck_assert_int_eq(split.level[sets[0].nodes[0]], 0);
    ck_assert_int_eq(split.level[sets[2].nodes[0]], split.level_count - 1);
    ck_assert_int_eq(shape.level_count, split.level_count);
    ck_assert_double_eq_tol(shape.width, widest_row(&split, width), 1e-6);
    ck_assert_int_eq(staggered_shape(staggerer, INFINITY).level_count, LEVELS);
    narrowed += shape.width < 0.7 * widest_row(&graph, width);

    staggerer_free(staggerer);
    level_wishes_free(&wishes);
    level_graph_free(&split);
    level_graph_free(&graph);
  }
  ck_assert_int_gt(narrowed, 120);
}
END_TEST

void add_tests(TCase *tests) { tcase_add_test(tests, nothing_is_lost_but_width); }
