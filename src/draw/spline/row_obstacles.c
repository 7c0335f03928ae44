#include "draw/spline/row_obstacles.h"

#include "draw/layered/cluster_boxes.h"

#define CLEARANCE 0.2 /* around a node, as a share of nodesep */
#define LEAST_CLEARANCE 3.3
enum { DEPTH_STEPS = 4 };

static double clearance_of_nodes(const Layered *layered) {
  return max_double(CLEARANCE * layered->scene->node_gap, LEAST_CLEARANCE);
}

Box label_slot(const ControlMesh *mesh, int via) {
  const Layered *layered = mesh->layered;
  int upper = via_control(layered->graph, via, 1), lower = via_control(layered->graph, via, 0);
  Point a = mesh->controls[upper].at, b = mesh->controls[lower].at;
  Point above = point_at_height(a, b, control_line(mesh, upper));
  Point below = point_at_height(a, b, control_line(mesh, lower));
  Size size = edge_label_size(layered, edge_of_via(layered->graph, via));
  double far = layered->right[via] > 0
                   ? max_double(above.x, below.x) + layered->right[via] - size.width / 2
                   : min_double(above.x, below.x) - layered->left[via] + size.width / 2;
  return box_around((Point){far, vertex_point(layered, via).y}, size);
}

static void add(RowObstacles *obstacles, Box box, int vertex, bool round) {
  RESERVE(RowObstacle, obstacles->items, obstacles->capacity, obstacles->count + 1);
  obstacles->items[obstacles->count++] =
      (RowObstacle){.box = box, .vertex = vertex, .round = round};
}

static void add_vertex(RowObstacles *obstacles, const ControlMesh *mesh, int v) {
  const Layered *layered = mesh->layered;
  const Band *band = &layered->bands[layered->graph->level[v]];
  Box whole = {{layered->x[v] - layered->left[v], band->y - band->up},
               {layered->x[v] + layered->right[v], band->y + band->down}};
  if (cluster_side(layered->rows, v)) {
    whole.low.y -= band->zone;
    add(obstacles, box_grown(whole, 1), v, false);
  } else if (is_user_node(layered, v)) {
    Box own = box_around(vertex_point(layered, v), node_size(layered, v));
    if (whole.low.x < own.low.x - 0.01)
      add(obstacles, (Box){whole.low, {own.low.x, whole.high.y}}, -1, false);
    add(obstacles, box_grown(own, clearance_of_nodes(layered)), v,
        layered->scene->nodes[v].outline.corner_count == 0);
    if (whole.high.x > own.high.x + 0.01)
      add(obstacles, (Box){{own.high.x, whole.low.y}, whole.high}, -1, false);
  } else if (whole.high.x > whole.low.x) {
    add(obstacles, box_grown(label_slot(mesh, v), 1), -1, false);
  }
}

/* Nearly in order already: a label may have followed its edge past the side of a cluster. */
static void sort_row(RowObstacle *first, RowObstacle *end) {
  for (RowObstacle *next = first; next < end; next++) {
    RowObstacle own = *next, *at = next;
    for (; at > first && at[-1].box.low.x > own.box.low.x; at--) *at = at[-1];
    *at = own;
  }
  for (RowObstacle *item = first; item < end; item++)
    item->reach = max_double(item->box.high.x, item > first ? item[-1].reach : -INFINITY);
}

RowObstacles row_obstacles_new(const ControlMesh *mesh) {
  const LevelGraph *graph = mesh->layered->graph;
  RowObstacles obstacles = {mesh->layered, .start = NEW(int, graph->level_count + 1)};
  for (int row = 0; row < graph->level_count; row++) {
    for (int i = 0; i < level_width(graph, row); i++)
      add_vertex(&obstacles, mesh, level_row(graph, row)[i]);
    obstacles.start[row + 1] = obstacles.count;
    if (obstacles.count)
      sort_row(obstacles.items + obstacles.start[row], obstacles.items + obstacles.count);
  }
  return obstacles;
}

void row_obstacles_free(RowObstacles *obstacles) {
  free(obstacles->items);
  free(obstacles->start);
}

/* With the item made smaller by `inset`. */
static bool line_meets(const RowObstacle *item, double inset, const Point *points, int count) {
  Box box = box_grown(item->box, -inset);
  Point centre = box_centre(box), radius = point_sub(box.high, centre);
  for (const Point *p = points + 1; p < points + count; p++) {
    if (!line_meets_box(p[-1], *p, box)) continue;
    Point from = {(p[-1].x - centre.x) / radius.x, (p[-1].y - centre.y) / radius.y};
    Point to = {(p->x - centre.x) / radius.x, (p->y - centre.y) / radius.y};
    if (!item->round || distance_to_line((Point){0, 0}, from, to) < 1) return true;
  }
  return false;
}

Encounter obstacles_met(const RowObstacles *obstacles, int row, int edge, int own,
                        const Point *points, int count) {
  Box bounds = EMPTY_BOX;
  for (int i = 0; i < count; i++) bounds = box_with(bounds, points[i]);
  int first = obstacles->start[row], end = obstacles->start[row + 1];
  Encounter met = {0};
  for (int beyond = end; first < beyond;) {
    int middle = (first + beyond) / 2;
    if (obstacles->items[middle].reach < bounds.low.x)
      first = middle + 1;
    else
      beyond = middle;
  }
  for (int k = first; k < end && obstacles->items[k].box.low.x < bounds.high.x; k++) {
    const RowObstacle *item = &obstacles->items[k];
    if (item->vertex == own || !line_meets(item, 0, points, count)) continue;
    if (item->vertex >= 0 && !is_user_node(obstacles->layered, item->vertex)) {
      met.sides += !may_pass(obstacles->layered, edge, item->vertex);
      continue;
    }
    met.blocked++;
    for (int step = 1; step <= DEPTH_STEPS &&
                       line_meets(item, step * clearance_of_nodes(obstacles->layered) / DEPTH_STEPS,
                                  points, count);
         step++)
      met.blocked += step * step * DEPTH_STEPS;
  }
  return met;
}
