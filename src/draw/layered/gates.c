#include "draw/layered/gates.h"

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

static int edge_of(const Gates *gates, int control) {
  return gates->layered->graph->segments[control / 2].edge;
}

static const Exit *exit_of(const Gates *gates, int control) {
  return exit_at(gates->layered, edge_of(gates, control), gates->controls[control].vertex);
}

Point launch_point(const Gates *gates, int control) {
  const Layered *layered = gates->layered;
  int node = gates->controls[control].vertex;
  const Exit *exit = exit_of(gates, control);
  const Band *band = &layered->bands[layered->graph->level[node]];
  Point from_centre = exit->at;
  if (exit->kind == EXIT_SIDE) from_centre.x = exit->lane;
  if (exit->kind == EXIT_AROUND)
    from_centre = (Point){exit->lane, control % 2 ? -band->up : band->down};
  return point_add(vertex_point(layered, node), from_centre);
}

static void place_lines(Gates *gates) {
  const Layered *layered = gates->layered;
  for (int row = 0; row + 1 < layered->graph->level_count; row++) {
    const Band *band = &layered->bands[row], *next = band + 1;
    double top = band->y + band->down, bottom = next->y - next->up - next->zone;
    double depth = min_double(LINE_DEPTH * (bottom - top), DEEPEST_LINE);
    gates->line_y[2 * row] = top + depth;
    gates->line_y[2 * row + 3] = bottom - depth;
  }
}

/* Rises along the row, and along the ports of one node. */
static double end_key(const Gates *gates, int control) {
  int vertex = gates->controls[control].vertex;
  return is_user_node(gates->layered, vertex) ? launch_point(gates, control).x
                                              : gates->layered->x[vertex];
}

static double siblings_apart(const Gates *gates, int left, int right) {
  int far = gates->controls[right ^ 1].vertex;
  if (gates->controls[left ^ 1].vertex != far) return SIBLINGS_APART;
  Point run = point_sub(vertex_point(gates->layered, far),
                        vertex_point(gates->layered, gates->controls[right].vertex));
  return PARALLELS_APART * point_length(run) / fabs(run.y);
}

/* Spreads a node's control points, in order, within about its own width. */
static void spread_fan(Gates *gates, int node, const int *fan, int count) {
  const Layered *layered = gates->layered;
  double wanted = 0,
         room = node_size(layered, node).width + 2 * FAN_OVERHANG * layered->scene->node_gap;
  bool ported = false;
  for (int i = 0; i < count; i++) {
    ported |= exit_of(gates, fan[i])->kind != EXIT_CENTRE;
    if (i > 0)
      wanted += gates->controls[fan[i]].apart = (float)siblings_apart(gates, fan[i - 1], fan[i]);
  }
  double scale = wanted > room ? room / wanted : 1, at = layered->x[node] - wanted * scale / 2;
  for (int i = 0; i < count; i++) {
    Control *control = &gates->controls[fan[i]];
    if (i > 0) at += control->apart *= (float)scale;
    control->x = ported ? launch_point(gates, fan[i]).x : at;
  }
}

static void link_line(Gates *gates, int row, int before, IntList *fan, double *key) {
  const Layered *layered = gates->layered;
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
        key[fan->items[k]] = end_key(gates, fan->items[k] ^ !near);
      sort_by_key(fan->items, fan->count, key);
    }
    if (is_user_node(layered, v)) spread_fan(gates, v, fan->items, fan->count);
    for (int k = 0; k < fan->count; previous = fan->items[k++]) {
      gates->controls[fan->items[k]].left = previous;
      if (previous >= 0) gates->controls[previous].right = fan->items[k];
    }
  }
}

static bool is_solid(const Layered *layered, int vertex) {
  return is_user_node(layered, vertex) || cluster_side(layered->rows, vertex);
}

/* An edge may pass the sides of a cluster that holds just one of its ends. */
static bool may_pass(const Layered *layered, int edge, int solid) {
  const Clusters *clusters = &layered->scene->clusters;
  int cluster = abs(cluster_side(layered->rows, solid));
  return cluster &&
         cluster_holds(clusters, cluster, clusters->of_node[layered->graph->tail[edge]]) !=
             cluster_holds(clusters, cluster, clusters->of_node[layered->graph->head[edge]]);
}

/* The distance from `x` to the near side of a solid that lies in `direction`. */
static double distance_to(const Layered *layered, double x, int solid, int direction) {
  if (solid < 0) return INFINITY;
  return direction * (layered->x[solid] - x) -
         (direction > 0 ? layered->left : layered->right)[solid];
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
 * nearest solid on that side. */
static double free_run(const Gates *gates, int control, int direction, const int *next) {
  const Layered *layered = gates->layered;
  int v = gates->controls[control].vertex, solid = next[v];
  for (int i = 0;
       i < MOST_SIDES_PASSED && solid >= 0 && may_pass(layered, edge_of(gates, control), solid);
       i++)
    solid = next[solid];
  double node_gap = layered->scene->node_gap, x = layered->x[v];
  double own = (direction > 0 ? layered->right : layered->left)[v];
  double run = distance_to(layered, x, solid, direction);
  if (!is_user_node(layered, v))
    return min_double(run - EDGE_TO_NODE * node_gap - own, sway_beside_label(layered, v));
  double half_width = node_size(layered, v).width / 2;
  run -= EDGE_UNDER_NODE * node_gap;
  const Exit *exit = exit_of(gates, control);
  if (exit->kind == EXIT_SIDE && exit->side == direction) return run;
  if (exit->kind >= EXIT_STRAIGHT) return direction * (gates->controls[control].x - x);
  bool has_loops = own > half_width + 0.01;
  if (has_loops) run = half_width;
  double depth = fabs(control_y(gates, control) - launch_point(gates, control).y);
  if (exit->kind == EXIT_FREE)
    return min_double(run, direction * exit->at.x + STEEPEST_FROM_PORT * depth);
  if (has_loops || !is_plain_node(layered, solid)) return run;
  double beyond = distance_to(layered, x, next[solid], direction) - EDGE_UNDER_NODE * node_gap;
  return max_double(run, min_double(lean_past(layered, v, solid, depth), beyond));
}

static void build_walls(Gates *gates, int direction) {
  const Layered *layered = gates->layered;
  const LevelGraph *graph = layered->graph;
  int *next = NEW(int, graph->vertex_count);
  for (int row = 0; row < graph->level_count; row++)
    for (int i = 0, width = level_width(graph, row), solid = -1; i < width; i++) {
      int v = level_row(graph, row)[direction > 0 ? width - 1 - i : i];
      next[v] = solid;
      if (is_solid(layered, v)) solid = v;
    }
  for (int c = 0; c < gates->count; c++) {
    Control *control = &gates->controls[c];
    *(direction > 0 ? &control->walls.high : &control->walls.low) =
        layered->x[control->vertex] + direction * free_run(gates, c, direction, next);
  }
  free(next);
}

static void confine_arrivals(Gates *gates, int vertex, Range between) {
  const Groups *up = &gates->layered->graph->up;
  double x = gates->layered->x[vertex], widest = 0;
  between = (Range){between.low + min_double(OFF_FOOT, (x - between.low) / 2),
                    between.high - min_double(OFF_FOOT, (between.high - x) / 2)};
  gates->between_feet[vertex] = between;
  bool centred = is_user_node(gates->layered, vertex);
  for (int k = up->start[vertex]; k < up->start[vertex + 1]; k++) {
    widest = max_double(widest, fabs(gates->controls[2 * up->items[k] + 1].x - x));
    centred = centred && exit_of(gates, 2 * up->items[k] + 1)->kind == EXIT_CENTRE;
  }
  double room = min_double(x - between.low, between.high - x);
  for (int k = up->start[vertex]; k < up->start[vertex + 1]; k++) {
    Control *control = &gates->controls[2 * up->items[k] + 1];
    control->walls.low = max_double(control->walls.low, between.low);
    control->walls.high = min_double(control->walls.high, between.high);
    if (centred && widest > room) control->x = x + (control->x - x) * room / widest;
  }
}

/* An edge that arrives beside an arc must stay on its own side of the arc's foot. */
static void keep_off_feet(Gates *gates) {
  const Layered *layered = gates->layered;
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
  gates->between_feet = NEW(Range, graph->vertex_count);
  Groups feet = groups_by_key(count, row, graph->level_count);
  for (int r = 0; r < graph->level_count; r++) {
    int *first = feet.items + feet.start[r], *end = first + group_size(&feet, r), *foot = first;
    sort_by_key(first, (int)(end - first), x);
    for (int i = 0; i < level_width(graph, r); i++) {
      int v = level_row(graph, r)[i];
      while (foot < end && x[*foot] <= layered->x[v]) foot++;
      Range between = {foot > first ? x[foot[-1]] : -INFINITY, foot < end ? x[*foot] : INFINITY};
      if (!cluster_side(layered->rows, v)) confine_arrivals(gates, v, between);
    }
  }
  groups_free(&feet);
  free(row);
  free(x);
}

Gates gates_new(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  Gates gates = {.layered = layered,
                 .count = 2 * graph->segment_start[layered->scene->edge_count],
                 .line_y = NEW(double, 2 * graph->level_count)};
  gates.controls = NEW(Control, gates.count);
  for (int c = 0; c < gates.count; c++) {
    int vertex = c % 2 ? graph->segments[c / 2].lower : graph->segments[c / 2].upper;
    gates.controls[c] = (Control){.x = layered->x[vertex],
                                  .apart = (float)(EDGE_TO_EDGE * layered->scene->node_gap),
                                  .vertex = vertex,
                                  .right = -1};
  }
  place_lines(&gates);
  IntList fan = {0};
  double *key = NEW(double, gates.count);
  for (int line = 0; line < 2 * graph->level_count; line++)
    link_line(&gates, line / 2, line % 2, &fan, key);
  free(fan.items);
  free(key);
  build_walls(&gates, -1);
  build_walls(&gates, 1);
  if (graph->arc_count) keep_off_feet(&gates);
  return gates;
}

void gates_free(Gates *gates) {
  free(gates->controls);
  free(gates->line_y);
  free(gates->between_feet);
}

/* The nearest that `control` may come to its neighbour in `direction`. A label is a box as high as
 * the band, so beside one it is the nearer end of the neighbour's run that counts. */
static double limit(const Gates *gates, int control, int neighbour, int direction) {
  const Layered *layered = gates->layered;
  int own = gates->controls[control].vertex, other = gates->controls[neighbour].vertex;
  double x = gates->controls[neighbour].x, labels = 0;
  if (!is_user_node(layered, own)) labels += (direction > 0 ? layered->right : layered->left)[own];
  if (!is_user_node(layered, other)) {
    labels += (direction > 0 ? layered->left : layered->right)[other];
    double far =
        labels > 0 ? gates->controls[via_control(layered->graph, other, !(control % 2))].x : x;
    x = direction > 0 ? min_double(x, far) : max_double(x, far);
  }
  return x - direction * (labels + gates->controls[direction > 0 ? neighbour : control].apart);
}

Range gate_of(const Gates *gates, int control) {
  const Control *own = &gates->controls[control];
  Range gate = own->walls;
  if (own->left >= 0) gate.low = max_double(gate.low, limit(gates, control, own->left, -1));
  if (own->right >= 0) gate.high = min_double(gate.high, limit(gates, control, own->right, 1));
  return (Range){min_double(gate.low, own->x), max_double(gate.high, own->x)};
}
