#include "scene/ink.h"

#define INK_FLATNESS 0.5

static void add_ink_box(Ink *ink, Box box) {
  RESERVE(Box, ink->boxes, ink->box_capacity, ink->box_count + 1);
  ink->boxes[ink->box_count++] = box;
}

static void add_label_ink(Label label, Size size, Ink *ink) {
  if (label.placed) add_ink_box(ink, box_around(label.centre, size));
}

/* An arrowhead lies within its length of the line's end. */
static void add_curve_ink(const SceneEdge *edge, const Curve *curve, Ink *ink) {
  if (curve->count == 0) return;
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    Point at = end == END_TAIL ? curve->points[0] : curve_end(curve);
    add_ink_box(ink, box_grown((Box){at, at}, edge->ends[end].arrow));
  }
  Polyline line = {0};
  curve_flatten(curve, INK_FLATNESS, &line);
  RESERVE(Point, ink->ends, ink->end_capacity, ink->end_count + 2 * line.count);
  for (int i = 1; i < line.count; i++) {
    ink->ends[ink->end_count++] = line.points[i - 1];
    ink->ends[ink->end_count++] = line.points[i];
  }
  free(line.points);
}

void add_ink(const Scene *scene, const Drawing *drawing, Ink *ink) {
  bool all_over = drawing->guide_count + drawing->copy_count > 0;
  for (int c = 1; c < drawing->frame_count; c++) {
    all_over |= drawing->bands[c].outline.count > 0;
    if (!box_is_empty(drawing->frames[c].box)) add_ink_box(ink, drawing->frames[c].box);
  }
  if (all_over) add_ink_box(ink, drawing->frames[0].box);
  for (int v = 0; v < scene->node_count; v++) {
    add_ink_box(ink, box_around(drawing->centres[v], scene->nodes[v].outline.size));
    add_label_ink(drawing->node_labels[v], scene->nodes[v].external_label, ink);
  }
  for (int e = 0; e < scene->edge_count; e++) {
    const SceneEdge *edge = &scene->edges[e];
    const Route *route = &drawing->routes[e];
    for (int kind = 0; kind < LABEL_KINDS; kind++) {
      bool floats = kind == LABEL_MAIN && has_size(edge->floating_label);
      add_label_ink(route->labels[kind], floats ? edge->floating_label : edge->labels[kind], ink);
    }
    add_curve_ink(edge, &route->curve, ink);
    add_curve_ink(edge, &route->continued, ink);
  }
}
