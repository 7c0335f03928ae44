#include "draw/spline/control_mesh.h"

/* How far into its gap a control line lies: a share, and at most so many points. */
#define LINE_DEPTH 0.17
#define DEEPEST_LINE 11.0
/* As a share of nodesep, and below that of the spacing, which leaves a long edge room to slant. */
#define EDGE_TO_EDGE 0.5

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

static void link_line(ControlMesh *mesh, int line) {
  const Layered *layered = mesh->layered;
  int previous = mesh->line_start[line] = -1, rank = 0;
  for (int i = 0; i < level_width(layered->graph, line / 2); i++) {
    int v = level_row(layered->graph, line / 2)[i];
    EndFan fan = fan_at(layered, v, line % 2);
    for (int k = 0; k < fan.count && !cluster_side(layered->rows, v); previous = fan.ends[k++]) {
      double apart = previous < 0 ? 0 : breadth_between(mesh, previous, fan.ends[k]);
      if (k == 0) apart = max_double(apart, EDGE_TO_EDGE * layered->edge_gap);
      mesh->controls[fan.ends[k]] = (Control){.at = {layered->x[v], mesh->line_y[line]},
                                              .apart = (float)apart,
                                              .vertex = v,
                                              .left = previous,
                                              .right = -1,
                                              .rank = rank++};
      *(previous < 0 ? &mesh->line_start[line] : &mesh->controls[previous].right) = fan.ends[k];
    }
  }
}

ControlMesh mesh_new(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  ControlMesh mesh = {.layered = layered,
                      .count = 2 * graph->segment_start[layered->scene->edge_count],
                      .terminals = NEW(Terminal, 2 * layered->scene->edge_count),
                      .line_y = NEW(double, 2 * graph->level_count),
                      .line_start = NEW(int, 2 * graph->level_count)};
  mesh.controls = NEW(Control, mesh.count);
  mesh.breadths = NEW(float, mesh.count / 2);
  for (int s = 0; s < mesh.count / 2; s++) mesh.breadths[s] = (float)segment_breadth(layered, s);
  place_lines(&mesh);
  for (int line = 0; line < 2 * graph->level_count; line++) link_line(&mesh, line);
  return mesh;
}

void mesh_free(ControlMesh *mesh) {
  free(mesh->controls);
  free(mesh->breadths);
  free(mesh->terminals);
  free(mesh->line_y);
  free(mesh->line_start);
  free(mesh->next_obstacle[0]);
  free(mesh->next_obstacle[1]);
  free(mesh->between_feet);
}

/* A label is a box as high as the band, so beside one it is the nearer end of the neighbour's run
 * that counts. */
double neighbour_limit(const ControlMesh *mesh, int control, int direction) {
  const Layered *layered = mesh->layered;
  const Control *own = &mesh->controls[control];
  int neighbour = direction > 0 ? own->right : own->left;
  if (neighbour < 0) return direction * (double)INFINITY;
  const Control *other = &mesh->controls[neighbour];
  double x = other->at.x, labels = 0;
  if (!is_user_node(layered, own->vertex))
    labels += (direction > 0 ? layered->right : layered->left)[own->vertex];
  if (!is_user_node(layered, other->vertex))
    labels += (direction > 0 ? layered->left : layered->right)[other->vertex];
  if (labels > 0)
    x = direction * min_double(direction * x, direction * run_start(mesh, neighbour).x);
  return x - direction * (labels + (direction > 0 ? other : own)->apart);
}

XRange free_range(const ControlMesh *mesh, int control) {
  const Control *own = &mesh->controls[control];
  XRange beside = {neighbour_limit(mesh, control, -1), neighbour_limit(mesh, control, 1)};
  double low = min_double(max_double(own->corridor.low, beside.low), own->at.x);
  double high = max_double(min_double(own->corridor.high, beside.high), own->at.x);
  XRange wish = {beside.low + own->wished,
                 beside.high - (own->right < 0 ? 0 : mesh->controls[own->right].wished)};
  if (wish.low > wish.high) wish.low = wish.high = (wish.low + wish.high) / 2;
  low = clamp(max_double(wish.low, own->corridor.low), low, high);
  return (XRange){low, clamp(min_double(wish.high, own->corridor.high), low, high)};
}
