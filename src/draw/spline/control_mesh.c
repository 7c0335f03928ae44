#include "draw/spline/control_mesh.h"

/* How far into its gap a control line lies: a share, and at most so many points. */
#define LINE_DEPTH 0.25
#define DEEPEST_LINE 14.0
/* As shares of nodesep, and below those of the spacing, which leaves a long edge room to slant. */
#define EDGE_TO_EDGE 0.62
#define EDGE_TO_NODE 0.68
#define EDGE_UNDER_NODE 0.25
#define FAN_OVERHANG 0.2
/* In points. */
#define SIBLINGS_APART 7.0
#define PARALLELS_APART 13.0
#define OFF_FOOT 2.0
#define LONG_LABEL 50.0
#define SWAY 0.2               /* each way, as a share of the height of its band */
#define STEEPEST_FROM_PORT 1.2 /* any flatter, and the arrowhead would lie on the rim */
enum { MOST_SIDES_PASSED = 8 };

static int edge_of(const ControlMesh *mesh, int control) {
  return mesh->layered->graph->segments[control / 2].edge;
}

static const Exit *exit_of(const ControlMesh *mesh, int control) {
  return exit_at(mesh->layered, edge_of(mesh, control), mesh->controls[control].vertex);
}

Point terminal_point(const ControlMesh *mesh, int control) {
  const Layered *layered = mesh->layered;
  int node = mesh->controls[control].vertex;
  const Exit *exit = exit_of(mesh, control);
  const Band *band = &layered->bands[layered->graph->level[node]];
  Point from_centre = exit->at;
  if (exit->kind == EXIT_SIDE) from_centre.x = exit->track;
  if (exit->kind == EXIT_AROUND)
    from_centre = (Point){exit->track, control % 2 ? -band->up : band->down};
  return point_add(vertex_point(layered, node), from_centre);
}

static void place_lines(ControlMesh *mesh) {
  const Layered *layered = mesh->layered;
  for (int row = 0; row + 1 < layered->graph->level_count; row++) {
    const Band *band = &layered->bands[row], *next = band + 1;
    double top = band->y + band->down, bottom = next->y - next->up - next->zone;
    double depth = min_double(LINE_DEPTH * (bottom - top), DEEPEST_LINE);
    mesh->line_y[2 * row] = top + depth;
    mesh->line_y[2 * row + 3] = bottom - depth;
  }
}

/* Rises along the row, and along the ports of one node. */
static double end_key(const ControlMesh *mesh, int control) {
  int vertex = mesh->controls[control].vertex;
  return is_user_node(mesh->layered, vertex) ? terminal_point(mesh, control).x
                                             : mesh->layered->x[vertex];
}

static double siblings_apart(const ControlMesh *mesh, int left, int right) {
  int far = mesh->controls[right ^ 1].vertex;
  if (mesh->controls[left ^ 1].vertex != far) return SIBLINGS_APART;
  Point run = point_sub(vertex_point(mesh->layered, far),
                        vertex_point(mesh->layered, mesh->controls[right].vertex));
  return PARALLELS_APART * point_length(run) / fabs(run.y);
}

/* Spreads a node's control points, in order, within about its own width. */
static void spread_fan(ControlMesh *mesh, int node, const int *fan, int count) {
  const Layered *layered = mesh->layered;
  double wanted = 0,
         room = node_size(layered, node).width + 2 * FAN_OVERHANG * layered->scene->node_gap;
  bool ported = false;
  for (int i = 0; i < count; i++) {
    ported |= exit_of(mesh, fan[i])->kind != EXIT_CENTRE;
    if (i > 0)
      wanted += mesh->controls[fan[i]].apart = (float)siblings_apart(mesh, fan[i - 1], fan[i]);
  }
  double scale = wanted > room ? room / wanted : 1, at = layered->x[node] - wanted * scale / 2;
  for (int i = 0; i < count; i++) {
    Control *control = &mesh->controls[fan[i]];
    if (i > 0) at += control->apart *= (float)scale;
    control->x = ported ? terminal_point(mesh, fan[i]).x : at;
  }
}

static void link_line(ControlMesh *mesh, int row, int before, IntList *fan, double *key) {
  const Layered *layered = mesh->layered;
  const LevelGraph *graph = layered->graph;
  const Groups *segments = before ? &graph->up : &graph->down;
  int previous = -1;
  for (int i = 0; i < level_width(graph, row); i++) {
    int v = level_row(graph, row)[i];
    if (cluster_side(layered->rows, v) || group_size(segments, v) == 0) continue;
    fan->count = 0;
    for (int k = segments->start[v]; k < segments->start[v + 1]; k++)
      int_list_push(fan, 2 * segments->items[k] + before);
    for (int near = 0; near <= 1 && fan->count > 1; near++) {
      for (int k = 0; k < fan->count; k++)
        key[fan->items[k]] = end_key(mesh, fan->items[k] ^ !near);
      sort_by_key(fan->items, fan->count, key);
    }
    if (is_user_node(layered, v)) spread_fan(mesh, v, fan->items, fan->count);
    for (int k = 0; k < fan->count; previous = fan->items[k++]) {
      mesh->controls[fan->items[k]].left = previous;
      if (previous >= 0) mesh->controls[previous].right = fan->items[k];
    }
  }
}

static bool is_obstacle(const Layered *layered, int vertex) {
  return is_user_node(layered, vertex) || cluster_side(layered->rows, vertex);
}

/* An edge may pass the sides of a cluster that holds just one of its ends. */
static bool may_pass(const Layered *layered, int edge, int obstacle) {
  const Clusters *clusters = &layered->scene->clusters;
  int cluster = abs(cluster_side(layered->rows, obstacle));
  return cluster &&
         cluster_holds(clusters, cluster, clusters->of_node[layered->graph->tail[edge]]) !=
             cluster_holds(clusters, cluster, clusters->of_node[layered->graph->head[edge]]);
}

/* The distance from `x` to the near side of an obstacle that lies in `direction`. */
static double distance_to(const Layered *layered, double x, int obstacle, int direction) {
  if (obstacle < 0) return INFINITY;
  return direction * (layered->x[obstacle] - x) -
         (direction > 0 ? layered->left : layered->right)[obstacle];
}

/* How far a line from the centre of `node` can lean towards a plain neighbour and miss it. */
static double lean_past(const Layered *layered, int node, int neighbour, double depth) {
  double margin = EDGE_UNDER_NODE * layered->scene->node_gap;
  Size size = node_size(layered, neighbour);
  double a = size.width / 2 + margin, b = size.height / 2 + margin;
  double apart = fabs(layered->x[neighbour] - layered->x[node]);
  bool round = layered->scene->nodes[neighbour].outline.corner_count == 0;
  return (round ? sqrt(apart * apart - a * a) : apart - a) / b * depth;
}

static bool is_plain_node(const Layered *layered, int vertex) {
  return vertex >= 0 && is_user_node(layered, vertex) &&
         layered->left[vertex] + layered->right[vertex] <= node_size(layered, vertex).width;
}

/* Along a long label an edge must run nearly parallel, or it is unclear whose label it is. */
static double sway_beside_label(const Layered *layered, int via) {
  if (layered->left[via] + layered->right[via] == 0) return INFINITY;
  Size label = edge_label_size(layered, edge_of_via(layered->graph, via));
  const Band *band = &layered->bands[layered->graph->level[via]];
  return label.height > max_double(label.width, LONG_LABEL) ? SWAY * (band->up + band->down)
                                                            : INFINITY;
}

/* How far the control point may lie from its vertex in `direction`. `next` gives each vertex's
 * nearest obstacle on that side. */
static double free_run(const ControlMesh *mesh, int control, int direction, const int *next) {
  const Layered *layered = mesh->layered;
  int v = mesh->controls[control].vertex, obstacle = next[v];
  for (int i = 0; i < MOST_SIDES_PASSED && obstacle >= 0 &&
                  may_pass(layered, edge_of(mesh, control), obstacle);
       i++)
    obstacle = next[obstacle];
  double node_gap = layered->scene->node_gap, x = layered->x[v];
  double own = (direction > 0 ? layered->right : layered->left)[v];
  double run = distance_to(layered, x, obstacle, direction);
  if (!is_user_node(layered, v))
    return min_double(run - EDGE_TO_NODE * node_gap - own, sway_beside_label(layered, v));
  double half_width = node_size(layered, v).width / 2;
  run -= EDGE_UNDER_NODE * node_gap;
  const Exit *exit = exit_of(mesh, control);
  if (exit->kind == EXIT_SIDE && exit->side == direction) return run;
  if (exit->kind >= EXIT_STRAIGHT) return direction * (mesh->controls[control].x - x);
  bool has_loops = own > half_width + 0.01;
  if (has_loops) run = half_width;
  double depth = fabs(control_y(mesh, control) - terminal_point(mesh, control).y);
  if (exit->kind == EXIT_FREE)
    return min_double(run, direction * exit->at.x + STEEPEST_FROM_PORT * depth);
  if (has_loops || !is_plain_node(layered, obstacle)) return run;
  double beyond = distance_to(layered, x, next[obstacle], direction) - EDGE_UNDER_NODE * node_gap;
  return max_double(run, min_double(lean_past(layered, v, obstacle, depth), beyond));
}

static void bound_corridors(ControlMesh *mesh, int direction) {
  const Layered *layered = mesh->layered;
  const LevelGraph *graph = layered->graph;
  int *next = NEW(int, graph->vertex_count);
  for (int row = 0; row < graph->level_count; row++)
    for (int i = 0, width = level_width(graph, row), obstacle = -1; i < width; i++) {
      int v = level_row(graph, row)[direction > 0 ? width - 1 - i : i];
      next[v] = obstacle;
      if (is_obstacle(layered, v)) obstacle = v;
    }
  for (int c = 0; c < mesh->count; c++) {
    Control *control = &mesh->controls[c];
    *(direction > 0 ? &control->corridor.high : &control->corridor.low) =
        layered->x[control->vertex] + direction * free_run(mesh, c, direction, next);
  }
  free(next);
}

static void confine_arrivals(ControlMesh *mesh, int vertex, XRange between) {
  const Groups *up = &mesh->layered->graph->up;
  double x = mesh->layered->x[vertex], widest = 0;
  between = (XRange){between.low + min_double(OFF_FOOT, (x - between.low) / 2),
                     between.high - min_double(OFF_FOOT, (between.high - x) / 2)};
  mesh->between_feet[vertex] = between;
  bool centred = is_user_node(mesh->layered, vertex);
  for (int k = up->start[vertex]; k < up->start[vertex + 1]; k++) {
    widest = max_double(widest, fabs(mesh->controls[2 * up->items[k] + 1].x - x));
    centred = centred && exit_of(mesh, 2 * up->items[k] + 1)->kind == EXIT_CENTRE;
  }
  double room = min_double(x - between.low, between.high - x);
  for (int k = up->start[vertex]; k < up->start[vertex + 1]; k++) {
    Control *control = &mesh->controls[2 * up->items[k] + 1];
    control->corridor.low = max_double(control->corridor.low, between.low);
    control->corridor.high = min_double(control->corridor.high, between.high);
    if (centred && widest > room) control->x = x + (control->x - x) * room / widest;
  }
}

/* An edge that arrives beside an arc must stay on its own side of the arc's foot. */
static void keep_off_feet(ControlMesh *mesh) {
  const Layered *layered = mesh->layered;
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
  mesh->between_feet = NEW(XRange, graph->vertex_count);
  Groups feet = groups_by_key(count, row, graph->level_count);
  for (int r = 0; r < graph->level_count; r++) {
    int *first = feet.items + feet.start[r], *end = first + group_size(&feet, r), *foot = first;
    sort_by_key(first, (int)(end - first), x);
    for (int i = 0; i < level_width(graph, r); i++) {
      int v = level_row(graph, r)[i];
      while (foot < end && x[*foot] <= layered->x[v]) foot++;
      XRange between = {foot > first ? x[foot[-1]] : -INFINITY, foot < end ? x[*foot] : INFINITY};
      if (!cluster_side(layered->rows, v)) confine_arrivals(mesh, v, between);
    }
  }
  groups_free(&feet);
  free(row);
  free(x);
}

ControlMesh mesh_new(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  ControlMesh mesh = {.layered = layered,
                      .count = 2 * graph->segment_start[layered->scene->edge_count],
                      .line_y = NEW(double, 2 * graph->level_count)};
  mesh.controls = NEW(Control, mesh.count);
  for (int c = 0; c < mesh.count; c++) {
    int vertex = c % 2 ? graph->segments[c / 2].lower : graph->segments[c / 2].upper;
    mesh.controls[c] = (Control){.x = layered->x[vertex],
                                 .apart = (float)(EDGE_TO_EDGE * layered->scene->node_gap),
                                 .vertex = vertex,
                                 .right = -1};
  }
  place_lines(&mesh);
  IntList fan = {0};
  double *key = NEW(double, mesh.count);
  for (int line = 0; line < 2 * graph->level_count; line++)
    link_line(&mesh, line / 2, line % 2, &fan, key);
  free(fan.items);
  free(key);
  bound_corridors(&mesh, -1);
  bound_corridors(&mesh, 1);
  if (graph->arc_count) keep_off_feet(&mesh);
  return mesh;
}

void mesh_free(ControlMesh *mesh) {
  free(mesh->controls);
  free(mesh->line_y);
  free(mesh->between_feet);
}

/* The nearest that `control` may come to its neighbour in `direction`. A label is a box as high as
 * the band, so beside one it is the nearer end of the neighbour's run that counts. */
static double limit(const ControlMesh *mesh, int control, int neighbour, int direction) {
  const Layered *layered = mesh->layered;
  int own = mesh->controls[control].vertex, other = mesh->controls[neighbour].vertex;
  double x = mesh->controls[neighbour].x, labels = 0;
  if (!is_user_node(layered, own)) labels += (direction > 0 ? layered->right : layered->left)[own];
  if (!is_user_node(layered, other)) {
    labels += (direction > 0 ? layered->left : layered->right)[other];
    double far =
        labels > 0 ? mesh->controls[via_control(layered->graph, other, !(control % 2))].x : x;
    x = direction > 0 ? min_double(x, far) : max_double(x, far);
  }
  return x - direction * (labels + mesh->controls[direction > 0 ? neighbour : control].apart);
}

XRange free_range(const ControlMesh *mesh, int control) {
  const Control *own = &mesh->controls[control];
  XRange range = own->corridor;
  if (own->left >= 0) range.low = max_double(range.low, limit(mesh, control, own->left, -1));
  if (own->right >= 0) range.high = min_double(range.high, limit(mesh, control, own->right, 1));
  return (XRange){min_double(range.low, own->x), max_double(range.high, own->x)};
}
