#include "dot/fitting.h"

#include "base/numbers.h"
#include "dot/page.h"
#include "dot/values.h"
#include "graph/components.h"

#include <string.h>

static const struct {
  const char *name, *pin;
} FITTING[KIND_COUNT] = {[KIND_GRAPH] = {"sugi_most_width", "sugi_pin_most_width"},
                         [KIND_NODE] = {"sugi_fold", "sugi_pin_fold"},
                         [KIND_EDGE] = {"sugi_stacked", "sugi_pin_stacked"}};
static const char *const FOLD_NAMES[] = {"", "channel", "turn"};

void drop_fitting(Document *document) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++) document_drop(document, kind, FITTING[kind].name);
  document_drop(document, KIND_GRAPH, FITTING[KIND_NODE].name); /* of a panel */
}

void restore_pinned_fitting(Document *document) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++) {
    const Column *pins = document_column(document, kind, FITTING[kind].pin);
    for (int i = 0; pins && i < document_count(document, kind); i++)
      if (*pins->values[i]) document_set(document, kind, i, FITTING[kind].name, pins->values[i]);
  }
}

void drop_fitting_pins(Document *document) {
  for (Kind kind = 0; kind < KIND_COUNT; kind++) document_drop(document, kind, FITTING[kind].pin);
  document_drop(document, KIND_GRAPH, FITTING[KIND_NODE].pin);
  document_drop(document, KIND_GRAPH, "sugi_pin_aspect");
}

void pin_fitting(Document *document, Kind kind, int index, const Document *earlier, int was) {
  const char *value = document_get(earlier, kind, was, FITTING[kind].name);
  if (*value && !*document_get(document, kind, index, FITTING[kind].pin))
    document_set(document, kind, index, FITTING[kind].pin, value);
}

void pin_page(Document *document, const Document *earlier) {
  const char *page = graph_text(earlier, 0, "sugi_aspect");
  if (!*page) return;
  document_set(document, KIND_GRAPH, 0, "sugi_pin_aspect", page);
  if (!*graph_text(document, 0, "sugi_aspect"))
    document_set(document, KIND_GRAPH, 0, "sugi_aspect", page);
}

bool is_pinned_for_page(const Document *document) {
  double own, pinned;
  return parse_aspect(graph_text(document, 0, "sugi_aspect"), &own) &&
         parse_aspect(graph_text(document, 0, "sugi_pin_aspect"), &pinned) && own == pinned;
}

bool *read_stacked_edges(const Document *document) {
  if (!any_has(document, KIND_EDGE, "sugi_stacked")) return NULL;
  const Column *column = document_column(document, KIND_EDGE, "sugi_stacked");
  bool *marks = NEW(bool, document->graph.edge_count);
  for (int e = 0; e < document->graph.edge_count; e++) {
    const char *text = value_text(column->values[e]);
    marks[e] = strcmp(text, "true") == 0;
    if (*text && !marks[e] && strcmp(text, "false") != 0)
      fail("%s: sugi_stacked=\"%.60s\" is neither true nor false",
           document_describe(document, KIND_EDGE, e), text);
  }
  return marks;
}

void write_stacked_edges(Document *document, const int *trunk) {
  document_drop(document, KIND_EDGE, "sugi_stacked");
  for (int e = 0; e < document->graph.edge_count; e++)
    if (trunk[e]) document_set(document, KIND_EDGE, e, "sugi_stacked", "true");
}

Fold *read_folds(const Document *document, const LevelGraph *graph) {
  if (!any_has(document, KIND_NODE, "sugi_fold")) return NULL;
  Fold *folds = NEW(Fold, graph->level_count);
  for (int v = 0; v < graph->node_count; v++) {
    const char *text = attribute_text(document, KIND_NODE, v, "sugi_fold");
    int fold = 0;
    while (fold < COUNT_OF(FOLD_NAMES) && strcmp(text, FOLD_NAMES[fold]) != 0) fold++;
    if (fold == COUNT_OF(FOLD_NAMES))
      fail("%s: sugi_fold=\"%.60s\" is neither channel nor turn",
           document_describe(document, KIND_NODE, v), text);
    if (fold && graph->level[v] > 0) folds[graph->level[v]] = (Fold)fold;
  }
  return folds;
}

/* One node of each component, which may be drawn alone. More could drift apart in an edit. */
void write_folds(Document *document, const LevelGraph *graph, const Fold *folds) {
  int *component = NEW(int, graph->node_count);
  int *marked_level = NEW(int, connected_components(&document->graph, component));
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i], level = graph->level[v];
    if (is_via(graph, v) || !folds[level] || marked_level[component[v]] == level) continue;
    marked_level[component[v]] = level;
    document_set(document, KIND_NODE, v, "sugi_fold", FOLD_NAMES[folds[level]]);
  }
  free(component);
  free(marked_level);
}
