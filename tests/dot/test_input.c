/* What every tool does with its input: files as people save them, bad input, and -G, -N and -E. */
#include "base/numbers.h"
#include "base/text.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define COPY_GRAPH "sugi-level --style=circular"

static const char SAMPLE[] = "// für Zoë\ndigraph \"été\" {\n  Zoë -> b [label=\"“5 €”\n2\\\n0\"]\n"
                             "  b [label=<<b>ñ</b>\n>]\n}\n";

static const char *const WAYS_TO_SAVE[] = {
    "{ printf '\\xef\\xbb\\xbf'; cat; }",
    "sed 's/$/\\r/'",
    "sed 's/$/\\r\\r/'",
    "{ printf '\\xef\\xbb\\xbf'; cat; } | sed 's/$/\\r/' | iconv -f UTF-8 -t UTF-16LE",
    "{ printf '\\xef\\xbb\\xbf'; cat; } | iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-16LE",
    "iconv -f UTF-8 -t UTF-16BE",
    "iconv -f UTF-8 -t UTF-32",
    "iconv -f UTF-8 -t UTF-32BE",
    "iconv -f UTF-8 -t WINDOWS-1252",
    "head -c -1",
    "{ cat; printf '\\x1a'; }",
    "sed 's/^}$/};/'",
    /* A read that ends within a character, or between a carriage return and its line feed. */
    "sed 's/$/\\r/' | dd bs=1 status=none",
    "iconv -f UTF-8 -t UTF-16 | dd bs=1 status=none",
};

START_TEST(saved_forms_read_as_clean_utf8) {
  const char *clean = shell_ok(COPY_GRAPH, SAMPLE);
  ck_assert_ptr_nonnull(strstr(clean, "\"Zoë\" -> b [label=\"“5 €”\n20\"]"));
  Text command = {0};
  text_add_format(&command, "(%s) | " COPY_GRAPH, WAYS_TO_SAVE[_i]);
  ck_assert_str_eq(shell_ok(command.bytes, SAMPLE), clean);
  text_free(&command);
}
END_TEST

START_TEST(a_character_may_straddle_two_reads) {
  const char *command = "for pad in 65525 65526 65527; do printf \"%${pad}s\" '' >$SCRATCH/in; "
                        "echo 'graph \"\xf0\x9f\x8c\xb2\" {}' >>$SCRATCH/in; "
                        "sugi-stat $SCRATCH/in 2>&1; done | cut -f 1 | sort -u | grep -v graph";
  ck_assert_str_eq(shell_ok(command, ""), "\xf0\x9f\x8c\xb2\n");
}
END_TEST

START_TEST(a_guessed_encoding_gets_one_warning) {
  Outcome guessed = shell_succeeds(COPY_GRAPH, "graph { Zo\xeb } graph { \xe9t\xe9 }");
  ck_assert_str_eq(
      guessed.err,
      "sugi-level: <stdin>: warning: the text is not UTF-8; reading it as Windows-1252\n");
  ck_assert_str_eq(shell_succeeds(COPY_GRAPH, "/* f\xfcr */ graph { a }").err, "");
}
END_TEST

/* Its last three bytes are also one Chinese character. */
START_TEST(french_quotes_do_not_pass_for_utf8) {
  const char *out = shell_ok(COPY_GRAPH, "graph { a [label=\"\xab\xa0th\xe9\xa0\xbb\"]\nnaïve }");
  ck_assert_ptr_nonnull(strstr(out, "«\u00a0thé\u00a0»"));
  ck_assert_ptr_nonnull(strstr(out, "naïve"));
  out = shell_ok(COPY_GRAPH " | " COPY_GRAPH " | dot -Tsvg", "graph { charset=latin1 \"É»\" }");
  ck_assert_ptr_nonnull(strstr(out, ">É»</text>"));
}
END_TEST

/* The renderer will believe the charset, so the stream must stay in it. */
START_TEST(declared_latin1_stays_latin1) {
  static const char *const saved[] = {
      "graph { charset=latin1 a [label=\"\xe9 \xff \x80\"] }",
      "\xef\xbb\xbfgraph { charset=latin1 a [label=\"é ÿ €\"] }",
  };
  for (int i = 0; i < COUNT_OF(saved); i++) {
    Outcome outcome = shell_succeeds(COPY_GRAPH " | " COPY_GRAPH " | dot -Tsvg", saved[i]);
    ck_assert_str_eq(outcome.err, "");
    ck_assert_ptr_nonnull(strstr(outcome.out, ">é ÿ €</text>"));
  }
}
END_TEST

/* Some of these end in the byte of a backslash or a brace, and the first line in GBK passes for UTF-8. */
static const char *const FOREIGN_TEXTS[][3] = {
    {"cp1251", "Мир", "Привет"},    {"koi8-r", "Мир", "Привет"},    {"gbk", "模", "你好世界"},
    {"shift_jis", "表", "ソ本倍"},  {"big5", "功", "許"},           {"euc-kr", "안", "안녕"},
    {"iso-8859-2", "Łódź", "žluť"}, {"iso-2022-jp", "表", "ソート"}};

START_TEST(a_named_charset_is_decoded) {
  const char *const *text = FOREIGN_TEXTS[_i];
  const char *graph = "// %s\ngraph {\n%s\n \"%s\"\n b [label=\"%s\\n\"]\n%s }\n";
  const char *saying = formatted("charset=\"%s\"", text[0]);
  const char *wanted =
      shell_ok("sugi -Tsvg | grep '</text>'", formatted(graph, "", "", text[1], text[2], ""));
  for (int place = 0; place < 3; place++) {
    Outcome outcome = shell_succeeds(
        formatted("iconv -f utf-8 -t %s | " COPY_GRAPH " %s%s | sugi -Tsvg | grep '</text>'",
                  _i == 3 ? "cp932" : text[0], place ? "" : "-G", place ? "" : saying),
        formatted(graph, text[2], place == 1 ? saying : "", text[1], text[2],
                  place == 2 ? saying : ""));
    ck_assert_str_eq(outcome.out, wanted);
    ck_assert_str_eq(outcome.err, "");
  }
}
END_TEST

START_TEST(each_graph_has_its_own_charset) {
  const char *out =
      shell_ok(COPY_GRAPH, "graph { charset=cp1251 \"\xcc\xe8\xf0\" } graph { \"é\" }\n"
                           "digraph g\n{ \"\xc4\xe3\" charset=gbk }");
  ck_assert(strstr(out, "Мир") && strstr(out, "é") && strstr(out, "你"));
}
END_TEST

START_TEST(a_zero_byte_may_follow_a_graph) {
  ck_assert_str_eq(shell_ok("printf 'graph { a }\\0\\n\\0graph { b }\\0' | sugi-stat | wc -l", ""),
                   "3\n");
}
END_TEST

/* $a and $b are 5,000 names each. libcgraph would take far longer to reach the limit. */
#define PRODUCTS "a=$(seq -f a%g 5000); b=$(seq -f '\"b%g\"' 5000); same=$(yes x | head -5000); "
static const char *const TOO_MANY_EDGES[] = {
    "digraph { {$a} -> {$b} }", "strict digraph { subgraph s { {$a} } -> x -> {$a} -> {$b} [k=v] }",
    "graph { ${a//$'\\n'/:p,} -- ${b//$'\\n'/,} }",
    "digraph { {$(seq 2500)} -> {$b}; {$(seq 2500)} -> {$a} }"};

START_TEST(a_short_text_of_too_many_edges_is_refused_unparsed) {
  shell_fails(formatted("%s ulimit -t 5; echo \"%s\" | sugi-stat", PRODUCTS, TOO_MANY_EDGES[_i]),
              "", 1, "more than 20000000 edges");
}
END_TEST

START_TEST(repeated_names_and_attributes_make_no_edges) {
  ck_assert_str_eq(
      shell_ok(PRODUCTS "echo \"digraph { {$same} -> {$b}; {y [$(seq -f a=%g 5000)]} -> {$b} }\" | "
                        "sugi-stat --json | grep -o '\"edges\": [0-9]*'",
               ""),
      "\"edges\": 10000\n");
}
END_TEST

static const struct {
  const char *input, *words;
} REFUSALS[] = {
    {"", "sugi-stat: <stdin>: the input holds no graph"},
    {"/* nothing */\n", "the input holds no graph"},
    {"digraph {\n a -> \n}", "syntax error in line 3"},
    {"digraph {\n a [label=<\n>] b [label=\"\n\\\n\"] /*\n*/ -- }", "syntax error in line 6"},
    {"digraph {}\n\ngraph { a -> b }", "syntax error in line 3 near '->'"},
    {"graph { 1a 2b 3c 4d 5e 6f 7g 8h 9i 1j 2k 3l 4m 5n 6o 7p\n-- }", "syntax error in line 2"},
    {"\ndigraph {\n a -> b", "line 2: syntax error: the graph that starts here has no closing '}'"},
    {"digraph {\n a [label=\"x]\n}", "line 2: a quoted string is never closed"},
    {"digraph {\n a [label=<<b>]\n}", "line 2: an HTML string is never closed"},
    {"digraph {\n /* a }", "line 2: a comment is never closed"},
    {"digraph { a@b }", "line 1: syntax error near '@'"},
    {"digraph { a }\n}", "line 2: syntax error"},
    {"graph { charset=klingon \"\xa4\xa4\" }", "iconv knows no charset=\"klingon\""},
    {"graph { charset=big5 \"\xa4\" }", "the byte 0xa4 starts no character of charset=\"big5\""},
    {"# 100 \"x.gv\"\ndigraph {\na -> ; }", "sugi-stat: x.gv: syntax error in line 101 near ';'"},
    {"digraph {\n#line 7 \"y.gv\"\n\n# 20\n a [label=\"x]\n}", "y.gv: line 20: a quoted string"},
    {"digraph {\n# 3 nodes follow\n a # 9\n -> ; }", "<stdin>: syntax error in line 4"},
    {"<?xml version=\"1.0\"?>\n<graphml>", "looks like GraphML"},
    {"{\n  \"nodes\": []\n}", "looks like JSON"},
    {"flowchart LR\n  a --> b\n", "looks like Mermaid"},
    {"graph TD\n  a --> b\n", "looks like Mermaid"},
    {"graph TD;\n  a --> b{Yes?}\n", "looks like Mermaid"},
    {"from,to\na,b\n",
     "line 1: syntax error: expected 'graph' or 'digraph'; this looks like a CSV"},
    {"graph [\n node [ id 1 ]\n]", "looks like GML"},
    {"```dot\ndigraph {}\n```", "looks like Markdown"},
};

START_TEST(bad_input_is_refused_with_its_line) {
  shell_fails("sugi-stat", REFUSALS[_i].input, 1, REFUSALS[_i].words);
}
END_TEST

START_TEST(what_is_no_text_is_refused) {
  shell_fails("gzip | sugi-stat", "graph {}", 1, "looks like a compressed file");
  shell_fails("printf 'graph { a \\0 }' | sugi-stat", "", 1, "a zero byte");
  shell_fails("printf '\\xff\\xfeg\\0\\0\\xd8g\\0' | sugi-stat", "", 1, "starts as UTF-16LE");
  shell_fails("sugi-stat .", "", 1, "sugi-stat: .: cannot read");
  shell_fails("sugi-stat absent.gv", "", 1, "sugi-stat: absent.gv: cannot open");
}
END_TEST

#define NESTED(depth)                                                                              \
  "echo graph $(printf '{%.0s' {0.." #depth "}) a $(printf '}%.0s' {0.." #depth "}) | "

START_TEST(limits_are_stated_when_passed) {
  shell_ok(NESTED(500) COPY_GRAPH " | sugi-stat", "");
  shell_fails(NESTED(501) "sugi-stat", "", 1, "nested more than 500 deep");
  shell_fails("printf 'graph { %09000d }' 1 | sugi-stat", "", 1, "a name this long needs quotes");
  shell_fails("echo \"graph { $(seq -s -- 20000) }\" | sugi-stat", "", 1, "a statement in line 1");
}
END_TEST

START_TEST(attributes_come_from_the_command_line) {
  const char *out = shell_ok(COPY_GRAPH " -Grankdir=LR -Gcenter -N shape=box -Elabel='a=\"%\"'",
                             "digraph { rankdir=BT node [shape=egg] a -> b b [shape=star] }");
  ck_assert_ptr_nonnull(strstr(out, "graph [center=true, rankdir=LR,"));
  ck_assert_ptr_nonnull(strstr(out, "node [shape=box];\n  edge [label=\"a=\\\"%\\\"\"];"));
  ck_assert_ptr_nonnull(strstr(out, "b [shape=star"));
  shell_fails("sugi-stat -G=1", "", 2, "should be NAME=VALUE");
  shell_fails("sugi-stat -N$'label=\\xe9'", "", 2, "must be UTF-8");
}
END_TEST

/* The second graph is sent only after the first has come through two tools. */
START_TEST(each_graph_is_written_before_the_next_is_read) {
  const char *command =
      "mkfifo $SCRATCH/seen; "
      "{ printf 'graph a {}'; read <$SCRATCH/seen; echo 'graph b {}'; } | " COPY_GRAPH
      " | sugi-stat | { read; read name rest; echo $name; echo >$SCRATCH/seen; "
      "cut -f 1; }";
  ck_assert_str_eq(shell_ok(command, ""), "a\nb\n");
}
END_TEST

START_TEST(a_long_word_in_a_complaint_does_no_harm) {
  shell_fails("echo \"graph { $(printf '1%.0s' $(seq 2000))a }\" | sugi-level", "", 0,
              "badly delimited number");
  shell_fails("echo \"graph g $(printf 'x%.0s' $(seq 2000)) {}\" | sugi-level", "", 1,
              "syntax error in line 1");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_loop_test(tests, a_named_charset_is_decoded, 0, COUNT_OF(FOREIGN_TEXTS));
  tcase_add_test(tests, each_graph_has_its_own_charset);
  tcase_add_test(tests, a_zero_byte_may_follow_a_graph);
  tcase_add_loop_test(tests, a_short_text_of_too_many_edges_is_refused_unparsed, 0,
                      COUNT_OF(TOO_MANY_EDGES));
  tcase_add_test(tests, repeated_names_and_attributes_make_no_edges);
  tcase_add_test(tests, a_long_word_in_a_complaint_does_no_harm);
  tcase_add_loop_test(tests, saved_forms_read_as_clean_utf8, 0, COUNT_OF(WAYS_TO_SAVE));
  tcase_add_test(tests, a_character_may_straddle_two_reads);
  tcase_add_test(tests, a_guessed_encoding_gets_one_warning);
  tcase_add_test(tests, french_quotes_do_not_pass_for_utf8);
  tcase_add_test(tests, declared_latin1_stays_latin1);
  tcase_add_loop_test(tests, bad_input_is_refused_with_its_line, 0, COUNT_OF(REFUSALS));
  tcase_add_test(tests, what_is_no_text_is_refused);
  tcase_add_test(tests, limits_are_stated_when_passed);
  tcase_add_test(tests, attributes_come_from_the_command_line);
  tcase_add_test(tests, each_graph_is_written_before_the_next_is_read);
}
