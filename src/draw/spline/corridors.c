#include "draw/spline/corridors.h"

#include "draw/layered/cluster_boxes.h"

/* As shares of nodesep. */
#define EDGE_TO_NODE 0.47
#define EDGE_TO_SIDE 0.45
#define EDGE_UNDER_NODE 0.3
/* In points. */
#define LEAST_CLEARANCE 4.0
#define OFF_FOOT 5.0
#define LONG_LABEL 50.0
#define SWAY 0.2 /* each way, as a share of the height of its band */
#define BRISK_SLOPE 0.22
enum { MOST_OBSTACLES_PASSED = 8 };

static int next_obstacle(const ControlMesh *mesh, int vertex, int direction) {
  return mesh->next_obstacle[direction > 0][vertex];
}

static double clearance(const ControlMesh *mesh, int control, double wished) {
  const Scene *scene = mesh->layered->scene;
  return max_double(wished, LEAST_CLEARANCE) +
         (scene->edges[end_edge(mesh->layered, control)].pen_width - 1) / 2;
}

/* The distance from `x` to the near side of an obstacle that lies in `direction`. */
static double distance_to(const Layered *layered, double x, int obstacle, int direction) {
  if (obstacle < 0) return INFINITY;
  return direction * (layered->x[obstacle] - x) -
         (direction > 0 ? layered->left : layered->right)[obstacle];
}

/* Along a long label an edge must run nearly parallel, or it is unclear whose label it is. */
static double sway_beside_label(const Layered *layered, int via) {
  if (layered->left[via] + layered->right[via] == 0) return INFINITY;
  Size label = edge_label_size(layered, edge_of_via(layered->graph, via));
  const Band *band = &layered->bands[layered->graph->level[via]];
  return label.height > max_double(label.width, LONG_LABEL) ? SWAY * (band->up + band->down)
                                                            : INFINITY;
}

static double within_feet(const ControlMesh *mesh, int control, double x) {
  if (!mesh->between_feet || control % 2 == 0) return x;
  XRange between = mesh->between_feet[mesh->controls[control].vertex];
  return clamp(x, between.low, between.high);
}

static double via_reach(const ControlMesh *mesh, int control, int direction, int most_passed) {
  const Layered *layered = mesh->layered;
  int via = mesh->controls[control].vertex, obstacle = next_obstacle(mesh, via, direction);
  for (int i = 0;
       i < most_passed && obstacle >= 0 && may_pass(layered, end_edge(layered, control), obstacle);
       i++)
    obstacle = next_obstacle(mesh, obstacle, direction);
  bool is_side = obstacle >= 0 && cluster_side(layered->rows, obstacle);
  double run = distance_to(layered, layered->x[via], obstacle, direction) -
               clearance(mesh, control,
                         is_side ? EDGE_TO_SIDE * layered->scene->node_gap
                                 : EDGE_TO_NODE * layered->edge_gap) -
               (direction > 0 ? layered->right : layered->left)[via];
  if (obstacle >= 0) run -= layered->padding[obstacle];
  run = clamp(run, 0, sway_beside_label(layered, via));
  return within_feet(mesh, control, layered->x[via] + direction * run);
}

/* A line from the origin must clear a corner, or an ellipse, before it reaches the height `depth`.
 * These give how far along x it can then be. */
static double run_past_corner(Point corner, double depth) {
  if (corner.y <= 0) return INFINITY;
  return max_double(corner.x, 0) * max_double(1, depth / corner.y);
}

static double run_past_ellipse(Point centre, Point radius, double depth) {
  Point c = {centre.x / radius.x, centre.y / radius.y};
  if (point_dot(c, c) <= 1) return 0;
  Point tangent = point_add(point_scale(c, sqrt(point_dot(c, c) - 1)), point_left(c));
  if (tangent.y <= 0) return INFINITY;
  return max_double(centre.x - radius.x, depth * tangent.x * radius.x / (tangent.y * radius.y));
}

double corridor_end(const ControlMesh *mesh, int control, Point from, int direction) {
  const Layered *layered = mesh->layered;
  int node = mesh->controls[control].vertex, way = control_way(control), obstacle = node;
  const Band *band = &layered->bands[layered->graph->level[node]];
  double margin = clearance(mesh, control, EDGE_UNDER_NODE * layered->scene->node_gap),
         run = INFINITY;
  double row_line = way * (band->y - from.y), depth = way * (control_line(mesh, control) - from.y);
  double band_edge = row_line + (way > 0 ? band->down : band->up) + margin;
  double rim = direction * (layered->x[node] - from.x) + node_size(layered, node).width / 2;
  if (!is_bare_side(layered, node, direction) && rim >= 0)
    run = run_past_corner((Point){rim, band_edge}, depth);
  for (int i = 0; (obstacle = next_obstacle(mesh, obstacle, direction)) >= 0; i++) {
    double near = distance_to(layered, from.x, obstacle, direction) - margin;
    if (near >= run) break;
    if (i < MOST_OBSTACLES_PASSED && may_pass(layered, end_edge(layered, control), obstacle))
      continue;
    if (i >= MOST_OBSTACLES_PASSED || cluster_side(layered->rows, obstacle)) {
      run = max_double(near, 0);
      break;
    }
    Size size = node_size(layered, obstacle);
    Point radius = {size.width / 2 + margin, size.height / 2 + margin};
    double past = run_past_corner((Point){near, band_edge}, depth);
    if (is_bare_node(layered, obstacle))
      past = layered->scene->nodes[obstacle].outline.corner_count
                 ? run_past_corner((Point){near, row_line + radius.y}, depth)
                 : run_past_ellipse((Point){near + radius.x, row_line}, radius, depth);
    run = min_double(run, past);
  }
  return within_feet(mesh, control, from.x + direction * run);
}

static int *find_next_obstacles(const Layered *layered, int direction) {
  const LevelGraph *graph = layered->graph;
  int *next = NEW(int, graph->vertex_count);
  for (int row = 0; row < graph->level_count; row++)
    for (int i = 0, width = level_width(graph, row), obstacle = -1; i < width; i++) {
      int v = level_row(graph, row)[direction > 0 ? width - 1 - i : i];
      next[v] = obstacle;
      if (is_user_node(layered, v) || cluster_side(layered->rows, v)) obstacle = v;
    }
  return next;
}

/* An edge that arrives beside an arc must stay on its own side of the arc's foot. */
static XRange *find_feet(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  int count = 2 * graph->arc_count;
  int *row = NEW(int, count);
  double *x = NEW(double, count);
  for (int foot = 0; foot < count; foot++) {
    const ArcShape *shape = &layered->arcs[foot / 2];
    bool absent = shape->direct && shape->feet[0] == shape->feet[1];
    row[foot] = absent ? -1 : graph->level[graph->arcs[foot / 2].tail];
    x[foot] = shape->feet[foot % 2];
  }
  XRange *between = NEW(XRange, graph->vertex_count);
  Groups feet = groups_by_key(count, row, graph->level_count);
  for (int r = 0; r < graph->level_count; r++) {
    int *first = feet.items + feet.start[r], *end = first + group_size(&feet, r), *foot = first;
    sort_by_key(first, (int)(end - first), x);
    for (int i = 0; i < level_width(graph, r); i++) {
      int v = level_row(graph, r)[i];
      while (foot < end && x[*foot] <= layered->x[v]) foot++;
      double low = foot > first ? x[foot[-1]] : -INFINITY, high = foot < end ? x[*foot] : INFINITY;
      between[v] = (XRange){low + min_double(OFF_FOOT, (layered->x[v] - low) / 2),
                            high - min_double(OFF_FOOT, (high - layered->x[v]) / 2)};
    }
  }
  groups_free(&feet);
  free(row);
  free(x);
  return between;
}

void bound_corridors(ControlMesh *mesh) {
  for (int right = 0; right <= 1; right++)
    mesh->next_obstacle[right] = find_next_obstacles(mesh->layered, right ? 1 : -1);
  if (mesh->layered->graph->arc_count) mesh->between_feet = find_feet(mesh->layered);
  for (int c = 0; c < mesh->count; c++)
    if (!is_node_end(mesh, c))
      mesh->controls[c].corridor = (XRange){via_reach(mesh, c, -1, MOST_OBSTACLES_PASSED),
                                            via_reach(mesh, c, 1, MOST_OBSTACLES_PASSED)};
}

/* Whether the run, with its label, touches the side without crossing it briskly. */
static bool runs_along(const ControlMesh *mesh, int control, int side) {
  const Layered *layered = mesh->layered;
  int via = mesh->controls[control].vertex;
  Point a = mesh->controls[control].at, b = run_start(mesh, control);
  double margin = clearance(mesh, control, EDGE_TO_SIDE * layered->scene->node_gap);
  /* A label first looks for another spot along its edge. */
  bool labelled = layered->left[via] + layered->right[via] > 0 &&
                  layered->claims->edge_label[end_edge(layered, control)][LABEL_MAIN] > 0;
  return (labelled || fabs(a.x - b.x) < BRISK_SLOPE * fabs(a.y - b.y)) &&
         min_double(a.x, b.x) - layered->left[via] - margin < layered->x[side] &&
         layered->x[side] < max_double(a.x, b.x) + layered->right[via] + margin;
}

bool keep_off_cluster_sides(ControlMesh *mesh) {
  bool any = false;
  const Layered *layered = mesh->layered;
  for (int c = 0; c < mesh->count && layered->rows->side; c++)
    for (int direction = -1; direction <= 1 && !is_node_end(mesh, c); direction += 2) {
      Control *control = &mesh->controls[c];
      int side = next_obstacle(mesh, control->vertex, direction), passed = 0;
      for (;
           side >= 0 && may_pass(layered, end_edge(layered, c), side) && !runs_along(mesh, c, side);
           passed++)
        side = next_obstacle(mesh, side, direction);
      double *end = direction > 0 ? &control->corridor.high : &control->corridor.low;
      double reach = via_reach(mesh, c, direction, min_int(passed, MOST_OBSTACLES_PASSED));
      if (direction * reach >= direction * *end) continue;
      *end = reach;
      any |= direction * control->at.x > direction * reach;
    }
  return any;
}
