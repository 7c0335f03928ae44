/* All nodes come first, each with whatever differs from the defaults. Then come the edges, each in
 * the subgraph where it was written. A named subgraph can be opened again for a later edge. An
 * anonymous one cannot, so all that it holds is written before it closes. */
#include "dot/writing/writer.h"

#include "base/numbers.h"
#include "dot/values.h"
#include "dot/writing/quoting.h"

#include <string.h>

enum { FLUSH_BYTES = 65536, DEEPEST_INDENT = 16 };

typedef struct {
  const Document *document;
  FILE *out;
  bool latin1;
  Text text, recoded;
  IntList open;    /* the subgraphs that are open, the root first */
  IntList path;    /* scratch for go_to */
  int unwritten;   /* the first subgraph that has not been opened yet */
  int *last_inner; /* the highest-numbered subgraph inside each */
} Writer;

static void flush(Writer *writer) {
  const Text *text = &writer->text;
  if (writer->latin1) {
    text_clear(&writer->recoded);
    add_as_latin1(&writer->recoded, text);
    text = &writer->recoded;
  }
  fwrite(text_string(text), 1, text->length, writer->out);
  text_clear(&writer->text);
}

static void start_line(Writer *writer) {
  if (writer->text.length > FLUSH_BYTES) flush(writer);
  for (int i = min_int(writer->open.count, DEEPEST_INDENT); i > 0; i--)
    text_add(&writer->text, "  ");
}

static void add_attribute(Text *text, int *count, const char *name, const char *value) {
  text_add(text, (*count)++ ? ", " : " [");
  add_dot_name(text, name);
  text_add_char(text, '=');
  add_dot_string(text, value);
}

static bool differ(const char *a, const char *b) { return a != b && strcmp(a, b) != 0; }

static void end_with_attributes(Writer *writer, Kind kind, int index) {
  const Table *table = &writer->document->tables[kind];
  int count = 0;
  if (kind == KIND_EDGE && table->names[index])
    add_attribute(&writer->text, &count, "key", table->names[index]);
  for (int c = 0; c < table->column_count; c++) {
    const Column *column = table->columns[c];
    if (differ(column->values[index], column->fallback))
      add_attribute(&writer->text, &count, column->name, column->values[index]);
  }
  text_add(&writer->text, count ? "];\n" : ";\n");
}

/* A `graph`, `node` or `edge` statement, of the values that a reader would not assume. */
static void write_defaults(Writer *writer, Kind kind, int subgraph) {
  static const char *const keywords[KIND_COUNT] = {"graph", "node", "edge"};
  const Table *table = &writer->document->tables[kind];
  int count = 0, parent = writer->document->subgraphs[subgraph].parent;
  for (int c = 0; c < table->column_count; c++) {
    const Column *column = table->columns[c];
    const char *value = kind == KIND_GRAPH ? column->values[subgraph] : column->fallback;
    const char *assumed = parent >= 0 ? column->values[parent] : "";
    if (kind == KIND_NODE && strcmp(column->name, "label") == 0) assumed = "\\N";
    if (!differ(value, assumed) && !(column->set_to_nothing && subgraph == 0)) continue;
    if (count == 0) {
      start_line(writer);
      text_add(&writer->text, keywords[kind]);
    }
    add_attribute(&writer->text, &count, column->name, value);
  }
  if (count) text_add(&writer->text, "];\n");
}

static const char *subgraph_name(const Writer *writer, int subgraph) {
  return writer->document->tables[KIND_GRAPH].names[subgraph];
}

static void open_block(Writer *writer, const char *keyword, int subgraph) {
  start_line(writer);
  text_add(&writer->text, keyword);
  if (subgraph_name(writer, subgraph)) {
    text_add_char(&writer->text, ' ');
    add_dot_name(&writer->text, subgraph_name(writer, subgraph));
  }
  text_add(&writer->text, " {\n");
  int_list_push(&writer->open, subgraph);
}

static void close_block(Writer *writer) {
  writer->open.count--;
  start_line(writer);
  text_add(&writer->text, "}\n");
}

/* Makes `subgraph`, which was opened before, the innermost open one. Stops short at an anonymous
 * subgraph that has closed, which only a repeated edge of a strict graph can ask for. */
static void go_to(Writer *writer, int subgraph) {
  IntList *path = &writer->path;
  path->count = 0;
  for (int s = subgraph; s >= 0; s = writer->document->subgraphs[s].parent) int_list_push(path, s);
  int shared = 0;
  while (shared < writer->open.count && shared < path->count &&
         writer->open.items[shared] == path->items[path->count - 1 - shared])
    shared++;
  while (writer->open.count > shared) close_block(writer);
  for (int i = path->count - 1 - shared; i >= 0 && subgraph_name(writer, path->items[i]); i--)
    open_block(writer, "subgraph", path->items[i]);
}

static void write_subgraphs_up_to(Writer *writer, int last) {
  for (; writer->unwritten <= last; writer->unwritten++) {
    const Subgraph *subgraph = &writer->document->subgraphs[writer->unwritten];
    go_to(writer, subgraph->parent);
    open_block(writer, "subgraph", writer->unwritten);
    write_defaults(writer, KIND_GRAPH, writer->unwritten);
    for (int i = 0; i < subgraph->nodes.count; i++) {
      start_line(writer);
      add_dot_name(&writer->text, node_name(writer->document, subgraph->nodes.items[i]));
      text_add(&writer->text, ";\n");
    }
  }
}

static bool is_inside(const Document *document, int inner, int outer) {
  while (inner > outer) inner = document->subgraphs[inner].parent;
  return inner == outer;
}

static void go_to_edge_home(Writer *writer, int home) {
  if (writer->open.items[writer->open.count - 1] == home) return;
  write_subgraphs_up_to(writer, home);
  for (int i = 1; i < writer->open.count; i++) {
    int open = writer->open.items[i];
    if (!subgraph_name(writer, open) && !is_inside(writer->document, home, open))
      write_subgraphs_up_to(writer, writer->last_inner[open]);
  }
  go_to(writer, home);
}

void document_write(const Document *document, FILE *out) {
  int subgraph_count = document_count(document, KIND_GRAPH);
  Writer writer = {.document = document,
                   .out = out,
                   .latin1 = declares_latin1(document),
                   .unwritten = 1,
                   .last_inner = ints_counting(subgraph_count)};
  for (int s = subgraph_count - 1; s > 0; s--) {
    int *last = &writer.last_inner[document->subgraphs[s].parent];
    *last = max_int(*last, writer.last_inner[s]);
  }
  if (document->strict) text_add(&writer.text, "strict ");
  open_block(&writer, document->directed ? "digraph" : "graph", 0);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) write_defaults(&writer, kind, 0);
  for (int v = 0; v < document_count(document, KIND_NODE); v++) {
    start_line(&writer);
    add_dot_name(&writer.text, node_name(document, v));
    end_with_attributes(&writer, KIND_NODE, v);
  }
  for (int e = 0; e < document_count(document, KIND_EDGE); e++) {
    go_to_edge_home(&writer, document->edge_home[e]);
    start_line(&writer);
    add_dot_name(&writer.text, node_name(document, document->graph.tail[e]));
    text_add(&writer.text, document->directed ? " -> " : " -- ");
    add_dot_name(&writer.text, node_name(document, document->graph.head[e]));
    end_with_attributes(&writer, KIND_EDGE, e);
  }
  write_subgraphs_up_to(&writer, subgraph_count - 1);
  while (writer.open.count > 0) close_block(&writer);
  flush(&writer);
  text_free(&writer.text);
  text_free(&writer.recoded);
  free(writer.open.items);
  free(writer.path.items);
  free(writer.last_inner);
}
