#include "dot/engine/replica.h"

#include "dot/engine/written_order.h"
#include "dot/values.h"
#include "dot/writing/quoting.h"

#include <string.h>

typedef struct {
  const Document *document;
  Replica replica;
  bool latin1;
  Text utf8, recoded;
} Replicator;

/* As libcgraph is to have it. Valid until the next call. */
static char *recoded(Replicator *replicator, const char *text) {
  if (!text) return NULL;
  bool is_html = *text == HTML_MARK;
  text += is_html;
  if (replicator->latin1) {
    text_clear(&replicator->utf8);
    text_clear(&replicator->recoded);
    text_add(&replicator->utf8, text);
    add_as_latin1(&replicator->recoded, &replicator->utf8);
    text = text_string(&replicator->recoded);
  }
  return is_html ? agstrdup_html(replicator->replica.graph, (char *)text) : (char *)text;
}

static bool differs(const char *a, const char *b) { return a != b && strcmp(a, b) != 0; }

/* An attribute that is empty throughout stays undeclared, as Graphviz can tell the difference. */
static bool is_in_use(const Document *document, Kind kind, const Column *column) {
  if (column->set_to_nothing || (kind == KIND_NODE && strcmp(column->name, "label") == 0))
    return true;
  for (int i = 0; i < document_count(document, kind); i++)
    if (*column->values[i]) return true;
  return kind != KIND_GRAPH && *column->fallback;
}

static Agsym_t *declare(Replicator *replicator, Kind kind, const Column *column) {
  static const int kinds[KIND_COUNT] = {AGRAPH, AGNODE, AGEDGE};
  Agraph_t *graph = replicator->replica.graph;
  char *name = agstrdup(graph, recoded(replicator, column->name));
  const char *usual = kind == KIND_GRAPH ? column->values[0] : column->fallback;
  Agsym_t *symbol = agattr(graph, kinds[kind], name, recoded(replicator, usual));
  symbol->print = column->set_to_nothing || (kind == KIND_NODE && !strcmp(name, "label"));
  return symbol;
}

/* `symbols` has one for each column of the kind; NULL for those that are left out. */
static void add_subgraphs(Replicator *replicator, Agsym_t *const *symbols) {
  const Document *document = replicator->document;
  const Table *table = &document->tables[KIND_GRAPH];
  Agraph_t **subgraphs = replicator->replica.subgraphs;
  for (int s = 1; s < table->count; s++) {
    const Subgraph *subgraph = &document->subgraphs[s];
    subgraphs[s] = agsubg(subgraphs[subgraph->parent], recoded(replicator, table->names[s]), true);
    for (int c = 0; c < table->column_count; c++) {
      const char *const *values = table->columns[c]->values;
      if (symbols[c] && differs(values[s], values[subgraph->parent]))
        agattr(subgraphs[s], AGRAPH, symbols[c]->name, recoded(replicator, values[s]));
    }
    for (int i = 0; i < subgraph->nodes.count; i++)
      agsubnode(subgraphs[s], replicator->replica.nodes[subgraph->nodes.items[i]], true);
  }
}

static void set_values(Replicator *replicator, Kind kind, int index, void *object,
                       Agsym_t *const *symbols) {
  const Table *table = &replicator->document->tables[kind];
  for (int c = 0; c < table->column_count; c++) {
    const Column *column = table->columns[c];
    if (symbols[c] && differs(column->values[index], column->fallback))
      agxset(object, symbols[c], recoded(replicator, column->values[index]));
  }
}

static void add_nodes(Replicator *replicator, Agsym_t *const *symbols) {
  Replica *replica = &replicator->replica;
  for (int v = 0; v < document_count(replicator->document, KIND_NODE); v++) {
    replica->nodes[v] =
        agnode(replica->graph, recoded(replicator, node_name(replicator->document, v)), true);
    set_values(replicator, KIND_NODE, v, replica->nodes[v], symbols);
  }
}

static void add_edges(Replicator *replicator, Agsym_t *const *symbols) {
  const Document *document = replicator->document;
  Replica *replica = &replicator->replica;
  for (int e = 0; e < document_count(document, KIND_EDGE); e++) {
    replica->edges[e] =
        agedge(replica->subgraphs[document->edge_home[e]], replica->nodes[document->graph.tail[e]],
               replica->nodes[document->graph.head[e]],
               recoded(replicator, document->tables[KIND_EDGE].names[e]), true);
    if (replica->edges[e]) set_values(replicator, KIND_EDGE, e, replica->edges[e], symbols);
  }
}

static Agdesc_t kind_of_graph(const Document *document) {
  if (document->strict) return document->directed ? Agstrictdirected : Agstrictundirected;
  return document->directed ? Agdirected : Agundirected;
}

Replica replica_new(const Document *document, ColumnFilter *is_wanted, const void *context) {
  Replicator replicator = {document,
                           {NULL, NEW(Agraph_t *, document_count(document, KIND_GRAPH)),
                            NEW(Agnode_t *, document_count(document, KIND_NODE)),
                            NEW(Agedge_t *, document_count(document, KIND_EDGE))},
                           .latin1 = declares_latin1(document)};
  replicator.replica.subgraphs[0] = replicator.replica.graph = open_in_written_order(
      recoded(&replicator, document->tables[KIND_GRAPH].names[0]), kind_of_graph(document));
  Agsym_t **symbols[KIND_COUNT];
  for (Kind kind = 0; kind < KIND_COUNT; kind++) {
    const Table *table = &document->tables[kind];
    symbols[kind] = NEW(Agsym_t *, table->column_count);
    for (int c = 0; c < table->column_count; c++)
      if (is_wanted(kind, table->columns[c], context) &&
          is_in_use(document, kind, table->columns[c]))
        symbols[kind][c] = declare(&replicator, kind, table->columns[c]);
  }
  add_nodes(&replicator, symbols[KIND_NODE]);
  add_subgraphs(&replicator, symbols[KIND_GRAPH]);
  add_edges(&replicator, symbols[KIND_EDGE]);
  for (Kind kind = 0; kind < KIND_COUNT; kind++) free(symbols[kind]);
  text_free(&replicator.utf8);
  text_free(&replicator.recoded);
  return replicator.replica;
}

void replica_free(Replica *replica) {
  free(replica->subgraphs);
  free(replica->nodes);
  free(replica->edges);
}
