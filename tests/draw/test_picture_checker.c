/* The geometric checker must see each kind of fault, or the tests that rely on it prove nothing. */
#include "base/text.h"
#include "support/picture.h"
#include "support/suite.h"

static PictureReport inspect_with(const char *statements) {
  Text text = {0};
  text_add_format(&text,
                  "digraph { a [pos=\"0,200\"] b [pos=\"200,0\"] c [pos=\"200,200\"] "
                  "d [pos=\"0,0\"] a -> b [pos=\"e,190,10 10,190 50,150 150,50 180,20\"] %s }",
                  statements);
  PictureReport report = inspect_picture(text.bytes);
  text_free(&text);
  return report;
}

START_TEST(a_clean_picture_has_no_fault) {
  PictureReport report = inspect_with("");
  ck_assert_int_eq(picture_faults(report) + report.crossings + report.labels_cut, 0);
  ck_assert_double_eq_tol(report.length, 180 * sqrt(2), 0.01);
}
END_TEST

START_TEST(each_fault_is_seen) {
  ck_assert_int_eq(inspect_with("c -> d [pos=\"190,190 150,150 50,50 10,10\"]").crossings, 1);
  ck_assert_int_eq(inspect_with("e [pos=\"30,10\"]").overlaps, 1);
  ck_assert_int_eq(inspect_with("e [pos=\"100,110\"]").through, 1);
  ck_assert_int_eq(inspect_with("c -> b [pos=\"200,182 200,150 200,100 200,50\"]").loose, 1);
  ck_assert_int_eq(inspect_with("e; c -> d").missing, 2);
  ck_assert_int_eq(inspect_with("d [xlabel=text, xlp=\"20,10\"]").label_clashes, 1);
  ck_assert_int_eq(inspect_with("d [xlabel=text, xlp=\"100,100\"]").labels_cut, 1);
  ck_assert_int_eq(inspect_with("subgraph cluster { bb=\"-40,-40,40,40\" d }").bad_clusters, 0);
  ck_assert_int_eq(inspect_with("subgraph cluster { bb=\"-40,-40,190,40\" d }").bad_clusters, 1);
  ck_assert_int_eq(inspect_with("subgraph cluster { bb=\"-10,-40,40,40\" d }").bad_clusters, 1);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, a_clean_picture_has_no_fault);
  tcase_add_test(tests, each_fault_is_seen);
}
