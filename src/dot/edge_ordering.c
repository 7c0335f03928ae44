#include "dot/edge_ordering.h"

#include "dot/values.h"

#include <string.h>

typedef struct {
  const Document *document;
  bool *out, *in;
  bool any, warned;
} Reading;

/* "out", "in" or NULL. */
static const char *direction_of(Reading *reading, const Column *column, Kind kind, int index) {
  const char *value = value_text(column_value(column, index));
  if (strcmp(value, "out") == 0 || strcmp(value, "in") == 0) return value;
  if (*value && !reading->warned)
    warning("%s: ordering=\"%.60s\" is neither in nor out, and is ignored",
            document_describe(reading->document, kind, index), value);
  reading->warned |= *value != '\0';
  return NULL;
}

static void mark(Reading *reading, int node, const char *direction) {
  if (!direction || reading->out[node] || reading->in[node]) return;
  (*direction == 'o' ? reading->out : reading->in)[node] = reading->any = true;
}

bool read_edge_ordering(const Document *document, bool *out, bool *in) {
  Reading reading = {document, out, in, .any = false};
  const Column *of_graphs = document_column(document, KIND_GRAPH, "ordering");
  const Column *of_nodes = document_column(document, KIND_NODE, "ordering");
  for (int s = 0; of_graphs && s < document_count(document, KIND_GRAPH); s++) {
    const char *direction = direction_of(&reading, of_graphs, KIND_GRAPH, s);
    const IntList *members = &document->subgraphs[s].nodes;
    for (int i = 0; i < (s ? members->count : document->graph.node_count); i++)
      mark(&reading, s ? members->items[i] : i, direction);
  }
  for (int v = 0; of_nodes && v < document->graph.node_count; v++)
    mark(&reading, v, direction_of(&reading, of_nodes, KIND_NODE, v));
  return reading.any;
}
