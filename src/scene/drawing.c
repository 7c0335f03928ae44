#include "scene/drawing.h"

#include <string.h>

Drawing drawing_new(const Scene *scene) {
  return drawing_of_size(scene->node_count, scene->edge_count, scene->clusters.count);
}

Drawing drawing_of_size(int node_count, int edge_count, int cluster_count) {
  Drawing drawing = {.node_count = node_count,
                     .edge_count = edge_count,
                     .frame_count = max_int(cluster_count, 1),
                     .centres = NEW(Point, node_count),
                     .node_labels = NEW(Label, node_count),
                     .crowded_nodes = NEW(bool, node_count),
                     .routes = NEW(Route, edge_count)};
  drawing.frames = NEW(Frame, drawing.frame_count);
  drawing.bands = NEW(ClusterBand, drawing.frame_count);
  for (int c = 0; c < drawing.frame_count; c++) drawing.frames[c].box = EMPTY_BOX;
  return drawing;
}

void drawing_free(Drawing *drawing) {
  for (int e = 0; e < drawing->edge_count; e++) {
    curve_free(&drawing->routes[e].curve);
    curve_free(&drawing->routes[e].continued);
  }
  for (int g = 0; g < drawing->guide_count; g++) {
    curve_free(&drawing->guides[g].curve);
    free(drawing->guides[g].caption);
  }
  for (int c = 0; c < drawing->frame_count; c++) curve_free(&drawing->bands[c].outline);
  free(drawing->bands);
  free(drawing->centres);
  free(drawing->node_labels);
  free(drawing->crowded_nodes);
  free(drawing->routes);
  free(drawing->frames);
  free(drawing->guides);
  free(drawing->copies);
  *drawing = (Drawing){0};
}

void drawing_add_copy(Drawing *drawing, int node, Point centre) {
  RESERVE(NodeCopy, drawing->copies, drawing->copy_capacity, drawing->copy_count + 1);
  drawing->copies[drawing->copy_count++] = (NodeCopy){node, centre};
}

static Guide *add_guide(Drawing *drawing, Guide guide) {
  RESERVE(Guide, drawing->guides, drawing->guide_capacity, drawing->guide_count + 1);
  drawing->guides[drawing->guide_count] = guide;
  return &drawing->guides[drawing->guide_count++];
}

Curve *drawing_add_guide(Drawing *drawing) { return &add_guide(drawing, (Guide){0})->curve; }

void drawing_add_caption(Drawing *drawing, const char *text, Point centre) {
  add_guide(drawing, (Guide){.caption = COPY(char, text, strlen(text) + 1), .centre = centre});
}

Size caption_size(const char *text) {
  return (Size){0.6 * CAPTION_FONT_SIZE * (double)strlen(text), 1.2 * CAPTION_FONT_SIZE};
}

static void move_point(Point *p, Point by) { *p = point_add(*p, by); }

static void move_curve(Curve *curve, Point by) {
  for (int i = 0; i < curve->count; i++) move_point(&curve->points[i], by);
}

void drawing_move(Drawing *drawing, Point by) {
  for (int i = 0; i < drawing->copy_count; i++) move_point(&drawing->copies[i].centre, by);
  for (int v = 0; v < drawing->node_count; v++) {
    move_point(&drawing->centres[v], by);
    move_point(&drawing->node_labels[v].centre, by);
  }
  for (Route *route = drawing->routes; route < drawing->routes + drawing->edge_count; route++) {
    move_curve(&route->curve, by);
    move_curve(&route->continued, by);
    move_point(&route->tips[END_TAIL], by);
    move_point(&route->tips[END_HEAD], by);
    move_point(&route->cut_tip, by);
    for (int kind = 0; kind < LABEL_KINDS; kind++) move_point(&route->labels[kind].centre, by);
  }
  for (Frame *frame = drawing->frames; frame < drawing->frames + drawing->frame_count; frame++) {
    frame->box = box_moved(frame->box, by);
    move_point(&frame->label.centre, by);
  }
  for (int c = 0; c < drawing->frame_count; c++) move_curve(&drawing->bands[c].outline, by);
  for (int g = 0; g < drawing->guide_count; g++) {
    move_curve(&drawing->guides[g].curve, by);
    move_point(&drawing->guides[g].centre, by);
  }
}

void hide_node(Scene *scene, int node, Drawing *drawing) {
  scene->nodes[node].outline = (Outline){0};
  drawing->centres[node] = drawing->centres[0];
}
