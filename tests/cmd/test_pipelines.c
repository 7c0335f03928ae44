/* Properties of every combination of stages, on seeded graphs; the stored streams of format 1; and
 * the fuzzer's findings. */
#include "base/numbers.h"
#include "base/random.h"
#include "dot/annotations.h"
#include "dot/reading/reader.h"
#include "fuzz/pipelines.h"
#include "stage/statistics.h"
#include "support/graph_from_bytes.h"
#include "support/picture.h"
#include "support/shell.h"
#include "support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <string.h>

enum { GRAPHS = 4, MOST_STATEMENTS = 24 };

/* Ever larger, and every second one is adorned. */
static void add_graphs(Text *dot, int seed) {
  Random random = random_seeded(seed, 0);
  for (int i = 0; i < GRAPHS; i++) {
    uint8_t bytes[1 + 3 * MOST_STATEMENTS] = {random_below(&random, 14)};
    for (size_t at = 1; at < sizeof bytes; at++) bytes[at] = random_below(&random, 256);
    add_graph_from_bytes(dot, bytes, sizeof bytes * (i + 1) / GRAPHS, i % 2);
  }
}

typedef struct {
  const char *leveling, *drawing;
} Ends;

static const Ends ENDS[] = {
    {"sugi-level", "sugi-coord"},
    {"sugi-level --method=longest-path", "sugi-coord"},
    {"sugi-level --max-width=2", "sugi-coord"},
    {"sugi-level --method=bfs", "sugi-coord"},
    {"sugi-level --method=degree", "sugi-coord --guides"},
    {"sugi-level --method=pagerank --levels=2", "sugi-coord"},
    {"sugi-upward", "sugi-coord"},
    {"sugi-level --style=radial", "sugi-coord"},
    {"sugi-level --style=radial --method=simplex", "sugi-coord --turn=40"},
    {"sugi-level --style=radial --method=closeness", "sugi-coord --guides"},
    {"sugi-level --style=cyclic", "sugi-cyclic-coord"},
    {"sugi-level --style=cyclic --levels=2", "sugi-cyclic-coord --runs=1 --clockwise"},
    {"sugi-level --style=circular", "sugi-circ2"},
};

/* The first is no sifting at all, which only sugi-upward and sugi-circ2 can do without. */
static const char *const SIFTINGS[] = {"cat",
                                       "sugi-sift",
                                       "sugi-sift --method=extended",
                                       "sugi-sift --method=global",
                                       "sugi-sift --method=barycenter",
                                       "sugi-sift --method=median"};

static const char *sifted_in_every_way(const Ends *ends, const char *leveled) {
  bool optional = strstr(ends->leveling, "upward") || strstr(ends->drawing, "circ2");
  const char *ordered = "";
  for (int i = !optional; i < COUNT_OF(SIFTINGS); i++)
    ordered = formatted("%s%s", ordered, shell_ok(SIFTINGS[i], leveled));
  return ordered;
}

typedef struct {
  Document *items[GRAPHS * COUNT_OF(SIFTINGS)];
  int count;
} Documents;

static Documents read_all(const char *text) {
  Documents documents = {0};
  FILE *file = tmpfile();
  fputs(text, file);
  rewind(file);
  Reader *reader = reader_new(fileno(file));
  for (Document *document; (document = reader_next(reader));)
    documents.items[documents.count++] = document;
  reader_free(reader);
  fclose(file);
  return documents;
}

static void free_all(Documents *documents) {
  for (int i = 0; i < documents->count; i++) document_free(documents->items[i]);
}

static void assert_kept(const Document *before, const Document *after, Figure last) {
  Statistics old = statistics_of(before), new = statistics_of(after);
  for (Figure figure = 0; figure <= last; figure++)
    ck_assert_msg(old.figures[figure] == new.figures[figure], "a stage changed the %s",
                  FIGURE_NAMES[figure]);
}

/* The order does not count what labels and ports add, nor leave out invisible edges. */
static void assert_drawn(const Document *document, bool adorned, const char *leveling, int index) {
  annotations_check_all(document);
  PictureReport report = inspect_document(document);
  int faults =
      adorned ? report.missing + report.overlaps + report.bad_clusters : picture_faults(report);
  ck_assert_msg(faults == 0, "%s: drawing %d has %d faults", leveling, index, faults);
  int64_t counted = statistics_of(document).figures[FIGURE_CROSSINGS];
  /* The checker passes over a crossing right beside a node that both edges share. */
  ck_assert_msg(adorned || (report.crossings <= counted && report.crossings >= counted * 3 / 4 - 1),
                "%s: drawing %d has %lld crossings, not %lld", leveling, index,
                (long long)report.crossings, (long long)counted);
}

START_TEST(every_combination_draws_what_it_counted) {
  const Ends *ends = &ENDS[_i];
  Text dot = {0};
  add_graphs(&dot, _i);
  const char *stream = shell_ok(ends->leveling, dot.bytes);
  Documents given = read_all(dot.bytes), leveled = read_all(stream);
  Documents drawn = read_all(shell_ok(ends->drawing, sifted_in_every_way(ends, stream)));
  ck_assert(leveled.count == GRAPHS && drawn.count >= GRAPHS * (COUNT_OF(SIFTINGS) - 1));
  for (int i = 0; i < drawn.count; i++) {
    assert_kept(given.items[i % GRAPHS], drawn.items[i], FIGURE_EDGES);
    assert_kept(leveled.items[i % GRAPHS], drawn.items[i], FIGURE_BACKWARD);
    assert_drawn(drawn.items[i], i % 2, ends->leveling, i);
  }
  free_all(&given);
  free_all(&leveled);
  free_all(&drawn);
  text_free(&dot);
}
END_TEST

static const char *const STYLES[] = {
    "sugi-level | sugi-sift | sugi-coord",
    "sugi-level | sugi-sift | sugi-refine | sugi-coord",
    "sugi-upward | sugi-coord",
    "sugi-level --style=radial --method=degree | sugi-sift | sugi-coord --guides",
    "sugi-level --style=cyclic | sugi-sift | sugi-cyclic-coord --view=strip --guides",
    "sugi-level --style=cyclic | sugi-sift | sugi-cyclic-coord --view=cylinder",
    "sugi-level --style=circular | sugi-sift | sugi-circ2",
};

/* Every style starts with a leveling, so what that sees is all that could carry over. */
START_TEST(a_drawing_leaves_no_trace_in_the_next) {
  Text dot = {0};
  add_graphs(&dot, _i);
  const char *sorted = "sugi-level | tr -s '[],; ' '\\n' | sort | uniq -c";
  const char *again = shell_ok(sorted, shell_ok(STYLES[_i], dot.bytes));
  ck_assert_msg(strcmp(again, shell_ok(sorted, dot.bytes)) == 0, "`%s` leaves a trace", STYLES[_i]);
  text_free(&dot);
}
END_TEST

static const char *const OUT_OF_ORDER[][2] = {
    {"sugi-sift", "run sugi-level"},
    {"sugi-coord", "run sugi-level"},
    {"sugi-cyclic-coord", "run sugi-level"},
    {"sugi-level | sugi-coord", "run sugi-sift"},
    {"sugi-level --style=cyclic | sugi-cyclic-coord", "run sugi-sift"},
    {"sugi-upward | sugi-level | sugi-coord", "run sugi-sift"},
    {"sugi-upward | sugi-cyclic-coord", "sugi-coord"},
    {"sugi-level --style=cyclic | sugi-sift | sugi-coord", "sugi-cyclic-coord"},
    {"sugi-level --style=circular | sugi-sift | sugi-coord", "sugi-circ2"},
};

START_TEST(a_missing_stage_is_named) {
  shell_fails(OUT_OF_ORDER[_i][0], "digraph { a -> b }", 1, OUT_OF_ORDER[_i][1]);
}
END_TEST

static const char *const ABSURD[][2] = {
    {"sugi-level -Eminlen=1e9", "minlen=\"1e9\""},
    {"sugi-level -Eminlen=9000000", "levels"},
    {"sugi-upward -Eminlen=1e300", "minlen=\"1e300\""},
    {"sugi-level --method=attr:size -Nsize=inf", "size=\"inf\""},
    {"sugi -Nwidth=1e300", "width=\"1e300\""},
    {"sugi --style=radial -Granksep=nan", "ranksep=\"nan\""},
    {"sugi --style=cyclic -Nshape=polygon -Nsides=2000000000", "sides=\"2000000000\""},
    {"sugi --style=circular -Earrowsize=inf", "arrowsize=\"inf\""},
};

START_TEST(an_absurd_number_is_named) {
  shell_fails(ABSURD[_i][0], "digraph { a -> b -> c }", 1, ABSURD[_i][1]);
}
END_TEST

/* These files never change: each later release must read them, and draw what they hold. */
START_TEST(streams_of_format_1_are_read) {
  shell_ok("cd tests/streams; sugi-stat --check *.gv && "
           "diff <(sugi-stat *.gv | cut -f 1-14 | sort) <(sort figures.tsv) >&2",
           "");
  static const char *const rest[] = {"sugi-sift *-level.gv >/dev/null; sugi-coord "
                                     "layered-{sift,coord}.gv upward.gv radial-{sift,coord}.gv",
                                     "sugi-cyclic-coord cyclic-{sift,coord}.gv",
                                     "sugi-circ2 circular-*.gv"};
  for (int i = 0; i < COUNT_OF(rest); i++) {
    const char *drawn = shell_ok(formatted("set -e; cd tests/streams; %s", rest[i]), "");
    ck_assert_int_eq(picture_faults(inspect_picture(drawn)), 0);
  }
}
END_TEST

static glob_t findings;

/* The first line picks the pipeline. If the second says "refused:", the message follows it. */
START_TEST(findings_of_the_fuzzer_stay_mended) {
  const char *text = shell_ok(formatted("cat %s", findings.gl_pathv[_i]), "");
  int choice = pipeline_of_letter(text[1]);
  ck_assert(choice >= 0 && choice < COUNT_OF(FUZZED_PIPELINES));
  char words[200];
  if (sscanf(text + 3, "// refused: %199[^\n]", words) == 1)
    shell_fails(FUZZED_PIPELINES[choice], text, 1, words);
  else
    shell_ok(formatted("%s | sugi-stat --check", FUZZED_PIPELINES[choice]), text);
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, every_combination_draws_what_it_counted, 0, COUNT_OF(ENDS));
  tcase_add_loop_test(tests, a_drawing_leaves_no_trace_in_the_next, 0, COUNT_OF(STYLES));
  tcase_add_loop_test(tests, a_missing_stage_is_named, 0, COUNT_OF(OUT_OF_ORDER));
  tcase_add_loop_test(tests, an_absurd_number_is_named, 0, COUNT_OF(ABSURD));
  tcase_add_test(tests, streams_of_format_1_are_read);
  glob("tests/fuzz/cases/*.gv", 0, NULL, &findings);
  tcase_add_loop_test(tests, findings_of_the_fuzzer_stay_mended, 0, (int)findings.gl_pathc);
}
