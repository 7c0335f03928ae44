/* --fold and sugi_fold through the driver, judged by the picture. */
#include "base/random.h"
#include "base/text.h"
#include "dot/values.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

static const char *chain(int length, const char *statements) {
  Text dot = {0};
  text_add_format(&dot, "digraph g { node [shape=box]; %s; n0", statements);
  for (int i = 1; i < length; i++) text_add_format(&dot, " -> n%d", i);
  const char *source = formatted("%s }", dot.bytes);
  text_free(&dot);
  return source;
}

/* To be freed. It has no fault. */
static Document *sound_picture(const char *command, const char *source) {
  Document *drawn = parse_document(shell_ok(command, source));
  PictureReport report = inspect_document(drawn);
  ck_assert_msg(picture_faults(report) == 0, "%s\n%s", command, source);
  return drawn;
}

static const char *const VARIANTS[] = {
    "rankdir=TB",
    "rankdir=LR",
    "rankdir=BT; splines=ortho",
    "rankdir=RL; splines=polyline; edge [label=next, headlabel=h]",
    "rankdir=LR; edge [tailport=e, headport=w, dir=both]",
    "concentrate=true; n20 -> n3; n4 -> n4",
    "subgraph cluster_a { label=A; n5 n6 n7 n8 } subgraph cluster_b { n12 n13 n14 }",
    "subgraph cluster_a { sugi_rankdir=LR; n5 n6 n7 }",
    "pack=true; lone"};

START_TEST(a_long_chain_takes_the_shape_of_its_page) {
  Document *drawn = sound_picture("sugi --aspect=4:3 --fold -Tdot", chain(24, VARIANTS[_i]));
  Size size = box_size(subgraph_box(drawn, 0));
  ck_assert_double_lt(fabs(log(size.width / size.height * 3 / 4)), log(1.6));
  ck_assert_int_eq(inspect_document(drawn).crossings, 0);
  document_free(drawn);
}
END_TEST

START_TEST(one_edge_goes_back_as_text_does_and_several_turn) {
  Document *drawn = sound_picture("sugi --fold -Tdot", chain(20, "rankdir=LR"));
  ck_assert_double_le(box_size(subgraph_box(drawn, 0)).width, 1050);
  for (int v = 1; v < 20; v++) {
    Point last = node_centre(drawn, node_name(drawn, v - 1));
    Point own = node_centre(drawn, node_name(drawn, v));
    ck_assert(own.y == last.y ? own.x > last.x
                              : own.y < last.y && own.x == node_centre(drawn, "n0").x);
  }
  document_free(drawn);
  ck_assert_ptr_nonnull(
      strstr(shell_ok("sugi-level | sugi-sift | sugi-aspect --fold", chain(20, "n19 -> n0")),
             "sugi_fold=turn"));
}
END_TEST

START_TEST(what_fits_is_not_folded) {
  ck_assert_str_eq(shell_ok("sugi --fold", chain(8, "x=y")), shell_ok("sugi", chain(8, "x=y")));
}
END_TEST

/* Folds at random, in graphs with edges both ways, labels and parts that end early. */
START_TEST(a_fold_keeps_the_crossings_of_the_order) {
  static const char *const looks[] = {"x=y", "splines=ortho", "rankdir=LR", "rankdir=BT"};
  Random random = random_seeded((uint64_t)_i, 0);
  enum { NODES = 16 };
  Text dot = {0};
  text_add(&dot, looks[_i % COUNT_OF(looks)]);
  for (int i = 0; i < 8; i++) {
    int tail = random_below(&random, NODES), head = random_below(&random, NODES);
    text_add_format(&dot, "; n%d -> n%d [constraint=false, label=\"%s\"]", tail, head,
                    i % 3 ? "" : "e");
  }
  for (int i = 0; i < 3; i++) {
    int node = 1 + random_below(&random, NODES - 1);
    text_add_format(&dot, "; n%d [sugi_pin_fold=%s]", node,
                    random_below(&random, 2) ? "turn" : "channel");
  }
  const char *pinned = shell_ok("sugi-level | sugi-sift", chain(NODES, dot.bytes));
  Document *folded = sound_picture("sugi-coord", pinned);
  Document *plain = sound_picture("sugi-coord", shell_ok("sed s/sugi_fold/unused/g", pinned));
  ck_assert_int_eq(inspect_document(folded).crossings, inspect_document(plain).crossings);
  ck_assert(strcmp(graph_text(folded, 0, "bb"), graph_text(plain, 0, "bb")) != 0);
  document_free(folded);
  document_free(plain);
  text_free(&dot);
}
END_TEST

START_TEST(a_bad_fold_is_refused_or_passed_over) {
  const char *format = "digraph { subgraph cluster_a { a [sugi_level=0, sugi_order=0]; "
                       "b [sugi_level=1, sugi_order=0, sugi_fold=%s] } a -> b [sugi_stacked=%s] }";
  shell_fails("sugi-coord", formatted(format, "up", "true"), 1, "neither channel nor turn");
  shell_fails("sugi-stat --check", formatted(format, "turn", "1"), 1, "neither true nor false");
  ck_assert_ptr_nonnull(
      strstr(shell_succeeds("sugi-coord", formatted(format, "turn", "true")).err, "cut a cluster"));
  shell_fails("sugi --style=radial --wrap --fold", chain(3, "x=y"), 2, "does not apply");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_long_chain_takes_the_shape_of_its_page, 0, COUNT_OF(VARIANTS));
  tcase_add_test(tests, one_edge_goes_back_as_text_does_and_several_turn);
  tcase_add_test(tests, what_fits_is_not_folded);
  tcase_add_loop_test(tests, a_fold_keeps_the_crossings_of_the_order, 0, 12);
  tcase_add_test(tests, a_bad_fold_is_refused_or_passed_over);
}
