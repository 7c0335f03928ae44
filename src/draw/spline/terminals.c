#include "draw/spline/terminals.h"

#include "draw/common/ends.h"
#include "draw/spline/corridors.h"

#define SPINE_SHARE 0.6 /* of the length by which a node is longer than broad: edges aim there */
#define PORT_CONE (50 * DEGREE)
#define FLATTEST (89 * DEGREE)

static double half_spine(const Layered *layered, int vertex, bool along_row) {
  if (!is_user_node(layered, vertex)) return 0;
  Size size = size_from_page(layered->scene->flow,
                             drawn_outline(&layered->scene->nodes[vertex].outline).size);
  return SPINE_SHARE * max_double(0, (along_row ? 1 : -1) * (size.width - size.height) / 2);
}

bool is_free_end(const ControlMesh *mesh, int control) {
  const SceneEdge *edge = &mesh->layered->scene->edges[end_edge(mesh->layered, control)];
  return exit_of(mesh, control)->kind == EXIT_CENTRE &&
         edge->ends[end_of_edge(mesh->layered, control)].clipped;
}

Point spine_point(const ControlMesh *mesh, int control, double x, double slack) {
  const Layered *layered = mesh->layered;
  int node = mesh->controls[control].vertex;
  Point centre = vertex_point(layered, node);
  double half = half_spine(layered, node, true), away = x - centre.x;
  double common = (max_double(-half, away - slack) + min_double(half, away + slack)) / 2;
  Point at = {centre.x + clamp(common, -half, half),
              centre.y + control_way(control) * half_spine(layered, node, false)};
  if (mesh->between_feet && control % 2)
    at.x = clamp(at.x, mesh->between_feet[node].low, mesh->between_feet[node].high);
  return at;
}

static Point port_terminal(const ControlMesh *mesh, int control) {
  const Layered *layered = mesh->layered;
  const Exit *exit = exit_of(mesh, control);
  const Band *band = &layered->bands[control_row(mesh, control)];
  Point from_centre = exit->at;
  if (exit->kind == EXIT_SIDE) from_centre.x = exit->track;
  if (exit->kind == EXIT_AROUND)
    from_centre = (Point){exit->track, control % 2 ? -band->up : band->down};
  return point_add(vertex_point(layered, mesh->controls[control].vertex), from_centre);
}

Point next_stop(const ControlMesh *mesh, int control) {
  return is_node_end(mesh, control ^ 1) ? terminal_of(mesh, control ^ 1)->at
                                        : mesh->controls[control ^ 1].at;
}

double straight_aim(const ControlMesh *mesh, int control) {
  return point_at_height(terminal_of(mesh, control)->at, next_stop(mesh, control),
                         control_line(mesh, control))
      .x;
}

double lean_of(Point direction, int way) { return atan2(direction.x, way * direction.y); }

void open_corridor(ControlMesh *mesh, int control, double lean, double cone) {
  Point from = terminal_of(mesh, control)->at;
  double depth = fabs(control_line(mesh, control) - from.y), x[2];
  for (int right = 0, direction = -1; right <= 1; right++, direction += 2)
    x[right] = from.x + depth * tan(clamp(lean + direction * cone, -FLATTEST, FLATTEST));
  XRange clear = {corridor_end(mesh, control, from, -1), corridor_end(mesh, control, from, 1)};
  mesh->controls[control].corridor =
      (XRange){clamp(x[0], clear.low, clear.high), clamp(x[1], clear.low, clear.high)};
}

static void open_first_corridor(ControlMesh *mesh, int control) {
  const Exit *exit = exit_of(mesh, control);
  double x = terminal_of(mesh, control)->at.x;
  if (exit->kind == EXIT_CENTRE) open_corridor(mesh, control, 0, FLATTEST);
  if (exit->kind == EXIT_FREE) open_corridor(mesh, control, 0, PORT_CONE);
  if (exit->kind == EXIT_SIDE)
    open_corridor(mesh, control, exit->side * PORT_CONE / 2, PORT_CONE / 2);
  if (exit->kind == EXIT_STRAIGHT || exit->kind == EXIT_AROUND)
    mesh->controls[control].corridor = (XRange){x, x};
}

void aim_terminals(ControlMesh *mesh) {
  const Layered *layered = mesh->layered;
  for (int c = 0; c < mesh->count; c++) {
    if (!is_node_end(mesh, c)) continue;
    int far = mesh->controls[c ^ 1].vertex;
    double slack =
        is_node_end(mesh, c ^ 1) && is_free_end(mesh, c ^ 1) ? half_spine(layered, far, true) : 0;
    *terminal_of(mesh, c) = (Terminal){
        .at = is_free_end(mesh, c)
                  ? spine_point(mesh, c, layered->x[far] + end_offset(layered, c ^ 1), slack)
                  : port_terminal(mesh, c),
        .on_rim = exit_of(mesh, c)->kind != EXIT_CENTRE,
        .breadth = fmaxf(mesh->breadths[c / 2],
                         (float)end_breadth(&layered->scene->edges[end_edge(layered, c)],
                                            end_of_edge(layered, c)))};
    mesh->controls[c].at.x = terminal_of(mesh, c)->at.x;
    open_first_corridor(mesh, c);
  }
}
