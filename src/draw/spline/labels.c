#include "draw/spline/labels.h"

#include "draw/spline/row_obstacles.h"

/* How far the curve reaches towards `side` between the box's top and bottom, times `side`. */
static double reach_within(const Curve *curve, Box box, double side, Polyline *line) {
  double reach = -INFINITY;
  curve_flatten(curve, 0.2, line);
  for (const Point *p = line->points + 1; p < line->points + line->count; p++) {
    double top = max_double(min_double(p[-1].y, p->y), box.low.y);
    double bottom = min_double(max_double(p[-1].y, p->y), box.high.y);
    if (top >= bottom) continue;
    reach = max_double(reach, side * point_at_height(p[-1], *p, top).x);
    reach = max_double(reach, side * point_at_height(p[-1], *p, bottom).x);
  }
  return reach;
}

/* The same for the via's neighbours on the other side, whose bends may swing round towards it. */
static double reach_of_neighbours(const ControlMesh *mesh, const Drawing *drawing, int via, Box box,
                                  double side, Polyline *line) {
  const LevelGraph *graph = mesh->layered->graph;
  double reach = -INFINITY;
  for (int before = 0; before <= 1; before++) {
    const Control *own = &mesh->controls[via_control(graph, via, before)];
    int neighbour = side > 0 ? own->left : own->right;
    if (neighbour < 0) continue;
    const Curve *curve = &drawing->routes[graph->segments[neighbour / 2].edge].curve;
    reach = max_double(reach, reach_within(curve, box, side, line));
  }
  return reach;
}

void place_via_labels(const ControlMesh *mesh, Drawing *drawing) {
  const Layered *layered = mesh->layered;
  Polyline line = {0};
  for (int e = 0; e < layered->scene->edge_count; e++) {
    int via = layered->label_via[e];
    if (via < 0) continue;
    Box slot = label_slot(mesh, via);
    double side = layered->right[via] > 0 ? 1 : -1, half = box_size(slot).width / 2;
    Point centre = box_centre(slot);
    double reach = max_double(reach_within(&drawing->routes[e].curve, slot, side, &line),
                              reach_of_neighbours(mesh, drawing, via, slot, side, &line));
    double snug = reach + LABEL_OFFSET + half;
    if (isfinite(snug) && snug < side * centre.x &&
        snug + half < -reach_of_neighbours(mesh, drawing, via, slot, -side, &line))
      centre.x = side * snug;
    drawing->routes[e].labels[LABEL_MAIN] = (Label){true, centre};
  }
  free(line.points);
}
