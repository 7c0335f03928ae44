#include "draw/spline/bends.h"

#define STRAIGHT_ENOUGH 0.004
#define CORNER_HANDLE 0.62

/* The other end of the straight run through the band. */
static Point run_start(const ControlMesh *mesh, int control) {
  int vertex = mesh->controls[control].vertex;
  if (is_user_node(mesh->layered, vertex)) return terminal_point(mesh, control);
  return control_point(mesh, via_control(mesh->layered->graph, vertex, !(control % 2)));
}

bool is_corner(const ControlMesh *mesh, int control) {
  Point at = control_point(mesh, control);
  Point straight =
      point_at_height(run_start(mesh, control), control_point(mesh, control ^ 1), at.y);
  return fabs(straight.x - at.x) > STRAIGHT_ENOUGH;
}

static double height_at_depth(const ControlMesh *mesh, int control, double depth) {
  const Band *band = &mesh->layered->bands[control_row(mesh, control)];
  return band->y + (1 - depth) * (control % 2 ? -band->up - band->zone : band->down);
}

/* A run that starts at a port may be shorter than the band is deep. */
Point bend_end(const ControlMesh *mesh, int control, double depth) {
  Point start = run_start(mesh, control);
  double y = height_at_depth(mesh, control, depth);
  return point_at_height(start, control_point(mesh, control),
                         control % 2 ? min_double(y, start.y) : max_double(y, start.y));
}

void line_down_to(Curve *curve, Point to) {
  if (to.y - curve_end(curve).y > 1e-6) curve_line_to(curve, to);
}

static void round_corner(Curve *curve, Point from, Point corner, Point to) {
  line_down_to(curve, from);
  curve_cubic_to(curve, point_between(from, corner, CORNER_HANDLE),
                 point_between(to, corner, CORNER_HANDLE), to);
}

void follow_bend(const ControlMesh *mesh, int segment, const Bend *bend, Curve *curve) {
  Point upper = control_point(mesh, 2 * segment), lower = control_point(mesh, 2 * segment + 1);
  Point from = bend_end(mesh, 2 * segment, bend->depth[0]);
  Point to = bend_end(mesh, 2 * segment + 1, bend->depth[1]);
  Point heading = point_unit(point_sub(lower, upper));
  if (bend->arm[0] > 0) round_corner(curve, from, upper, point_step(upper, heading, bend->arm[0]));
  if (bend->arm[1] > 0) round_corner(curve, point_step(lower, heading, -bend->arm[1]), lower, to);
  if (bend->arm[0] > 0 || bend->arm[1] > 0) return;
  line_down_to(curve, from);
  curve_cubic_to(curve, upper, lower, to);
}

void trace_segment(const ControlMesh *mesh, int segment, const Bend *bend, double tolerance,
                   Curve *scratch, Polyline *line) {
  curve_start(scratch, bend_end(mesh, 2 * segment, 1));
  if (is_bent(mesh, segment)) follow_bend(mesh, segment, bend, scratch);
  line_down_to(scratch, bend_end(mesh, 2 * segment + 1, 1));
  curve_flatten(scratch, tolerance, line);
}

/* In the arcs' zone the curve must stay between the feet, as the straight run does. */
static bool keeps_off_arcs(const ControlMesh *mesh, int control, const Polyline *line) {
  if (control % 2 == 0 || !mesh->between_feet) return true;
  XRange between = mesh->between_feet[mesh->controls[control].vertex];
  double top = height_at_depth(mesh, control, 0);
  for (const Point *p = line->points + line->count - 1; p > line->points && p->y > top; p--) {
    double x = p[-1].y < top ? point_at_height(p[-1], *p, top).x : p[-1].x;
    if (x < between.low || x > between.high) return false;
  }
  return true;
}

bool bend_is_clear(const ControlMesh *mesh, const RowObstacles *obstacles, int control,
                   double depth, const Polyline *line) {
  if (depth == 0) return true;
  int row = control_row(mesh, control), vertex = mesh->controls[control].vertex, count = 1;
  Point run[] = {bend_end(mesh, control, 1), control_point(mesh, control)};
  /* Beside a port, its neighbours' cubics would start at other heights. */
  if (fabs(bend_end(mesh, control, depth).y - height_at_depth(mesh, control, depth)) > 1e-6 ||
      !keeps_off_arcs(mesh, control, line))
    return false;
  while (count < line->count && (control % 2 ? line->points[line->count - count].y > run[1].y
                                             : line->points[count - 1].y < run[1].y))
    count++;
  Encounter met = obstacles_met(obstacles, row, vertex,
                                line->points + (control % 2 ? line->count - count : 0), count);
  return !met.blocked &&
         (met.sides == 0 || met.sides <= obstacles_met(obstacles, row, vertex, run, 2).sides);
}
