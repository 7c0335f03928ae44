#include "dot/reading/reader.h"

#include "dot/reading/parser.h"
#include "dot/values.h"

#include <string.h>

struct Reader {
  GraphSplitter splitter;
  bool warned_of_encoding, takes_defaults;
  Text buffer;
};

static const int CGRAPH_KINDS[KIND_COUNT] = {AGRAPH, AGNODE, AGEDGE};

/* Without this default, a label on one node would blank the nodes before it. dot declares it too.
 */
static void prepare_cgraph(void) {
  static bool prepared;
  if (!prepared) agattr(NULL, AGNODE, "label", "\\N");
  prepared = true;
}

typedef struct {
  Kind kind;
  char *name, *value;
} ForcedDefault;

static ForcedDefault *defaults;
static int default_count, default_capacity;
static Arena default_texts;

void reader_set_default(Kind kind, const char *name, const char *value) {
  RESERVE(ForcedDefault, defaults, default_capacity, default_count + 1);
  defaults[default_count++] =
      (ForcedDefault){kind, arena_text(&default_texts, name), arena_text(&default_texts, value)};
}

void reader_clear_defaults(void) {
  default_count = 0;
  arena_free(&default_texts);
}

void reader_take_defaults(Reader *reader) {
  reader->takes_defaults = true;
  for (int i = 0; i < default_count; i++)
    if (defaults[i].kind == KIND_GRAPH && strcmp(defaults[i].name, "charset") == 0)
      reader->splitter.decoder->clues.forced = defaults[i].value;
}

/* libcgraph gives them to every new graph, but those that we measure and render must go without. */
static void force_defaults(bool forced) {
  for (int i = 0; i < default_count; i++) {
    const ForcedDefault *given = &defaults[i];
    char *usual = given->kind == KIND_NODE && strcmp(given->name, "label") == 0 ? "\\N" : "";
    agattr(NULL, CGRAPH_KINDS[given->kind], given->name, forced ? given->value : usual)->fixed =
        forced;
  }
}

Reader *reader_new(int descriptor) {
  prepare_cgraph();
  Reader *reader = NEW(Reader, 1);
  reader->splitter = (GraphSplitter){.decoder = decoder_new(descriptor), .line = 1};
  reader->splitter.decoder->clues.text_before = &reader->splitter.graph;
  return reader;
}

void reader_free(Reader *reader) {
  decoder_free(reader->splitter.decoder);
  text_free(&reader->splitter.graph);
  line_marks_free(&reader->splitter.marks);
  text_free(&reader->buffer);
  free(reader);
}

/* NULL for a name that libcgraph made up. */
static const char *given_name(Reader *reader, void *object) {
  const char *name = agnameof(object);
  return !name || *name == '%' ? NULL : unhidden(name, &reader->buffer);
}

/* `objects` holds libcgraph's object for each of the document's. */
static void copy_attributes(Reader *reader, Agraph_t *graph, Document *document, Kind kind,
                            void *const *objects) {
  Text name = {0};
  for (Agsym_t *symbol = NULL; (symbol = agnxtattr(graph, CGRAPH_KINDS[kind], symbol));) {
    Column *column = document_declare(document, kind, unhidden(symbol->name, &name),
                                      unhidden(symbol->defval, &reader->buffer));
    column->set_to_nothing = kind == KIND_GRAPH && strcmp(column->name, "splines") == 0 &&
                             (symbol->print || symbol->fixed) && !*symbol->defval;
    /* libcgraph shares equal strings, so a run of them is copied once. */
    const char *last = NULL, *last_copy = NULL;
    for (int i = 0; i < document_count(document, kind); i++) {
      const char *value = agxget(objects[i], symbol);
      if (value == symbol->defval) continue;
      if (value != last) last_copy = arena_text(&document->arena, unhidden(value, &reader->buffer));
      last = value;
      column->values[i] = last_copy;
    }
  }
  text_free(&name);
}

/* libcgraph numbers objects as it meets them, with gaps at most; its iterators have other orders.
 */
typedef struct {
  void **objects;
  int *index; /* by sequence number */
  int count, capacity;
} Sequence;

static void sequence_add(Sequence *sequence, void *object) {
  RESERVE(void *, sequence->objects, sequence->capacity, sequence->count + 1);
  sequence->objects[sequence->count++] = object;
}

static void sequence_sort(Sequence *sequence) {
  int end = 0, count = 0;
  for (int i = 0; i < sequence->count; i++)
    if ((int)AGSEQ(sequence->objects[i]) >= end) end = (int)AGSEQ(sequence->objects[i]) + 1;
  void **sorted = NEW(void *, end);
  sequence->index = NEW(int, end);
  for (int i = 0; i < sequence->count; i++)
    sorted[AGSEQ(sequence->objects[i])] = sequence->objects[i];
  for (int number = 0; number < end; number++)
    if (sorted[number]) sequence->objects[sequence->index[number] = count++] = sorted[number];
  free(sorted);
}

static int index_of(const Sequence *sequence, void *object) {
  return sequence->index[AGSEQ(object)];
}

static void list_objects(Agraph_t *graph, Sequence *all) {
  sequence_add(&all[KIND_GRAPH], graph);
  for (int i = 0; i < all[KIND_GRAPH].count; i++)
    for (Agraph_t *inner = agfstsubg(all[KIND_GRAPH].objects[i]); inner; inner = agnxtsubg(inner))
      sequence_add(&all[KIND_GRAPH], inner);
  for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
    sequence_add(&all[KIND_NODE], node);
    for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge))
      sequence_add(&all[KIND_EDGE], edge);
  }
  for (int kind = 0; kind < KIND_COUNT; kind++) sequence_sort(&all[kind]);
}

static void copy_subgraph(Reader *reader, Agraph_t *inner, const Sequence *all,
                          Document *document) {
  int parent = index_of(&all[KIND_GRAPH], agparent(inner));
  int subgraph = document_add_subgraph(document, parent, given_name(reader, inner));
  for (Agnode_t *node = agfstnode(inner); node; node = agnxtnode(inner, node)) {
    int_list_push(&document->subgraphs[subgraph].nodes, index_of(&all[KIND_NODE], node));
    for (Agedge_t *edge = agfstout(inner, node); edge; edge = agnxtout(inner, edge)) {
      int *home = &document->edge_home[index_of(&all[KIND_EDGE], edge)];
      if (*home == parent) *home = subgraph;
    }
  }
}

static Document *copy_graph(Reader *reader, Agraph_t *graph) {
  Sequence all[KIND_COUNT] = {{0}};
  list_objects(graph, all);
  Document *document = document_new();
  document->directed = agisdirected(graph);
  document->strict = agisstrict(graph);
  const char *name = given_name(reader, graph);
  if (name) document->tables[KIND_GRAPH].names[0] = arena_text(&document->arena, name);
  for (int v = 0; v < all[KIND_NODE].count; v++)
    document_add_node(document, unhidden(agnameof(all[KIND_NODE].objects[v]), &reader->buffer));
  for (int e = 0; e < all[KIND_EDGE].count; e++) {
    Agedge_t *edge = all[KIND_EDGE].objects[e];
    const char *key = given_name(reader, edge);
    document_add_edge(document, index_of(&all[KIND_NODE], agtail(edge)),
                      index_of(&all[KIND_NODE], aghead(edge)), key && *key ? key : NULL);
  }
  for (int s = 1; s < all[KIND_GRAPH].count; s++)
    copy_subgraph(reader, all[KIND_GRAPH].objects[s], all, document);
  document_reindex(document);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) {
    copy_attributes(reader, graph, document, kind, all[kind].objects);
    free(all[kind].objects);
    free(all[kind].index);
  }
  return document;
}

static bool is_ascii(const Text *text) {
  for (size_t i = 0; i < text->length; i++)
    if ((unsigned char)text->bytes[i] >= 0x80 && (unsigned char)text->bytes[i] < 0xf8) return false;
  return true;
}

/* Bytes that are not UTF-8 could be in any code page, so the guess is never silent. */
static void settle_encoding(Reader *reader, Document *document) {
  const Decoder *decoder = reader->splitter.decoder;
  const char *charset = graph_text(document, 0, "charset");
  if (is_foreign_charset(charset) && (decoder->has_converted || decoder->wide_name)) {
    document_set_everywhere(document, "charset", "UTF-8");
    return;
  }
  if (!decoder->saw_legacy_bytes || reader->warned_of_encoding || declares_latin1(document) ||
      strstr(charset, "1252") || is_ascii(&reader->splitter.graph))
    return;
  warning("the text is not UTF-8; reading it as Windows-1252");
  reader->warned_of_encoding = true;
}

Document *reader_next(Reader *reader) {
  if (!splitter_next(&reader->splitter)) return NULL;
  if (reader->takes_defaults) force_defaults(true);
  Agraph_t *graph = parse_graph(&reader->splitter);
  if (reader->takes_defaults) force_defaults(false);
  Document *document = copy_graph(reader, graph);
  agclose(graph);
  settle_encoding(reader, document);
  return document;
}
