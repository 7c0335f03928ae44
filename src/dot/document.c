#include "dot/document.h"

#include "base/limits.h"
#include "base/message.h"
#include "base/numbers.h"
#include "base/text.h"

#include <stdio.h>
#include <string.h>

Document *document_new(void) {
  Document *document = NEW(Document, 1);
  document->measured = NEW(Scene, 1);
  document_add_subgraph(document, -1, NULL);
  return document;
}

/* `name` is that of the attribute which changes, or "" if the graph does. */
static void forget_sizes(Document *document, const char *name) {
  if (document->measured->nodes && strncmp(name, "sugi_", 5) != 0) scene_free(document->measured);
}

static void column_free(Column *column) {
  free(column->values);
  arena_free(&column->bulk);
  free(column);
}

static Table table_copy(const Table *original) {
  Table table = *original;
  table.capacity = table.count;
  table.column_capacity = table.column_count;
  table.names = COPY(const char *, table.names, table.count);
  table.columns = COPY(Column *, table.columns, table.column_count);
  for (int c = 0; c < table.column_count; c++) {
    table.columns[c] = COPY(Column, table.columns[c], 1);
    table.columns[c]->values = COPY(const char *, table.columns[c]->values, table.count);
    table.columns[c]->bulk = (Arena){0};
  }
  return table;
}

Document *document_copy(const Document *original) {
  const Digraph *graph = &original->graph;
  int subgraphs = document_count(original, KIND_GRAPH);
  Document *copy = COPY(Document, original, 1);
  copy->graph = digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head);
  for (Kind kind = 0; kind < KIND_COUNT; kind++)
    copy->tables[kind] = table_copy(&original->tables[kind]);
  copy->subgraphs = COPY(Subgraph, original->subgraphs, subgraphs);
  for (int s = 0; s < subgraphs; s++) {
    IntList *nodes = &copy->subgraphs[s].nodes;
    nodes->items = COPY(int, nodes->items, nodes->capacity = nodes->count);
  }
  copy->edge_home = COPY(int, original->edge_home, graph->edge_count);
  copy->measured = NEW(Scene, 1);
  copy->arena = (Arena){0};
  return copy;
}

void document_free(Document *document) {
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
    free(document->subgraphs[s].nodes.items);
  for (Table *table = document->tables; table < document->tables + KIND_COUNT; table++) {
    for (int c = 0; c < table->column_count; c++) column_free(table->columns[c]);
    free(table->columns);
    free(table->names);
  }
  digraph_free(&document->graph);
  free(document->subgraphs);
  free(document->edge_home);
  scene_free(document->measured);
  free(document->measured);
  arena_free(&document->arena);
  free(document);
}

void document_clear(Document *document) {
  Document *other = document_new(), fresh = *other;
  *other = *document;
  *document = fresh;
  document_free(other);
}

int document_find_node(const Document *document, const char *name) {
  for (int v = 0; v < document_count(document, KIND_NODE); v++)
    if (strcmp(node_name(document, v), name) == 0) return v;
  return -1;
}

const char *document_describe(const Document *document, Kind kind, int index) {
  static char texts[4][300];
  static int turn;
  char *text = texts[turn = (turn + 1) % 4];
  const char *name = document->tables[kind].names[index];
  if (kind == KIND_EDGE)
    snprintf(text, sizeof texts[0], "edge \"%.120s\" %s \"%.120s\"",
             node_name(document, document->graph.tail[index]), document->directed ? "->" : "--",
             node_name(document, document->graph.head[index]));
  else if (name)
    snprintf(text, sizeof texts[0], "%s \"%.120s\"",
             kind == KIND_NODE ? "node"
             : index           ? "subgraph"
                               : "graph",
             name);
  else
    return index ? "a subgraph" : "the graph";
  return text;
}

static int column_index(const Table *table, const char *name) {
  for (int c = 0; c < table->column_count; c++)
    if (table->columns[c]->name[0] == name[0] && strcmp(table->columns[c]->name, name) == 0)
      return c;
  return -1;
}

const Column *document_column(const Document *document, Kind kind, const char *name) {
  int c = column_index(&document->tables[kind], name);
  return c < 0 ? NULL : document->tables[kind].columns[c];
}

const char *document_get(const Document *document, Kind kind, int index, const char *name) {
  return column_value(document_column(document, kind, name), index);
}

Column *document_declare(Document *document, Kind kind, const char *name, const char *fallback) {
  Table *table = &document->tables[kind];
  forget_sizes(document, name);
  int c = column_index(table, name);
  if (c >= 0) return table->columns[c];
  Column *column = NEW(Column, 1);
  *column = (Column){arena_text(&document->arena, name), arena_text(&document->arena, fallback),
                     .values = NEW(const char *, table->capacity)};
  for (int i = 0; i < table->count; i++) column->values[i] = column->fallback;
  RESERVE(Column *, table->columns, table->column_capacity, table->column_count + 1);
  return table->columns[table->column_count++] = column;
}

void document_set(Document *document, Kind kind, int index, const char *name, const char *value) {
  document_declare(document, kind, name, "")->values[index] = arena_text(&document->arena, value);
}

void document_set_bulky(Document *document, Kind kind, int index, const char *name,
                        const char *value) {
  Column *column = document_declare(document, kind, name, "");
  column->values[index] = arena_text(&column->bulk, value);
}

void document_set_integer(Document *document, Kind kind, int index, const char *name, int value) {
  Text text = {0};
  text_add_integer(&text, value);
  document_set(document, kind, index, name, text.bytes);
  text_free(&text);
}

void document_set_everywhere(Document *document, const char *name, const char *value) {
  document_drop(document, KIND_GRAPH, name);
  document_declare(document, KIND_GRAPH, name, value);
}

void document_drop(Document *document, Kind kind, const char *name) {
  Table *table = &document->tables[kind];
  int c = column_index(table, name);
  if (c < 0) return;
  forget_sizes(document, name);
  column_free(table->columns[c]);
  for (table->column_count--; c < table->column_count; c++)
    table->columns[c] = table->columns[c + 1];
}

static void grow(Document *document, Kind kind) {
  Table *table = &document->tables[kind];
  RESERVE(const char *, table->names, table->capacity, table->count + 1);
  for (int c = 0; c < table->column_count; c++)
    table->columns[c]->values = RESIZE(const char *, table->columns[c]->values, table->capacity);
  if (kind == KIND_GRAPH)
    document->subgraphs = RESIZE(Subgraph, document->subgraphs, table->capacity);
  if (kind != KIND_EDGE) return;
  document->graph.tail = RESIZE(int, document->graph.tail, table->capacity);
  document->graph.head = RESIZE(int, document->graph.head, table->capacity);
  document->edge_home = RESIZE(int, document->edge_home, table->capacity);
}

static int add_object(Document *document, Kind kind, const char *name) {
  Table *table = &document->tables[kind];
  forget_sizes(document, "");
  if (table->count == table->capacity) grow(document, kind);
  table->names[table->count] = name ? arena_text(&document->arena, name) : NULL;
  for (int c = 0; c < table->column_count; c++)
    table->columns[c]->values[table->count] = table->columns[c]->fallback;
  return table->count++;
}

int document_add_node(Document *document, const char *name) {
  if (document_count(document, KIND_NODE) == MAX_NODES) fail("more than %d nodes", MAX_NODES);
  return add_object(document, KIND_NODE, name);
}

int document_add_edge(Document *document, int tail, int head, const char *key) {
  if (document_count(document, KIND_EDGE) == MAX_EDGES) fail("more than %d edges", MAX_EDGES);
  int edge = add_object(document, KIND_EDGE, key);
  document->graph.tail[edge] = tail;
  document->graph.head[edge] = head;
  document->edge_home[edge] = 0;
  return edge;
}

int document_add_subgraph(Document *document, int parent, const char *name) {
  int subgraph = add_object(document, KIND_GRAPH, name);
  document->subgraphs[subgraph] = (Subgraph){.parent = parent};
  const Table *table = &document->tables[KIND_GRAPH];
  for (int c = 0; c < table->column_count && parent >= 0; c++)
    table->columns[c]->values[subgraph] = table->columns[c]->values[parent];
  return subgraph;
}

void document_reindex(Document *document) {
  Digraph *graph = &document->graph;
  forget_sizes(document, "");
  graph->node_count = document_count(document, KIND_NODE);
  graph->edge_count = document_count(document, KIND_EDGE);
  groups_free(&graph->out);
  groups_free(&graph->in);
  graph->out = groups_by_key(graph->edge_count, graph->tail, graph->node_count);
  graph->in = groups_by_key(graph->edge_count, graph->head, graph->node_count);
}

static void move_object(Table *table, int from, int to) {
  table->names[to] = table->names[from];
  for (int c = 0; c < table->column_count; c++)
    table->columns[c]->values[to] = table->columns[c]->values[from];
}

void document_remove_nodes(Document *document, const bool *removed) {
  Digraph *graph = &document->graph;
  int *renumbered = NEW(int, graph->node_count), nodes = 0, edges = 0;
  for (int v = 0; v < graph->node_count; v++)
    if (!removed[v]) move_object(&document->tables[KIND_NODE], v, renumbered[v] = nodes++);
  for (int e = 0; e < graph->edge_count; e++) {
    if (removed[graph->tail[e]] || removed[graph->head[e]]) continue;
    move_object(&document->tables[KIND_EDGE], e, edges);
    graph->tail[edges] = renumbered[graph->tail[e]];
    graph->head[edges] = renumbered[graph->head[e]];
    document->edge_home[edges++] = document->edge_home[e];
  }
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++) {
    IntList *members = &document->subgraphs[s].nodes;
    int kept = 0;
    for (int i = 0; i < members->count; i++)
      if (!removed[members->items[i]]) members->items[kept++] = renumbered[members->items[i]];
    members->count = kept;
  }
  document->tables[KIND_NODE].count = nodes;
  document->tables[KIND_EDGE].count = edges;
  document_reindex(document);
  free(renumbered);
}
