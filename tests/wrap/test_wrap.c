/* Breaking lines, against brute force, and sugi-wrap through pipes. */
#include "base/random.h"
#include "dot/values.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"
#include "wrap/line_breaks.h"

#include <string.h>

enum { MOST_WORDS = 9, LONGEST_WORD = 8 };

/* Fewer lines are better, and then a lower sum of squared spare room. */
static int badness(const int *lengths, int count, unsigned breaks, int width) {
  int sum = 0;
  for (int i = 0, line = -1; i < count; i++) {
    line += 1 + lengths[i];
    if (i + 1 < count && !(breaks >> (i + 1) & 1)) continue;
    if (line > width) return INT32_MAX;
    sum += 100000 + (width - line) * (width - line);
    line = -1;
  }
  return sum;
}

START_TEST(lines_are_the_fewest_and_the_most_even) {
  Random random = random_seeded(1, 0);
  for (int round = 0; round < 500; round++) {
    int count = 1 + random_below(&random, MOST_WORDS), width = LONGEST_WORD + round % 12;
    int lengths[MOST_WORDS], starts[MOST_WORDS], codes[MOST_WORDS * (LONGEST_WORD + 1)], total = 0;
    for (int w = 0; w < count; w++) {
      if (w) codes[total++] = ' ';
      starts[w] = total;
      lengths[w] = 1 + random_below(&random, LONGEST_WORD);
      for (int i = 0; i < lengths[w]; i++) codes[total++] = 'a';
    }
    bool marks[COUNT_OF(codes)];
    break_lines(codes, total, width, marks);
    unsigned found = 0;
    for (int w = 0; w < count; w++) found |= (unsigned)marks[starts[w]] << w;
    int least = INT32_MAX;
    for (unsigned breaks = 0; breaks < 1U << count; breaks++)
      least = min_int(least, badness(lengths, count, breaks, width));
    ck_assert_int_eq(badness(lengths, count, found, width), least);
  }
}
END_TEST

static const struct {
  const char *node, *label;
} LABELS[] = {
    {"a [label=\"one two three four\"]", "one two\\nthree four"},
    {"a [label=\"short\"]", "short"},
    {"\"a name of some length\"", "a name of\\nsome length"},
    {"\"src/draw/layered.c\"", "src/draw/\\nlayered.c"},
    {"\"std::chrono::seconds\"", "std::\\nchrono::\\nseconds"},
    {"\"snake_case-and.dots\"", "snake_case-\\nand.dots"},
    {"a [label=\"see a/b and c/d\"]", "see a/b\\nand c/d"},
    {"a [label=\"3.14159265358979\"]", "3.14159265358979"},
    {"a [label=\"unbreakableword too\"]", "unbreakableword\\ntoo"},
    {"a [label=\"  left aligned text\\lright aligned text\\r\"]",
     "  left\\laligned\\ltext\\lright\\raligned\\rtext\\r"},
    {"a [label=\"a\\\\nb is no line end\"]", "a\\\\nb is no\\nline end"},
    {"a [label=\"&lt;&amp;&gt; &#65;&#66; fits\"]", "&lt;&amp;&gt; &#65;&#66; fits"},
    {"a [label=\"\u4e00\u4e8c\u4e09\u56db\u4e94\u3002\u516d\u4e03\"]",
     "\u4e00\u4e8c\u4e09\u56db\\n\u4e94\u3002\u516d\u4e03"},
    {"a [shape=record, label=\"{<a port name> one two three four|x\\|y and\\ so on and on}\"]",
     "{<a port name> one two\\nthree four|x\\|y and\\ so\\non and on}"},
    {"\"a|b is one field\" [shape=record]", "a\\|b is\\none field"},
    {"a [label=<one two three four>]", "one two three four"},
};

START_TEST(labels_break_where_they_should) {
  Document *wrapped =
      parse_document(shell_ok("sugi-wrap --wrap=11", formatted("digraph { %s }", LABELS[_i].node)));
  ck_assert_str_eq(attribute_text(wrapped, KIND_NODE, 0, "label"), LABELS[_i].label);
  document_free(wrapped);
}
END_TEST

static const char LINKED[] =
    "digraph g { label=\"a title that is left alone\"; node [URL=\"/\\N\"];"
    "\"org.example.billing.Invoice\" -> b [label=\"from \\T on to \\H\", URL=\"/\\L\", "
    "headlabel=\"at the far end\"]; b [label=\"the second of the two\", xlabel=\"beside the "
    "node\"];"
    "c [shape=record, label=\"{a field with words|{x|\\N is named here}}\", tooltip=\"its own\"] }";

START_TEST(no_letter_and_no_link_changes) {
  static const char *const filters[] = {
      "grep -o '<text.*' | sed 's/<[^>]*>//g' | tr -d ' \\n' | fold -w1 | sort",
      "grep -oE '(xlink:[a-z]*=\"[^\"]*\"|<title>.*)' | sort -u"};
  const char *plain = shell_ok(formatted("sugi | %s", filters[_i]), LINKED);
  ck_assert_int_gt(strlen(plain), 100);
  ck_assert_str_eq(shell_ok(formatted("sugi --wrap=8 | %s", filters[_i]), LINKED), plain);
  ck_assert_str_ne(shell_ok("sugi --wrap=8", LINKED), shell_ok("sugi", LINKED));
}
END_TEST

static Size size_under(const char *options, const char *source) {
  Document *drawn = parse_document(shell_ok(formatted("sugi -Tdot %s", options), source));
  ck_assert_int_eq(picture_faults(inspect_document(drawn)), 0);
  Size size = box_size(subgraph_box(drawn, 0));
  document_free(drawn);
  return size;
}

START_TEST(a_width_is_chosen_only_where_it_pays) {
  const char *row =
      "digraph { node [shape=box, label=\"a rather long line of text in every node\"];"
      "{ rank=same; a b c d e f g h } i -> {a b c d e f g h} }";
  ck_assert_double_lt(size_under("--wrap", row).width, 1100);
  ck_assert_double_lt(size_under("--wrap --aspect=2", row).width,
                      size_under("--wrap", row).width + 1);
  ck_assert_double_lt(size_under("--wrap --style=circular", row).width,
                      0.7 * size_under("--style=circular", row).width);
  const char *small = "digraph g { \"a rather long line of text in a small graph\" -> b }";
  ck_assert_str_eq(shell_ok("sugi --wrap", small), shell_ok("sugi", small));
}
END_TEST

START_TEST(a_bad_width_is_refused) {
  shell_fails("sugi --wrap=0", "digraph {}", 2, "--wrap: '0' is not a whole number");
  shell_fails("sugi-wrap --wrap=wide", "digraph {}", 2, "'wide' is not a whole number");
  shell_fails("sugi-wrap --aspect=0", "digraph {}", 2, "'0' is not a shape");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, lines_are_the_fewest_and_the_most_even);
  tcase_add_loop_test(tests, labels_break_where_they_should, 0, COUNT_OF(LABELS));
  tcase_add_loop_test(tests, no_letter_and_no_link_changes, 0, 2);
  tcase_add_test(tests, a_width_is_chosen_only_where_it_pays);
  tcase_add_test(tests, a_bad_width_is_refused);
}
