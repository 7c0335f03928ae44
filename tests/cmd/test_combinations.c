/* Every pair of options from the table of filters, and the promise of --like on random graphs. */
#include "base/numbers.h"
#include "base/random.h"
#include "cmd/driver/filters.h"
#include "dot/values.h"
#include "support/graph_from_bytes.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

enum { MOST_OPTIONS = 80, BOUND = 4 };

static const char FAN_AND_CYCLE[] = "a -> {b c d e f}; b -> g -> a; h -> g";

static int list_options(DriverStyle style, const Option **options) {
  int count = 0;
  for (const Filter *filter = FILTERS; filter->tool; filter++)
    for (const Option *option = filter->tool->options; option_exists(option); option++) {
      Spelling spelling = option_spelling(option);
      if (!filter->in[style] || !option_suits_style(spelling.text, style) ||
          option_names_file(option) || strcmp(spelling.text, "--style") == 0)
        continue;
      ck_assert_int_lt(count, MOST_OPTIONS);
      options[count++] = option;
    }
  return count;
}

static const char *sample_value(const Option *option, Random *random) {
  static const char *const by_argument[][2] = {
      {"NODE", "a"}, {"PATTERN", "b"}, {"LEVEL", "0"}, {"INTER,INTRA,MIXED", "1,2,1"}};
  if (option->choices) {
    int count = 0;
    while (option->choices[count]) count++;
    return option->choices[random_below(random, count)];
  }
  if (strcmp(option_spelling(option).text, "--aspect") == 0)
    return random_below(random, 2) ? "1:3" : "9:1";
  if (strcmp(option_spelling(option).text, "--by") == 0) return "cycles";
  for (int i = 0; i < COUNT_OF(by_argument); i++)
    if (strcmp(option->argument, by_argument[i][0]) == 0) return by_argument[i][1];
  return formatted("%.0f", option->high > 0 ? clamp(BOUND, option->low, option->high) : BOUND);
}

static const char *sample_word(const Option *option, Random *random) {
  Spelling spelling = option_spelling(option);
  if (!option->argument) return formatted("%s", spelling.text);
  return formatted("%s%s%s", spelling.text, option->name ? "=" : "", sample_value(option, random));
}

/* The rows of a layered picture, as the bounds and the root promise them. */
static void check_rows(const Document *drawn, const char *flags) {
  int rows = 0, widest = 0, above_root = 0, root = document_find_node(drawn, "a");
  for (int v = 0; v < drawn->graph.node_count; v++) {
    double y = point_attribute(drawn, KIND_NODE, v, "pos").y;
    int before = 0, width = 0;
    for (int u = 0; u < drawn->graph.node_count; u++) {
      bool beside = fabs(point_attribute(drawn, KIND_NODE, u, "pos").y - y) < 1;
      width += beside;
      before += beside && u < v;
    }
    rows += before == 0;
    widest = max_int(widest, width);
    above_root += root >= 0 && y > point_attribute(drawn, KIND_NODE, root, "pos").y + 1;
  }
  if (strstr(flags, "--fold")) return; /* whose rows are no levels */
  ck_assert_msg(!strstr(flags, "--max-levels") || rows <= BOUND, "%s: %d levels", flags, rows);
  ck_assert_msg(!strstr(flags, "--max-width") || widest <= BOUND, "%s: %d wide", flags, widest);
  ck_assert_msg(!strstr(flags, "--root") || above_root == 0, "%s: the root is not first", flags);
}

static bool names_option(const char *line, const char *word) {
  const char *found =
      strstr(line, formatted("%.*s", word[1] == '-' ? (int)strcspn(word, "=") : 2, word));
  return found && found < line + strcspn(line, "\n");
}

/* Under the name dot a refusal stops only its graph, so one process tries all pairs. */
START_TEST(each_pair_of_options_works_or_is_refused_by_name) {
  const Option *options[MOST_OPTIONS];
  int count = list_options((DriverStyle)_i, options), drawn_count = 0;
  Random random = random_seeded(1, (uint64_t)_i);
  Words words = {0};
  Text graphs = {0};
  for (int a = 0; a < count; a++)
    for (int b = 0; b < a; b++) {
      if (strcmp(option_spelling(options[a]).text, option_spelling(options[b]).text) == 0) continue;
      words_add(&words, sample_word(options[a], &random));
      words_add(&words, sample_word(options[b], &random));
      text_add_format(&graphs, "digraph g%d { sugi_flags=\"%s %s\"; node [NAME=1]; %s }\n",
                      words.count, words.items[words.count - 2], words.items[words.count - 1],
                      FAN_AND_CYCLE);
    }
  Outcome outcome =
      shell(formatted("SUGIFLAGS='--style=%s --effort=0' $(sugi --print-dot-path)/dot -q",
                      DRIVER_STYLE_NAMES[_i]),
            graphs.bytes);
  const char *out = outcome.out, *refusal = outcome.err;
  for (int i = 0; i < words.count; i += 2) {
    const char *flags = formatted("%s %s", words.items[i], words.items[i + 1]);
    const char *start = formatted("digraph g%d {", i + 2);
    if (strncmp(out, start, strlen(start)) != 0) {
      ck_assert_msg(names_option(refusal, words.items[i]) ||
                        names_option(refusal, words.items[i + 1]),
                    "%s: %.200s", flags, refusal);
      refusal += strcspn(refusal, "\n") + 1;
      continue;
    }
    const char *end = strstr(out, "\n}\n") + strlen("\n}\n");
    Document *drawn = parse_document(formatted("%.*s", (int)(end - out), out));
    PictureReport report = inspect_document(drawn);
    ck_assert_msg(report.missing == 0 && (report.overlaps == 0 || strstr(flags, "cylinder")), "%s",
                  flags);
    if (_i == LAYERED || _i == UPWARD) check_rows(drawn, flags);
    document_free(drawn);
    out = end;
    drawn_count++;
  }
  ck_assert_str_eq(refusal, "");
  ck_assert_int_gt(drawn_count, words.count / 2 / 4);
  free(words.items);
  text_free(&graphs);
}
END_TEST

static const char *const VOID_PAIRS[][2] = {
    {"--style=cyclic --relax --guides", "--relax does not go with --guides"},
    {"--style=cyclic --view=strip --relax", "--relax does not go with --view"},
    {"--method=median --rounds=2", "--rounds does not go with --method"},
    {"--style=circular --sides=2 --one-sided", "--one-sided does not go with --sides"},
    {"--style=radial --sides=2", "--sides does not apply to the radial style"}};

START_TEST(an_option_that_would_do_nothing_is_refused) {
  shell_fails(formatted("sugi %s", VOID_PAIRS[_i][0]), "graph { a }", 2, VOID_PAIRS[_i][1]);
}
END_TEST

START_TEST(a_ring_heeds_its_budget) {
  const char *graph = "digraph { a -> b -> c -> d -> a; b -> e -> f -> c; e -> g; d -> {h i} }";
  const char *ring =
      "sugi-level --style=cyclic --shortcuts | sugi-sift | sugi-cyclic-coord --relax";
  const char *usual = shell_ok(ring, graph);
  ck_assert_str_ne(shell_ok(formatted("%s --effort=0", ring), graph), usual);
  ck_assert_str_ne(shell_ok(formatted("%s --time-limit=0", ring), graph), usual);
}
END_TEST

START_TEST(a_ring_is_turned_to_suit_its_page) {
  const char *graph = "digraph { a -> b -> c -> d -> a; a -> {e f g h} -> c }";
  const char *size =
      "sugi --style=cyclic --forward-only --aspect=%s -Tplain | awk 'NR == 1 { print ($3 > $4) }'";
  ck_assert_str_eq(shell_ok(formatted(size, "9:1"), graph), "1\n");
  ck_assert_str_eq(shell_ok(formatted(size, "1:9"), graph), "0\n");
}
END_TEST

static const char *const REDRAWN[] = {"",
                                      "--aim=crossings -Gordering=out",
                                      "-Gordering=in -Grankdir=LR",
                                      "--method=bfs",
                                      "--max-width=2",
                                      "--aspect=1:2 --root=n0",
                                      "--style=upward -Gordering=out",
                                      "--style=upward --no-refine",
                                      "--style=upward --aspect=1:2 --root=n0",
                                      "--fold --wrap=4",
                                      "--style=cyclic --effort=0 --aspect=3:1",
                                      "--style=radial",
                                      "--style=circular",
                                      "--style=cyclic --forward-only",
                                      "--style=cyclic --effort=0 -Gpack=true"};

START_TEST(an_unedited_drawing_comes_out_the_same) {
  enum { GRAPHS = 25, STATEMENTS = 16, MOST_NODES = 9 };
  Random random = random_seeded(2, (uint64_t)_i);
  Text graphs = {0};
  for (int g = 0; g < GRAPHS; g++) {
    uint8_t bytes[1 + 3 * STATEMENTS] = {(uint8_t)random_below(&random, MOST_NODES)};
    for (int i = 1; i < COUNT_OF(bytes); i++) bytes[i] = (uint8_t)random_below(&random, 256);
    add_graph_from_bytes(&graphs, bytes, 4 + 3 * (size_t)random_below(&random, STATEMENTS), true);
    graphs.length -= strlen("}\n");
    text_add(&graphs, "n0 }\n");
  }
  const char *old = saved_to_file(""), *draw = formatted("sugi -q %s", REDRAWN[_i]);
  const char *was = shell_ok(formatted("%s -Tdot -o '%s' -Tplain", draw, old), graphs.bytes);
  const char *is = shell_ok(formatted("%s --like='%s' -Tplain", draw, old), graphs.bytes);
  remove(old);
  const char *source = graphs.bytes;
  for (int g = 0; g < GRAPHS; g++, source = strstr(source + 1, "digraph")) {
    size_t length = (size_t)(strstr(was, "stop\n") - was) + strlen("stop\n");
    ck_assert_msg(strncmp(was, is, length) == 0, "%s changes %.600s", draw, source);
    was += length;
    is += length;
  }
  text_free(&graphs);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, each_pair_of_options_works_or_is_refused_by_name, 0,
                      DRIVER_STYLE_COUNT);
  tcase_add_loop_test(tests, an_option_that_would_do_nothing_is_refused, 0, COUNT_OF(VOID_PAIRS));
  tcase_add_test(tests, a_ring_is_turned_to_suit_its_page);
  tcase_add_test(tests, a_ring_heeds_its_budget);
  tcase_add_loop_test(tests, an_unedited_drawing_comes_out_the_same, 0, COUNT_OF(REDRAWN));
}
