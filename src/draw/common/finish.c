/* drawing_finish: the last steps, which all styles share. */
#include "draw/common/clipping.h"
#include "draw/common/hops.h"
#include "draw/common/labels.h"
#include "scene/drawing.h"

/* The padding that Graphviz gives a graph's label. */
#define LABEL_PADDING ((Size){16, 8})

static Box with_label(Box box, Label label, Size size) {
  return label.placed ? box_union(box, box_around(label.centre, size)) : box;
}

/* With its arrowheads, and with all of a thick line. */
static Box bounds_of_route(const SceneEdge *edge, const Route *route) {
  Box box = box_union(curve_bounds(&route->curve), curve_bounds(&route->continued));
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    if (!route->tipped[end]) continue;
    Point base = route_end(route, end);
    box = box_union(box, box_grown((Box){base, base}, edge->ends[end].arrow_width / 2));
  }
  if (route->tipped[END_TAIL] && route->continued.count) box = box_with(box, route->cut_tip);
  return box_grown(box, max_double(edge->pen_width - 1, 0));
}

static Box bounds_of_shapes(const Scene *scene, const Drawing *drawing) {
  Box box = EMPTY_BOX;
  for (int c = 0; c < drawing->frame_count; c++)
    box =
        box_union(box, box_union(drawing->frames[c].box, curve_bounds(&drawing->bands[c].outline)));
  for (int v = 0; v < scene->node_count; v++)
    box = box_union(box, box_around(drawing->centres[v], scene->nodes[v].outline.size));
  for (int e = 0; e < scene->edge_count; e++)
    box = box_union(box, bounds_of_route(&scene->edges[e], &drawing->routes[e]));
  for (int g = 0; g < drawing->guide_count; g++) {
    const Guide *guide = &drawing->guides[g];
    box = box_union(box, guide->caption ? box_around(guide->centre, caption_size(guide->caption))
                                        : curve_bounds(&guide->curve));
  }
  return box_is_empty(box) ? (Box){{0, 0}, {0, 0}} : box;
}

static Box with_all_labels(const Scene *scene, const Drawing *drawing, Box box) {
  for (int v = 0; v < scene->node_count; v++)
    box = with_label(box, drawing->node_labels[v], scene->nodes[v].external_label);
  for (int e = 0; e < scene->edge_count; e++)
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      box = with_label(box, drawing->routes[e].labels[kind], scene->edges[e].labels[kind]);
  return box;
}

static void add_graph_label(const SceneFrame *wish, Frame *frame) {
  if (!has_size(wish->label)) return;
  Size size = {wish->label.width + LABEL_PADDING.width, wish->label.height + LABEL_PADDING.height};
  double spare = max_double(0, box_size(frame->box).width - size.width);
  Point centre = {box_centre(frame->box).x + wish->label_side * spare / 2,
                  wish->label_on_top ? frame->box.high.y + size.height / 2
                                     : frame->box.low.y - size.height / 2};
  frame->label = (Label){true, centre};
  frame->box = with_label(frame->box, frame->label, size);
}

/* Beside the middle of its edge, on the right, or above a level one, whatever else is there. */
static Box place_floating_labels(const Scene *scene, Drawing *drawing, Box box) {
  const double clearance = 2;
  for (int e = 0; e < scene->edge_count; e++) {
    Size size = scene->edges[e].floating_label;
    Route *route = &drawing->routes[e];
    if (!has_size(size) || route->curve.count == 0) continue;
    double middle = curve_pieces(&route->curve) / 2.0;
    Point side = point_left(curve_heading(&route->curve, middle));
    if (side.x + side.y / 4 < 0) side = point_scale(side, -1);
    Point centre =
        point_step(curve_at(&route->curve, middle), side, size_reach(size, side) + clearance);
    route->labels[LABEL_MAIN] = (Label){true, centre};
    box = box_union(box, box_around(centre, size));
  }
  return box;
}

Box drawing_bounds(const Scene *scene, const Drawing *drawing) {
  return with_all_labels(scene, drawing, bounds_of_shapes(scene, drawing));
}

void drawing_settle(const Scene *scene, Drawing *drawing) {
  if (drawing->settled) return;
  drawing->settled = true;
  for (int e = 0; e < scene->edge_count; e++) clip_route(scene, e, drawing);
  place_labels(scene, drawing);
}

Point drawing_finish(const Scene *scene, Drawing *drawing) {
  drawing_settle(scene, drawing);
  if (scene->hops) add_hops(scene, drawing);
  Box shapes = place_floating_labels(scene, drawing, bounds_of_shapes(scene, drawing));
  drawing->frames[0].box = with_all_labels(scene, drawing, shapes);
  if (scene->frames) add_graph_label(&scene->frames[0], &drawing->frames[0]);
  Point by = point_scale(drawing->frames[0].box.low, -1);
  drawing_move(drawing, by);
  return by;
}
