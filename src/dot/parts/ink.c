#include "dot/parts/ink.h"

#include "dot/measuring/measure.h"
#include "dot/positions.h"
#include "dot/values.h"

#include <string.h>

#define INK_FLATNESS 0.5

static void add_ink_box(Ink *ink, Box box) {
  RESERVE(Box, ink->boxes, ink->box_capacity, ink->box_count + 1);
  ink->boxes[ink->box_count++] = box;
}

static void add_placed(const char *position, Size size, Ink *ink) {
  char *end;
  double x = strtod(position, &end);
  if (*end == ',') add_ink_box(ink, box_around((Point){x, strtod(end + 1, NULL)}, size));
}

/* An arrowhead lies within its length of the line's end. */
static void add_edge_ink(const Document *document, int e, const SceneEdge *edge, Ink *ink) {
  static const char *const positions[LABEL_KINDS] = {"lp", "tail_lp", "head_lp", "xlp"};
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    add_placed(attribute_text(document, KIND_EDGE, e, positions[kind]),
               kind == LABEL_MAIN && has_size(edge->floating_label) ? edge->floating_label
                                                                    : edge->labels[kind],
               ink);
  Polyline line = {0};
  for (int part = 0;; part++) {
    Curve curve = read_spline_part(document, e, part);
    if (curve.count == 0) break;
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      Point at = end == END_TAIL ? curve.points[0] : curve_end(&curve);
      add_ink_box(ink, box_grown((Box){at, at}, edge->ends[end].arrow));
    }
    curve_flatten(&curve, INK_FLATNESS, &line);
    RESERVE(Point, ink->ends, ink->end_capacity, ink->end_count + 2 * line.count);
    for (int i = 1; i < line.count; i++) {
      ink->ends[ink->end_count++] = line.points[i - 1];
      ink->ends[ink->end_count++] = line.points[i];
    }
    curve_free(&curve);
  }
  free(line.points);
}

void read_ink(const Document *document, Ink *ink) {
  const Scene *scene = measured_scene(document);
  int first = strstr(graph_text(document, 0, "_background"), " B ") ||
                      strstr(graph_text(document, 0, "_background"), " b ")
                  ? 0
                  : 1;
  for (int s = first; s < document_count(document, KIND_GRAPH); s++)
    if (*graph_text(document, s, "bb")) add_ink_box(ink, read_drawn_box(document, s));
  for (int v = 0; v < scene->node_count; v++) {
    add_placed(attribute_text(document, KIND_NODE, v, "pos"), scene->nodes[v].outline.size, ink);
    add_placed(attribute_text(document, KIND_NODE, v, "xlp"), scene->nodes[v].external_label, ink);
  }
  for (int e = 0; e < scene->edge_count; e++) add_edge_ink(document, e, &scene->edges[e], ink);
}
