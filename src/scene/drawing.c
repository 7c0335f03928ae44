#include "scene/drawing.h"

#include <string.h>

Drawing drawing_new(const Scene *scene) {
  Drawing drawing = {.node_count = scene->node_count,
                     .edge_count = scene->edge_count,
                     .frame_count = max_int(scene->clusters.count, 1),
                     .centres = NEW(Point, scene->node_count),
                     .node_labels = NEW(Label, scene->node_count),
                     .crowded_nodes = NEW(bool, scene->node_count),
                     .routes = NEW(Route, scene->edge_count)};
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
  *drawing = (Drawing){0};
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
