/* What is written reads back the same: any text, and any nest of subgraphs and defaults. */
#include "base/numbers.h"
#include "base/random.h"
#include "base/text.h"
#include "dot/reading/reader.h"
#include "dot/writing/writer.h"
#include "support/shell.h"
#include "support/suite.h"

#include <string.h>

#define PICK(random, array) ((array)[random_below(random, COUNT_OF(array))])

static Document *read_back(FILE *file) {
  rewind(file);
  Reader *reader = reader_new(fileno(file));
  Document *document = reader_next(reader);
  ck_assert_ptr_nonnull(document);
  ck_assert_ptr_null(reader_next(reader));
  reader_free(reader);
  fclose(file);
  return document;
}

static Document *read_text(const char *text) {
  FILE *file = tmpfile();
  fputs(text, file);
  return read_back(file);
}

static Document *rewritten(const Document *document) {
  FILE *file = tmpfile();
  document_write(document, file);
  return read_back(file);
}

/* As it is written between quotes, and what it means. */
static const char *const QUOTED_PIECES[][2] = {
    {"a", "a"},         {"node", "node"},
    {"0", "0"},         {"-.5", "-.5"},
    {" ", " "},         {"%", "%"},
    {"\\\"", "\""},     {"\\\\", "\\\\"},
    {"\\n", "\\n"},     {"\\N", "\\N"},
    {"\\%", "\\%"},     {"\n", "\n"},
    {"\\\n", ""},       {"\" + \"", ""},
    {"\r\"+\"", "\r"},  {"\t", "\t"},
    {"<b>", "<b>"},     {"<", "<"},
    {">", ">"},         {"&amp;", "&amp;"},
    {"//", "//"},       {"/*", "/*"},
    {"\n# 3", "\n# 3"}, {"@", "@"},
    {"}", "}"},         {"é", "é"},
    {"日本", "日本"},   {"\xf0\x9f\x8c\xb2", "\xf0\x9f\x8c\xb2"},
    {"\x01", "\x01"},   {"->", "->"},
    {":", ":"},         {"\xef\xbb\xbf", "\xef\xbb\xbf"}};

static const char *const HTML_PIECES[] = {"a", "%",  "\\",    "\"", "\n", " ",  "<b>",
                                          "é", "//", "<<i>>", "}",  "@",  "\\N"};

/* Now and then far past the 16,384 bytes that libcgraph takes in one piece. */
static int piece_count(Random *random) {
  return random_below(random, 60) ? random_below(random, 5) : 12000;
}

static void add_random_string(Random *random, bool is_value, Text *dot, Text *meaning) {
  bool html = random_below(random, 4) == 0;
  text_add_char(dot, html ? '<' : '"');
  if (html && is_value) text_add_char(meaning, HTML_MARK);
  for (int n = piece_count(random); n > 0; n--) {
    const char *const *piece = PICK(random, QUOTED_PIECES), *markup = PICK(random, HTML_PIECES);
    text_add(dot, html ? markup : piece[0]);
    text_add(meaning, html ? markup : piece[1]);
  }
  text_add_char(dot, html ? '>' : '"');
}

enum { GRAPH_NAME, SUBGRAPH_NAME, NODE_NAME, ATTRIBUTE_NAME, VALUE, DEFAULT, STRING_COUNT };

static void assert_strings(const Document *document, const Text *meant) {
  ck_assert_int_eq(document->graph.node_count, 1);
  const Table *nodes = &document->tables[KIND_NODE];
  ck_assert_int_eq(nodes->column_count, 2);
  const Column *other = nodes->columns[strcmp(nodes->columns[0]->name, "label") == 0];
  const char *found[STRING_COUNT] = {document->tables[KIND_GRAPH].names[0],
                                     document->tables[KIND_GRAPH].names[1],
                                     node_name(document, 0),
                                     other->name,
                                     document_get(document, KIND_NODE, 0, "label"),
                                     document_get(document, KIND_EDGE, 0, "label")};
  for (int i = 0; i < STRING_COUNT; i++)
    ck_assert_msg(strcmp(found[i], text_string(&meant[i])) == 0, "string %d: '%.99s' for '%.99s'",
                  i, found[i], text_string(&meant[i]));
}

START_TEST(any_text_reads_back_the_same) {
  for (int seed = 0; seed < 400; seed++) {
    Random random = random_seeded(seed, 0);
    Text written[STRING_COUNT] = {{0}}, meant[STRING_COUNT] = {{0}}, dot = {0};
    for (int i = 0; i < STRING_COUNT; i++)
      add_random_string(&random, i >= VALUE, &written[i], &meant[i]);
    const char *node = written[NODE_NAME].bytes;
    text_add_format(&dot,
                    "digraph %s { edge [label=%s] subgraph %s { %s [%s=1 label=%s] } %s->%s }",
                    written[GRAPH_NAME].bytes, written[DEFAULT].bytes, written[SUBGRAPH_NAME].bytes,
                    node, written[ATTRIBUTE_NAME].bytes, written[VALUE].bytes, node, node);
    Document *first = read_text(dot.bytes), *second = rewritten(first);
    assert_strings(first, meant);
    assert_strings(second, meant);
    document_free(first);
    document_free(second);
    for (int i = 0; i < STRING_COUNT; i++) {
      text_free(&written[i]);
      text_free(&meant[i]);
    }
    text_free(&dot);
  }
}
END_TEST

typedef struct {
  const char *header, *arrow;
  bool keys; /* libcgraph lets a key slip a parallel edge into a strict graph */
} Dialect;

static void add_attribute_list(Random *random, Text *dot) {
  static const char *const names[] = {"label", "color", "x"};
  static const char *const values[] = {"\"\"", "red", "\"\\N\"", "<b>", "1.5"};
  const char *name = PICK(random, names);
  text_add_format(dot, " [%s=%s]", name, PICK(random, values));
}

static void add_statements(Random *random, const Dialect *dialect, int depth, Text *dot);

static void add_end(Random *random, const Dialect *dialect, int depth, Text *dot) {
  if (depth < 4 && random_below(random, 4) == 0) {
    if (random_below(random, 2)) text_add_format(dot, "subgraph s%d ", random_below(random, 3));
    add_statements(random, dialect, depth + 1, dot);
  } else {
    text_add_format(dot, "n%d", random_below(random, 9));
    if (random_below(random, 9) == 0) text_add(dot, ":p:ne");
  }
}

static void add_statements(Random *random, const Dialect *dialect, int depth, Text *dot) {
  static const char *const keywords[] = {"graph", "node", "edge"};
  text_add(dot, "{ ");
  for (int n = random_below(random, depth ? 4 : 12); n > 0; n--) {
    int kind = random_below(random, 5);
    if (kind == 0)
      text_add(dot, PICK(random, keywords));
    else
      add_end(random, dialect, depth, dot);
    if (kind > 2) {
      text_add(dot, dialect->arrow);
      add_end(random, dialect, depth, dot);
      if (dialect->keys && random_below(random, 9) == 0)
        text_add_format(dot, " [key=k%zu]", dot->length);
    }
    if (kind == 0 || random_below(random, 3) == 0) add_attribute_list(random, dot);
    text_add(dot, "; ");
  }
  text_add(dot, "}");
}

static void add_random_graph(Random *random, Text *dot) {
  static const Dialect dialects[] = {{"digraph g ", " -> ", true},
                                     {"graph g ", " -- ", true},
                                     {"strict digraph g ", " -> ", false},
                                     {"strict graph g ", " -- ", false}};
  const Dialect *dialect = &PICK(random, dialects);
  text_add(dot, dialect->header);
  add_statements(random, dialect, 0, dot);
  text_add(dot, "\n");
}

static bool same_name(const char *a, const char *b) { return a && b ? !strcmp(a, b) : a == b; }

static bool has_values_of(const Document *document, const Document *other, Kind kind) {
  const Table *table = &other->tables[kind];
  if (document_count(document, kind) != table->count) return false;
  for (int i = 0; i < table->count; i++) {
    if (!same_name(document->tables[kind].names[i], table->names[i])) return false;
    for (int c = 0; c < table->column_count; c++)
      if (!same_name(document_get(document, kind, i, table->columns[c]->name),
                     table->columns[c]->values[i]))
        return false;
  }
  return true;
}

static bool same_ints(const int *a, const int *b, int count) {
  return count == 0 || memcmp(a, b, count * sizeof *a) == 0;
}

static const char *difference(const Document *a, const Document *b) {
  if (a->directed != b->directed || a->strict != b->strict) return "kind of graph";
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    if (!has_values_of(a, b, kind) || !has_values_of(b, a, kind)) return "names or values";
  int edges = a->graph.edge_count;
  if (!same_ints(a->graph.tail, b->graph.tail, edges) ||
      !same_ints(a->graph.head, b->graph.head, edges))
    return "ends";
  for (int s = 0; s < document_count(a, KIND_GRAPH); s++) {
    const Subgraph *x = &a->subgraphs[s], *y = &b->subgraphs[s];
    if (x->parent != y->parent || x->nodes.count != y->nodes.count ||
        !same_ints(x->nodes.items, y->nodes.items, x->nodes.count))
      return "subgraphs";
  }
  /* A strict graph can name one edge in several subgraphs, so it has no one home. */
  return a->strict || same_ints(a->edge_home, b->edge_home, edges) ? NULL : "homes of edges";
}

START_TEST(any_structure_reads_back_the_same) {
  for (int seed = 0; seed < 1000; seed++) {
    Random random = random_seeded(seed, 1);
    Text dot = {0};
    add_random_graph(&random, &dot);
    Document *first = read_text(dot.bytes), *second = rewritten(first);
    const char *what = difference(first, second);
    ck_assert_msg(!what, "seed %d changes the %s of %.2000s", seed, what, dot.bytes);
    document_free(first);
    document_free(second);
    text_free(&dot);
  }
}
END_TEST

/* Every value of every node and edge, as Graphviz itself reads them. */
#define DUMP                                                                                       \
  "gvpr 'BEGIN { string a; void dump(graph_t g, obj_t o, string kind) { "                          \
  "for (a = fstAttr(g, kind); a != \"\"; a = nxtAttr(g, kind, a)) "                                \
  "if (aget(o, a) != \"\" && strcmp(aget(o, a), \"\\\\N\") != 0 && a != \"sugi_*\") "              \
  "printf(\" %s=%s\", a, aget(o, a)); print(\"\"); } } "                                           \
  "BEG_G { dump($G, $G, \"G\"); } N { printf(\"%s\", name); dump($G, $, \"N\"); } "                \
  "E { printf(\"%s\", name); dump($G, $, \"E\"); }'"

START_TEST(graphviz_reads_the_same_values) {
  Random random = random_seeded(1, 2);
  Text dot = {0};
  for (int i = 0; i < 150; i++) add_random_graph(&random, &dot);
  const char *before = shell_ok(DUMP, dot.bytes);
  ck_assert_ptr_nonnull(strstr(before, "color=red"));
  ck_assert_str_eq(shell_ok("cat >$SCRATCH/in; diff <(" DUMP " $SCRATCH/in) "
                            "<(sugi-level --style=circular $SCRATCH/in | " DUMP ") | head || true",
                            dot.bytes),
                   "");
  text_free(&dot);
}
END_TEST

START_TEST(the_renderer_takes_a_very_long_label) {
  const char *command = "printf 'graph { a [tooltip=\"%s\"] }' $(printf 'é%.0s' {1..30000}) | "
                        "sugi-level --style=circular | gvpr 'N { print(length(tooltip)) }'";
  ck_assert_str_eq(shell_ok(command, ""), "60000\n");
}
END_TEST

void add_tests(TCase *tests) {
  tcase_add_test(tests, any_text_reads_back_the_same);
  tcase_add_test(tests, any_structure_reads_back_the_same);
  tcase_add_test(tests, graphviz_reads_the_same_values);
  tcase_add_test(tests, the_renderer_takes_a_very_long_label);
}
