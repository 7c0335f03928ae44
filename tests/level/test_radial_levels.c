/* Centralities on published values, the clustering of values, and levels from a root. */
#include "base/memory.h"
#include "base/numbers.h"
#include "base/text.h"
#include "dot/level_ranges.h"
#include "level/neighbours.h"
#include "level/radial/breadth_first.h"
#include "level/radial/centrality.h"
#include "level/radial/value_levels.h"
#include "support/picture.h"
#include "support/random_graphs.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

/* Padgett and Ansell's marriages among Florentine families, without the Pucci, who have none. */
enum {
  ACCIAIUOLI,
  ALBIZZI,
  BARBADORI,
  BISCHERI,
  CASTELLANI,
  GINORI,
  GUADAGNI,
  LAMBERTESCHI,
  MEDICI,
  PAZZI,
  PERUZZI,
  RIDOLFI,
  SALVIATI,
  STROZZI,
  TORNABUONI,
  FAMILIES
};

static Digraph florentine_families(void) {
  static const int pairs[][2] = {
      {ACCIAIUOLI, MEDICI},   {ALBIZZI, GINORI},       {ALBIZZI, GUADAGNI},
      {ALBIZZI, MEDICI},      {BARBADORI, CASTELLANI}, {BARBADORI, MEDICI},
      {BISCHERI, GUADAGNI},   {BISCHERI, PERUZZI},     {BISCHERI, STROZZI},
      {CASTELLANI, PERUZZI},  {CASTELLANI, STROZZI},   {GUADAGNI, LAMBERTESCHI},
      {GUADAGNI, TORNABUONI}, {MEDICI, RIDOLFI},       {MEDICI, SALVIATI},
      {MEDICI, TORNABUONI},   {PAZZI, SALVIATI},       {PERUZZI, STROZZI},
      {RIDOLFI, STROZZI},     {RIDOLFI, TORNABUONI},   {MEDICI, MEDICI},
      {MEDICI, ALBIZZI}}; /* these two must not count */
  int tail[COUNT_OF(pairs)], head[COUNT_OF(pairs)];
  for (int e = 0; e < COUNT_OF(pairs); e++) {
    tail[e] = pairs[e][0];
    head[e] = pairs[e][1];
  }
  return digraph_new(FAMILIES, COUNT_OF(pairs), tail, head);
}

static void expect_values(double *found, const double *expected, int count) {
  for (int v = 0; v < count; v++) ck_assert_double_eq_tol(found[v], expected[v], 0.00051);
  free(found);
}

START_TEST(centralities_of_the_florentine_families) {
  Digraph graph = florentine_families();
  expect_values(degree_centrality(&graph), (double[]){1, 3, 2, 3, 3, 1, 4, 1, 6, 1, 3, 3, 2, 4, 3},
                FAMILIES);
  expect_values(closeness_centrality(&graph, &DEFAULT_SEARCH),
                (double[]){.368, .483, .438, .400, .389, .333, .467, .326, .560, .286, .368, .500,
                           .389, .438, .483},
                FAMILIES);
  expect_values(
      betweenness_centrality(&graph, &DEFAULT_SEARCH),
      (double[]){0, .212, .093, .104, .055, 0, .255, 0, .522, 0, .022, .114, .143, .103, .092},
      FAMILIES);
  digraph_free(&graph);
}
END_TEST

START_TEST(pagerank_solves_its_equation) {
  enum { NODES = 30 };
  Random random = random_seeded(_i, 0);
  Digraph graph = random_digraph(&random, NODES, 45);
  bool links[NODES][NODES] = {{false}};
  for (int e = 0; e < graph.edge_count; e++) {
    links[graph.tail[e]][graph.head[e]] = graph.tail[e] != graph.head[e];
    if (!_i) links[graph.head[e]][graph.tail[e]] = graph.tail[e] != graph.head[e];
  }
  double *rank = pagerank_centrality(&graph, _i), gets[NODES] = {0};
  for (int u = 0; u < NODES; u++) {
    int out = 0;
    for (int v = 0; v < NODES; v++) out += links[u][v];
    for (int v = 0; v < NODES; v++)
      gets[v] += rank[u] * (out ? (double)links[u][v] / out : 1.0 / NODES);
  }
  for (int v = 0; v < NODES; v++)
    ck_assert_double_eq_tol(rank[v], 0.15 / NODES + 0.85 * gets[v], 1e-9);
  free(rank);
  digraph_free(&graph);
}
END_TEST

/* A row of diamonds: 2^1100 shortest paths join its ends, and joint i lies on all between its sides. */
START_TEST(betweenness_survives_more_paths_than_a_double_holds) {
  enum { DIAMONDS = 1100, NODES = 3 * DIAMONDS + 1 };
  static int tail[4 * DIAMONDS], head[4 * DIAMONDS];
  for (int e = 0; e < 4 * DIAMONDS; e++) {
    tail[e] = e / 4 * 3 + 1 + e % 2;
    head[e] = e / 4 * 3 + (e % 4 < 2 ? 0 : 3);
  }
  Digraph graph = digraph_new(NODES, 4 * DIAMONDS, tail, head);
  double *value = betweenness_centrality(&graph, &DEFAULT_SEARCH),
         pairs = (NODES - 1.0) * (NODES - 2) / 2;
  for (int v = 3; v < NODES - 1; v += 3) {
    ck_assert_double_eq_tol(value[v] * pairs, v * (NODES - 1.0 - v) + 1, 1e-3);
    ck_assert(value[v] == value[NODES - 1 - v]);
  }
  free(value);
  digraph_free(&graph);
}
END_TEST

static double spread_of(const double *value, const int *level, int count, int levels) {
  double squares = 0;
  for (int i = 0; i < levels; i++) {
    double sum = 0, members = 0;
    for (int v = 0; v < count; v++) {
      if (level[v] != i) continue;
      squares += value[v] * value[v];
      sum += value[v];
      members++;
    }
    ck_assert(members > 0);
    squares -= sum * sum / members;
  }
  return squares;
}

START_TEST(clusters_have_the_least_spread) {
  enum { COUNT = 10 };
  for (int seed = 0; seed < 40; seed++) {
    Random random = random_seeded(seed, 1);
    double value[COUNT] = {0};
    int level[COUNT], wanted = 1 + seed % COUNT;
    for (int v = 1; v < COUNT; v++) value[v] = value[v - 1] - 1 - 3 * random_unit(&random);
    ck_assert_int_eq(levels_from_values(value, COUNT, wanted, level), wanted);
    for (int v = 1; v < COUNT; v++) ck_assert_int_ge(level[v], level[v - 1]);
    double found = spread_of(value, level, COUNT, wanted);
    for (int cuts = 0; cuts < 1 << (COUNT - 1); cuts++) {
      for (int v = 1; v < COUNT; v++) level[v] = level[v - 1] + (cuts >> (v - 1) & 1);
      if (level[COUNT - 1] == wanted - 1)
        ck_assert(found <= spread_of(value, level, COUNT, wanted) + 1e-9);
    }
  }
}
END_TEST

START_TEST(equal_values_share_a_level) {
  const double value[] = {-1e308, 1e308, 5, 5, -1e308, 6};
  int level[COUNT_OF(value)];
  ck_assert_int_eq(levels_from_values(value, COUNT_OF(value), 6, level), 4);
  ck_assert_mem_eq(level, ((int[]){3, 0, 2, 2, 3, 1}), sizeof level);
}
END_TEST

START_TEST(very_many_levels_part_at_the_widest_gaps) {
  enum { COUNT = 9000 };
  static double value[COUNT];
  static int level[COUNT];
  for (int v = 0; v < COUNT; v++) value[v] = -(v + v - v % 3);
  ck_assert_int_eq(levels_from_values(value, COUNT, COUNT / 3, level), COUNT / 3);
  for (int v = 0; v < COUNT; v++) ck_assert_int_eq(level[v], v / 3);
}
END_TEST

START_TEST(the_middle_is_a_centre_of_the_largest_component) {
  enum { NODES = 40 };
  for (int seed = 0; seed < 100; seed++) {
    Random random = random_seeded(seed, 2);
    Digraph graph = random_digraph(&random, NODES, 30 + seed % 40);
    Groups neighbours = distinct_neighbours(&graph, false);
    int level[NODES], reached[NODES], *distance = ints_filled(NODES, -1), middle = -1;
    int size[NODES], eccentricity[NODES];
    radial_bfs_levels(&graph, NULL, 0, level);
    for (int v = 0; v < NODES; v++) {
      size[v] = reach_from(&neighbours, v, distance, reached);
      eccentricity[v] = distance[reached[size[v] - 1]];
      forget_distances(distance, reached, size[v]);
      ck_assert(level[v] > 0 || middle < 0);
      if (level[v] == 0) middle = v;
    }
    ck_assert_int_ge(middle, 0);
    reach_from(&neighbours, middle, distance, reached);
    for (int v = 0; v < NODES; v++) {
      ck_assert_int_ge(size[middle], size[v]);
      ck_assert(distance[v] < 0 ||
                (level[v] == distance[v] && eccentricity[middle] <= eccentricity[v]));
    }
    free(distance);
    groups_free(&neighbours);
    digraph_free(&graph);
  }
}
END_TEST

/* The nodes' levels as digits, then the captions. */
static void expect_levels(const char *options, const char *graph, const char *expected) {
  Text command = {0}, found = {0};
  text_add_format(&command, "sugi-level %s", options);
  Document *document = parse_document(shell_ok(command.bytes, graph));
  for (int v = 0; v < document->graph.node_count; v++)
    text_add(&found, document_get(document, KIND_NODE, v, "sugi_level"));
  int count = (int)strtol(document_get(document, KIND_GRAPH, 0, "sugi_levels"), NULL, 10);
  char **captions = read_level_captions(document, count);
  for (int i = 0; captions && i < count; i++) text_add_format(&found, "|%s", captions[i]);
  ck_assert_str_eq(text_string(&found), expected);
  free((void *)captions);
  document_free(document);
  text_free(&command);
  text_free(&found);
}

START_TEST(roots_come_from_the_option_the_graph_or_a_node) {
  expect_levels("--style=radial", "digraph { a->b->c->d->e x->y }", "2101212");
  expect_levels("--style=radial", "digraph { root=e a->b->c->d->e x->y y[root=true] }", "4321021");
  expect_levels("--style=radial --root=x", "digraph { root=e a->b->c x->e }", "21201");
  ck_assert_ptr_nonnull(strstr(
      shell_succeeds("sugi-level --style=radial", "graph { root=q a }").err, "names no node"));
}
END_TEST

START_TEST(values_give_levels_and_captions) {
  const char *sizes = "graph { a[n=-2.5] b[n=1200] c[n=1250] d[n=0] }";
  expect_levels("--method=attr:n --levels=2", sizes, "1001|1200 to 1250|-2.5 to 0");
  expect_levels("--method=attr:n", "graph { a[n=1.0000001] b[n=1] }", "01|1.0000001|1");
  expect_levels("--style=radial --method=degree", "graph { a--b--c--d b--e }", "20122|3|2|1");
  expect_levels("--method=closeness", "graph { a--b--c d }", "1012|0.67|0.44|0");
  expect_levels("--method=betweenness", "graph { a--b }", "00|0");
  expect_levels("--method=pagerank", "graph { }", "");
  expect_levels("--method=degree | sugi-level --style=radial", "graph { a--b--c }", "101");
}
END_TEST

START_TEST(missing_values_are_refused) {
  shell_fails("sugi-level --method=attr:n", "graph { a }", 1, "no node has this attribute");
  shell_fails("sugi-level --method=attr:n", "graph { a[n=1] b }", 1, "node \"b\" has no n");
  shell_fails("sugi-level --method=attr:n", "graph { a[n=big] }", 1, "is not a number");
  expect_levels("--method=attr:n -Nn=0", "graph { a[n=1] b }", "01|1|0");
}
END_TEST

START_TEST(a_sampled_centrality_is_close_and_says_so) {
  Text chain = {0};
  text_add(&chain, "graph {");
  for (int v = 0; v < 2000; v++) text_add_format(&chain, " %d--%d", v, v + 1);
  text_add(&chain, "}");
  Outcome outcome = shell_succeeds("sugi-level --method=betweenness --effort=0 -j2", chain.bytes);
  ck_assert_ptr_nonnull(strstr(outcome.err, "estimated from"));
  Document *document = parse_document(outcome.out);
  ck_assert_str_eq(document_get(document, KIND_NODE, 1000, "sugi_level"), "0");
  ck_assert_str_eq(document_get(document, KIND_NODE, 0, "sugi_level"), "9");
  document_free(document);
  text_free(&chain);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, centralities_of_the_florentine_families);
  tcase_add_loop_test(tests, pagerank_solves_its_equation, 0, 2);
  tcase_add_test(tests, betweenness_survives_more_paths_than_a_double_holds);
  tcase_add_test(tests, clusters_have_the_least_spread);
  tcase_add_test(tests, equal_values_share_a_level);
  tcase_add_test(tests, very_many_levels_part_at_the_widest_gaps);
  tcase_add_test(tests, the_middle_is_a_centre_of_the_largest_component);
  tcase_add_test(tests, roots_come_from_the_option_the_graph_or_a_node);
  tcase_add_test(tests, values_give_levels_and_captions);
  tcase_add_test(tests, missing_values_are_refused);
  tcase_add_test(tests, a_sampled_centrality_is_close_and_says_so);
}
