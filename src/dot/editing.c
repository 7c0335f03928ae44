#include "dot/editing.h"

#include "base/numbers.h"
#include "dot/pins.h"

Document *document_new_empty(void) {
  Document *document = document_new();
  document->directed = true;
  document_declare(document, KIND_NODE, "label", "\\N");
  document_reindex(document);
  return document;
}

static void reorder_texts(const char **texts, const int *order, int count, int old_count) {
  const char **old = COPY(const char *, texts, old_count);
  for (int i = 0; i < count; i++) texts[i] = old[order[i]];
  free(old);
}

/* Object i becomes the one that was order[i]. */
static void reorder_table(Table *table, const int *order, int count) {
  if (table->count == 0) return;
  reorder_texts(table->names, order, count, table->count);
  for (int c = 0; c < table->column_count; c++)
    reorder_texts(table->columns[c]->values, order, count, table->count);
  table->count = count;
}

static void remove_edges(Document *document, const bool *removed) {
  Digraph *graph = &document->graph;
  int *order = NEW(int, graph->edge_count), count = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    if (removed[e]) continue;
    graph->tail[count] = graph->tail[e];
    graph->head[count] = graph->head[e];
    document->edge_home[count] = document->edge_home[e];
    order[count++] = e;
  }
  reorder_table(&document->tables[KIND_EDGE], order, count);
  document_reindex(document);
  free(order);
}

/* In preorder. `parent` is NONE for one that goes, with all that it holds. */
static void renumber_subgraphs(Document *document, const int *parent) {
  int total = document_count(document, KIND_GRAPH), count = 0, depth = 0;
  Groups inner = groups_by_key(total, parent, total);
  int *order = NEW(int, total), *stack = NEW(int, total), *number = NEW(int, total);
  Subgraph *old = COPY(Subgraph, document->subgraphs, total);
  for (stack[depth++] = 0; depth > 0; count++) {
    int s = order[count] = stack[--depth];
    number[s] = count;
    document->subgraphs[count] = old[s];
    document->subgraphs[count].parent = s ? number[parent[s]] : NONE;
    for (int k = inner.start[s + 1] - 1; k >= inner.start[s]; k--) stack[depth++] = inner.items[k];
  }
  for (int s = 1; s < total; s++)
    if (!number[s]) free(old[s].nodes.items);
  for (int e = 0; e < document_count(document, KIND_EDGE); e++)
    document->edge_home[e] = number[document->edge_home[e]];
  reorder_table(&document->tables[KIND_GRAPH], order, count);
  groups_free(&inner);
  free(order);
  free(stack);
  free(number);
  free(old);
}

static int *subgraph_parents(const Document *document) {
  int *parent = NEW(int, document_count(document, KIND_GRAPH));
  for (int s = 0; s < document_count(document, KIND_GRAPH); s++)
    parent[s] = document->subgraphs[s].parent;
  return parent;
}

void document_nest_subgraphs(Document *document) {
  int *parent = subgraph_parents(document);
  renumber_subgraphs(document, parent);
  free(parent);
}

void document_prune(Document *document, const bool *removed_nodes, const bool *removed_edges) {
  int *parent = subgraph_parents(document);
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    const IntList *nodes = &document->subgraphs[s].nodes;
    int gone = 0;
    for (int i = 0; i < nodes->count; i++) gone += removed_nodes[nodes->items[i]];
    if (gone > 0 && gone == nodes->count) parent[s] = NONE;
  }
  if (removed_edges) remove_edges(document, removed_edges);
  document_remove_nodes(document, removed_nodes);
  renumber_subgraphs(document, parent);
  drop_spent_pins(document);
  free(parent);
}

int *subgraph_depths(const Document *document) {
  int *depth = NEW(int, document_count(document, KIND_GRAPH));
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++)
    depth[s] = depth[document->subgraphs[s].parent] + 1;
  return depth;
}
