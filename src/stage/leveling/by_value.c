#include "stage/leveling/leveling.h"

#include "base/message.h"
#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/level_ranges.h"
#include "dot/values.h"
#include "level/radial/centrality.h"
#include "level/radial/value_levels.h"

enum { CENTRALITY_DIGITS = 2, ATTRIBUTE_DIGITS = 6 };

static double *attribute_values(const Document *document, const char *name) {
  const Column *column = document_column(document, KIND_NODE, name);
  double *value = NEW(double, document->graph.node_count);
  for (int v = 0; v < document->graph.node_count; v++) {
    const char *text = value_text(column_value(column, v));
    if (!column) fail("--method=attr:%s: no node has this attribute", name);
    if (!*text)
      fail("%s has no %s; -N %s=0 gives such nodes a value",
           document_describe(document, KIND_NODE, v), name, name);
    if (!parse_number(text, &value[v]))
      fail("%s: %s=\"%.60s\" is not a number", document_describe(document, KIND_NODE, v), name,
           text);
  }
  return value;
}

static double *node_values(const Document *document, const LevelRequest *request) {
  const Digraph *graph = &document->graph;
  switch (request->method) {
  case LEVEL_DEGREE:
    return degree_centrality(graph);
  case LEVEL_CLOSENESS:
    return closeness_centrality(graph, request->search);
  case LEVEL_BETWEENNESS:
    return betweenness_centrality(graph, request->search);
  case LEVEL_PAGERANK:
    return pagerank_centrality(graph, document->directed);
  default:
    return attribute_values(document, request->attribute);
  }
}

void level_by_value(Document *document, const LevelRequest *request) {
  double *value = node_values(document, request);
  int *level = NEW(int, document->graph.node_count);
  int count = levels_from_values(value, document->graph.node_count, request->level_count, level);
  if (count > 0 && count < request->level_count)
    warning("--levels=%d: the nodes have only %d distinct value%s, and get a level for each",
            request->level_count, count, count == 1 ? "" : "s");
  annotations_write_levels(document, request->style, count, level);
  write_level_ranges(document, count, level, value,
                     request->method == LEVEL_ATTRIBUTE ? ATTRIBUTE_DIGITS : CENTRALITY_DIGITS);
  free(level);
  free(value);
}
