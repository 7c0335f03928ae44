#include "dot/parts/assembly.h"

#include "base/numbers.h"
#include "dot/annotations.h"
#include "dot/subgraphs.h"
#include "dot/values.h"
#include "scene/composition.h"

#include <string.h>

/* The intermediate x of different parts do not fit one order. */
static const char *const PRIVATE[] = {"sugi_x", "sugi_via_x", "sugi_level", "sugi_order", NULL};
static const char *const OF_THE_WHOLE[] = {"label", "ratio", "_background", NULL};

static bool is_among(const char *const *names, const char *name) {
  while (*names && strcmp(*names, name) != 0) names++;
  return *names;
}

static void take_column(Document *whole, const DocumentPart *part, Kind kind,
                        const Column *column) {
  if (kind == KIND_GRAPH && *column->fallback && !document_column(whole, kind, column->name))
    document_set_everywhere(whole, column->name, column->fallback);
  Column *target = document_declare(whole, kind, column->name, "");
  int first = kind == KIND_GRAPH && is_among(OF_THE_WHOLE, column->name) ? 1 : 0;
  for (int i = first; i < part->source[kind].count; i++) {
    const char **value = &target->values[part->source[kind].items[i]];
    if (column->values[i] == *value || (!*column->values[i] && !**value)) continue;
    *value = arena_text(&whole->arena, column->values[i]);
  }
}

/* sugi-circ2 makes up an order where there is none. */
static void take_order(Document *whole, const DocumentPart *part, int before) {
  for (int v = 0; v < part->source[KIND_NODE].count; v++) {
    int node = part->source[KIND_NODE].items[v];
    int place = (int)strtol(document_get(part->document, KIND_NODE, v, "sugi_order"), NULL, 10);
    document_set_integer(whole, KIND_NODE, node, "sugi_level", 0);
    document_set_integer(whole, KIND_NODE, node, "sugi_order", before + place);
  }
}

static void take_annotations(Document *whole, DocumentPart *parts, int count) {
  bool had_order = annotations_have_order(whole);
  document_drop(whole, KIND_EDGE, "sugi_side");
  for (int p = 0, nodes_before = 0; p < count; p++) {
    Document *drawn = parts[p].document;
    if (!had_order) take_order(whole, &parts[p], nodes_before);
    nodes_before += drawn->graph.node_count;
    if (*graph_text(drawn, 0, "sugi_sketch"))
      document_set(drawn, KIND_NODE, 0, "sugi_sketch_sum", graph_text(drawn, 0, "sugi_sketch"));
    for (Kind kind = 0; kind < KIND_COUNT; kind++)
      for (int c = 0; c < drawn->tables[kind].column_count; c++)
        if (!is_among(PRIVATE, drawn->tables[kind].columns[c]->name))
          take_column(whole, &parts[p], kind, drawn->tables[kind].columns[c]);
  }
}

Drawing assemble_parts(Document *whole, DocumentPart *parts, Drawing *drawings, const Point *moves,
                       int count) {
  take_annotations(whole, parts, count);
  int *subgraph_of, *cluster_of = NEW(int, document_count(whole, KIND_GRAPH));
  Clusters clusters = read_clusters(whole, &subgraph_of);
  for (int c = 1; c < clusters.count; c++) cluster_of[subgraph_of[c]] = c;
  Drawing all = drawing_of_size(whole->graph.node_count, whole->graph.edge_count, clusters.count);
  for (int p = 0; p < count; p++) {
    const IntList *source = parts[p].source;
    int *frame = clusters_in_whole(&parts[p], cluster_of);
    drawing_insert(&all, &drawings[p],
                   &(DrawingMap){source[KIND_NODE].items, source[KIND_EDGE].items, .frame = frame},
                   moves[p]);
    free(frame);
  }
  clusters_free(&clusters);
  free(subgraph_of);
  free(cluster_of);
  return all;
}
