/* layered_draw_guides: a faint line along each level, with its caption at the start. */
#include "draw/layered/layered.h"

#define GUIDE_OVERHANG 10.0

static void add_line(Flow flow, double y, double from, double to, Drawing *drawing) {
  Curve *line = drawing_add_guide(drawing);
  curve_start(line, to_page(flow, (Point){from, y}));
  curve_line_to(line, to_page(flow, (Point){to, y}));
}

/* Most nodes have no fill, so the line stops at each, or it would strike their text through. */
static void draw_guide(const Layered *layered, int row, double from, double to, Drawing *drawing) {
  Flow flow = layered->scene->flow;
  for (int i = 0; i < level_width(layered->graph, row); i++) {
    int v = level_row(layered->graph, row)[i];
    if (!is_user_node(layered, v) || layered->scene->nodes[v].invisible) continue;
    double half = node_size(layered, v).width / 2;
    add_line(flow, layered->bands[row].y, from, layered->x[v] - half, drawing);
    from = layered->x[v] + half;
  }
  add_line(flow, layered->bands[row].y, from, to, drawing);
}

void layered_draw_guides(const Layered *layered, char *const *captions, Drawing *drawing) {
  Flow flow = layered->scene->flow;
  if (layered->graph->vertex_count == 0) return;
  double left = INFINITY, right = -INFINITY;
  for (int v = 0; v < layered->graph->vertex_count; v++) {
    left = min_double(left, layered->x[v] - layered->left[v] - GUIDE_OVERHANG);
    right = max_double(right, layered->x[v] + layered->right[v] + GUIDE_OVERHANG);
  }
  for (int level = 0; level < layered->rows->level_count; level++) {
    double y = layered->bands[layered->rows->row_of_level[level]].y;
    draw_guide(layered, layered->rows->row_of_level[level], left, right, drawing);
    if (!captions || !captions[level] || !*captions[level]) continue;
    double width = size_from_page(flow, caption_size(captions[level])).width;
    drawing_add_caption(drawing, captions[level],
                        to_page(flow, (Point){left - width / 2 - LABEL_OFFSET, y}));
  }
}
