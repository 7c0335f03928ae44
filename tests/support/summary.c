#include "support/summary.h"

#include "dot/reading/reader.h"
#include "dot/values.h"
#include "support/shell.h"
#include "support/suite.h"

#include <fcntl.h>
#include <string.h>
#include <unistd.h>

static void add_values(Text *line, const Document *document, Kind kind, int index,
                       const char *attributes) {
  char *names = formatted("%s", attributes), *rest;
  int count = 0;
  for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest)) {
    const char *value = attribute_text(document, kind, index, name);
    if (*value && strcmp(value, "\\N") != 0)
      text_add_format(line, "%c%s", count++ ? ';' : '[', value);
  }
  if (count) text_add_char(line, ']');
}

static void add_subgraphs(Text *line, const Document *document, const char *attributes) {
  for (int s = 1; s < document_count(document, KIND_GRAPH); s++) {
    const char *name = document->tables[KIND_GRAPH].names[s];
    text_add_format(line, "%s %s", s == 1 ? " |" : "", name ? name : "");
    add_values(line, document, KIND_GRAPH, s, attributes);
    const IntList *nodes = &document->subgraphs[s].nodes;
    text_add_char(line, '{');
    for (int i = 0; i < nodes->count; i++)
      text_add_format(line, "%s%s", i ? " " : "", node_name(document, nodes->items[i]));
    text_add_char(line, '}');
  }
}

const char *summary_of(const char *dot, const char *attributes) {
  const char *path = saved_to_file(dot);
  int descriptor = open(path, O_RDONLY);
  unlink(path);
  Reader *reader = reader_new(descriptor);
  Document *document = reader_next(reader);
  ck_assert_ptr_nonnull(document);
  const Digraph *graph = &document->graph;
  Text line = {0};
  for (int v = 0; v < graph->node_count; v++) {
    text_add_format(&line, "%s%s", v ? " " : "", node_name(document, v));
    add_values(&line, document, KIND_NODE, v, attributes);
  }
  for (int e = 0; e < graph->edge_count; e++) {
    text_add_format(&line, "%s %s>%s", e ? "" : " |", node_name(document, graph->tail[e]),
                    node_name(document, graph->head[e]));
    add_values(&line, document, KIND_EDGE, e, attributes);
  }
  add_subgraphs(&line, document, attributes);
  const char *summary = formatted("%s", text_string(&line));
  text_free(&line);
  document_free(document);
  reader_free(reader);
  close(descriptor);
  return summary;
}
