/* The geometric checker must see each kind of fault, or the tests that rely on it prove nothing. */
#include "base/text.h"
#include "support/legibility.h"
#include "support/suite.h"

/* Valid until the next call. */
static const Document *picture_with(const char *statements) {
  static Document *document;
  if (document) document_free(document);
  Text text = {0};
  text_add_format(&text,
                  "digraph { a [pos=\"0,200\"] b [pos=\"200,0\"] c [pos=\"200,200\"] "
                  "d [pos=\"0,0\"] a -> b [pos=\"e,190,10 10,190 50,150 150,50 180,20\"] %s }",
                  statements);
  document = parse_document(text.bytes);
  text_free(&text);
  return document;
}

static PictureReport inspect_with(const char *statements) {
  return inspect_document(picture_with(statements));
}
static Legibility judge_with(const char *statements) {
  return judge_legibility(picture_with(statements));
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

#define UPRIGHT "c -> b [pos=\"e,200,18 200,182 200,150 200,100 200,28\""
#define ALONGSIDE "a -> b [pos=\"e,191,11 11,191 51,151 151,51 181,21\"]"

START_TEST(each_flaw_of_legibility_is_seen) {
  Legibility clean = judge_with(UPRIGHT ", label=x, lp=\"208,100\"]");
  ck_assert(clean.arrowheads == 2 && clean.labels == 1);
  ck_assert_int_eq(clean.piled + clean.cut + clean.stray, 0);
  ck_assert_double_eq(merged_length(picture_with(UPRIGHT "]")), 0);
  ck_assert_double_gt(merged_length(picture_with(ALONGSIDE)), 300);
  ck_assert_int_eq(judge_with(ALONGSIDE).piled, 2);
  ck_assert_int_eq(judge_with(UPRIGHT ", label=x, lp=\"201,100\"]").cut, 1);
  ck_assert_int_eq(judge_with(UPRIGHT ", label=x, lp=\"260,100\"]").stray, 1);
  ck_assert_int_eq(judge_with(UPRIGHT ", headlabel=x, head_lp=\"177,37\"]").stray, 1);
  ck_assert_int_eq(judge_with("e [pos=\"80,0\"] d [xlabel=x, xlp=\"46,0\"]").stray, 1);
  ck_assert_int_eq(judge_with("subgraph cluster { label=title lp=\"100,100\" d }").cut, 1);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, each_flaw_of_legibility_is_seen);
  tcase_add_test(tests, a_clean_picture_has_no_fault);
  tcase_add_test(tests, each_fault_is_seen);
}
