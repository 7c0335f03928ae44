/* Clusters in the circular and the radial style: their order, their bands and their colours. */
#include "base/random.h"
#include "base/text.h"
#include "dot/annotations.h"
#include "graph/crossings.h"
#include "support/band_faults.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define CIRCULAR "sugi-level --style=circular | sugi-sift --effort=2"
#define RADIAL "sugi-level --style=radial | sugi-sift --effort=2"

static const char *const PIPELINES[] = {
    CIRCULAR " | sugi-circ2 --one-sided",
    RADIAL " | sugi-coord",
    CIRCULAR " --sides=2 | sugi-circ2 --turn=50",
    "sugi-level --style=radial --method=degree | sugi-sift --effort=1 | sugi-coord --guides",
    CIRCULAR " --method=median | sugi-circ2",
    RADIAL " --method=barycenter | sugi-coord -Granksep=equally",
    "sugi-level --style=radial --method=simplex | sugi-sift --method=extended | sugi-coord"};

/* Returns the number of clusters. */
static int add_clustered_graph(Text *text, int seed) {
  static const char *const looks[] = {"", "shape=box", "shape=point", "label=\"a long name\"",
                                      "shape=box,height=1"};
  static const char *const titles[] = {"label=\"\"", "label=one",
                                       "label=\"two\\nlines\" margin=20"};
  Random random = random_seeded(seed, 0);
  int n = 1 + seed % 3 + random_below(&random, seed < 2 ? 1 : 18), depth = 0, clusters = 0;
  text_add_format(text, "digraph g%d {\n", seed);
  for (int v = 0; v < n; v++) {
    for (; depth > 0 && random_below(&random, 4) == 0; depth--) text_add(text, "}\n");
    for (; clusters == 0 || random_below(&random, 3) == 0; depth++)
      text_add_format(text, "subgraph cluster_%d { %s\n", clusters++,
                      titles[random_below(&random, COUNT_OF(titles))]);
    text_add_format(text, "%d [%s]\n", v, looks[random_below(&random, COUNT_OF(looks))]);
  }
  while (depth--) text_add(text, "}\n");
  for (int e = 0; e < 3 * n / 2; e++) {
    int tail = random_below(&random, n), head = random_below(&random, n);
    text_add_format(text, "%d -> %d [%s]\n", tail, head, seed % 2 && e % 5 == 0 ? "label=go" : "");
  }
  text_add(text, "}\n");
  return clusters;
}

START_TEST(every_cluster_gets_a_band_of_its_own) {
  enum { GRAPHS = 10 };
  Text text = {0};
  int clusters[GRAPHS];
  for (int seed = 0; seed < GRAPHS; seed++)
    clusters[seed] = add_clustered_graph(&text, seed < 2 ? seed : seed + GRAPHS * _i);
  const char *out = shell_ok(PIPELINES[_i], text.bytes);
  for (int i = 0; i < GRAPHS; i++, out++) {
    out = strstr(out, "digraph");
    Document *document = parse_document(out);
    PictureReport report = inspect_document(document);
    LevelGraph graph = annotations_read_order(document);
    ck_assert_int_eq(count_bands(document), clusters[i]);
    ck_assert_msg(picture_faults(report) == 0, "graph %d: %d faults, %d of bands", i,
                  picture_faults(report), report.bad_clusters);
    ck_assert_int_eq(report.crossings, total_crossings(count_crossings(&graph)));
    level_graph_free(&graph);
    document_free(document);
  }
  text_free(&text);
}
END_TEST

START_TEST(the_checker_sees_a_node_outside_its_band) {
  Document *document =
      parse_document(shell_ok("sugi-circ2", "graph { subgraph cluster { a b } c d }"));
  ck_assert_int_eq(inspect_document(document).bad_clusters, 0);
  document_set(document, KIND_NODE, 0, "pos", document_get(document, KIND_NODE, 3, "pos"));
  ck_assert_int_eq(inspect_document(document).bad_clusters, 1);
  document_free(document);
}
END_TEST

START_TEST(the_renderer_paints_a_band_as_its_cluster_says) {
  const char *source =
      "graph { subgraph cluster_a { label=<Alpha> style=\"filled,dashed\" "
      "colorscheme=blues3 "
      "fillcolor=2 color=red penwidth=3 a b } subgraph cluster_b { bgcolor=\"green:blue\" c } "
      "subgraph cluster_c { style=invis label=Hidden d } a--c--d }";
  const char *drawn = shell_ok("sugi-circ2", source), *svg = shell_ok("dot -Tsvg", drawn);
  ck_assert(
      strstr(svg, "<path fill=\"#9ecae1\" stroke=\"red\" stroke-width=\"3\" stroke-dasharray"));
  ck_assert(strstr(svg, "<path fill=\"green\" stroke=\"#b0b0b0\" d="));
  ck_assert(strstr(svg, ">Alpha<") && !strstr(svg, "Hidden"));
  ck_assert(!strstr(svg, "<polygon fill=\"green\"") && !strstr(svg, "<polygon fill=\"#9ecae1\""));
  /* A drawing goes back into any stage as the user's own graph. */
  ck_assert_str_eq(
      shell_ok("sugi-level | grep -c 'peripheries\\|_background\\|bb=' || true", drawn), "0\n");
}
END_TEST

START_TEST(an_order_that_parts_a_cluster_still_draws) {
  static const char *const commands[] = {"sugi-circ2 -Gsugi_style=circular",
                                         "sugi-coord -Gsugi_style=radial"};
  const char *parted = "graph { node [sugi_level=0] subgraph cluster { a [sugi_order=0] "
                       "c [sugi_order=2] } b [sugi_order=1] d [sugi_order=3] a--b--c--d--a }";
  Outcome outcome = shell_succeeds(commands[_i], parted);
  ck_assert_ptr_nonnull(strstr(outcome.err, "parts a cluster"));
  ck_assert(!strstr(outcome.out, "_background"));
  ck_assert_int_eq(picture_faults(inspect_picture(outcome.out)), 0);
  shell_fails("sugi-sift --fix=0", outcome.out, 0, "--fix keeps a cluster");
  outcome = shell_succeeds(commands[_i], shell_ok("sugi-sift", outcome.out));
  ck_assert(!*outcome.err && strstr(outcome.out, "_background"));
}
END_TEST

START_TEST(an_edge_to_a_cluster_ends_on_its_band) {
  Document *document = parse_document(
      shell_ok(PIPELINES[_i], "digraph { compound=true root=x subgraph cluster { margin=30 a } "
                              "x -> a [lhead=cluster] x -> {y z} }"));
  Polyline line = edge_line(document, 0);
  ck_assert_double_gt(point_distance(line.points[line.count - 1], node_centre(document, "a")), 45);
  free(line.points);
  document_free(document);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, every_cluster_gets_a_band_of_its_own, 0, COUNT_OF(PIPELINES));
  tcase_add_loop_test(tests, an_edge_to_a_cluster_ends_on_its_band, 0, 2);
  tcase_add_test(tests, the_checker_sees_a_node_outside_its_band);
  tcase_add_test(tests, the_renderer_paints_a_band_as_its_cluster_says);
  tcase_add_loop_test(tests, an_order_that_parts_a_cluster_still_draws, 0, 2);
}
