#include "dot/pins.h"

#include "base/limits.h"
#include "base/numbers.h"
#include "dot/annotation_values.h"
#include "dot/fitting.h"
#include "dot/values.h"

#include <math.h>

bool has_pins(const Document *document) {
  return any_has(document, KIND_NODE, "sugi_pin_level") ||
         any_has(document, KIND_NODE, "sugi_pin_order");
}

int *read_pinned_levels(const Document *document) {
  if (!any_has(document, KIND_NODE, "sugi_pin_level")) return NULL;
  int *level = ints_filled(document->graph.node_count, -1);
  for (int v = 0; v < document->graph.node_count; v++)
    if (*attribute_text(document, KIND_NODE, v, "sugi_pin_level"))
      level[v] = whole_number(document, KIND_NODE, v, "sugi_pin_level", 0, MAX_LEVELS - 1);
  return level;
}

int read_pinned_level_count(const Document *document) {
  if (!*graph_text(document, 0, "sugi_pin_levels")) return 0;
  return whole_number(document, KIND_GRAPH, 0, "sugi_pin_levels", 1, MAX_LEVELS);
}

int *read_pinned_shortcuts(const Document *document) {
  int *shortcut = ints_filled(document->graph.edge_count, -1);
  for (int e = 0; e < document->graph.edge_count; e++)
    if (*attribute_text(document, KIND_EDGE, e, "sugi_pin_shortcut"))
      shortcut[e] = whole_number(document, KIND_EDGE, e, "sugi_pin_shortcut", 0, 1);
  return shortcut;
}

double *read_pinned_order(const Document *document, const LevelGraph *graph) {
  if (!any_has(document, KIND_NODE, "sugi_pin_order")) return NULL;
  double *key = read_node_numbers(document, "sugi_pin_order", graph->vertex_count);
  for (int e = 0; e < graph->edge_count; e++) {
    double *vias = key + graph->via_start[e];
    int count = via_count(graph, e);
    if (scan_numbers(document, e, "sugi_pin_via", count, vias) == count) continue;
    for (int i = 0; i < count; i++) vias[i] = INFINITY;
  }
  return key;
}

bool read_pinned_offsets(const Document *document, LevelGraph *graph) {
  double *offsets = NEW(double, graph->level_count + 1);
  bool all = true;
  Arc *arc = graph->arcs;
  for (int e = 0; e < graph->edge_count; e++) {
    bool is_arc = arc < graph->arcs + graph->arc_count && arc->edge == e;
    int first = graph->segment_start[e], segments = graph->segment_start[e + 1] - first;
    int count = segments + is_arc;
    bool pinned = scan_numbers(document, e, "sugi_pin_offset", count, offsets) == count;
    for (int i = 0; pinned && i < segments; i++)
      graph->segments[first + i].offset =
          whole_within(document, e, "sugi_pin_offset", offsets[i], MAX_OFFSET) *
          (runs_backward(graph, e) ? -1 : 1);
    if (pinned && is_arc) arc->offset = (int)clamp(offsets[0], -1, 1);
    arc += is_arc;
    all &= pinned;
  }
  free(offsets);
  return all;
}

bool *read_pinned_nodes(const Document *document) {
  if (!has_pins(document)) return NULL;
  bool *pinned = NEW(bool, document->graph.node_count);
  for (int v = 0; v < document->graph.node_count; v++)
    pinned[v] = *attribute_text(document, KIND_NODE, v, "sugi_pin_level") ||
                *attribute_text(document, KIND_NODE, v, "sugi_pin_order");
  return pinned;
}

void drop_spent_pins(Document *document) {
  if (!*graph_text(document, 0, "sugi_like")) return;
  document_drop(document, KIND_GRAPH, "sugi_like");
  document_drop(document, KIND_GRAPH, "sugi_pin_levels");
  document_drop(document, KIND_GRAPH, "sugi_pin_level");
  document_drop(document, KIND_GRAPH, "sugi_pin_order");
  document_drop(document, KIND_NODE, "sugi_pin_level");
  document_drop(document, KIND_NODE, "sugi_pin_order");
  document_drop(document, KIND_EDGE, "sugi_pin_via");
  document_drop(document, KIND_EDGE, "sugi_pin_shortcut");
  document_drop(document, KIND_GRAPH, "sugi_pin_sketch");
  document_drop(document, KIND_NODE, "sugi_pin_sketch");
  document_drop(document, KIND_NODE, "sugi_pin_sketch_sum");
  document_drop(document, KIND_EDGE, "sugi_pin_sketch");
  document_drop(document, KIND_EDGE, "sugi_pin_offset");
  drop_fitting_pins(document);
}
