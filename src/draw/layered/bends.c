#include "draw/layered/bends.h"

#define STRAIGHT_ENOUGH 0.004
#define CORNER_HANDLE 0.62

/* The other end of the straight run through the band. */
static Point run_start(const Gates *gates, int control) {
  int vertex = gates->controls[control].vertex;
  if (is_user_node(gates->layered, vertex)) return launch_point(gates, control);
  return control_point(gates, via_control(gates->layered->graph, vertex, !(control % 2)));
}

bool is_corner(const Gates *gates, int control) {
  Point at = control_point(gates, control);
  Point straight =
      point_at_height(run_start(gates, control), control_point(gates, control ^ 1), at.y);
  return fabs(straight.x - at.x) > STRAIGHT_ENOUGH;
}

static double height_at_depth(const Gates *gates, int control, double depth) {
  const Band *band = &gates->layered->bands[control_row(gates, control)];
  return band->y + (1 - depth) * (control % 2 ? -band->up - band->zone : band->down);
}

/* A run that starts at a port may be shorter than the band is deep. */
Point bend_end(const Gates *gates, int control, double depth) {
  Point start = run_start(gates, control);
  double y = height_at_depth(gates, control, depth);
  return point_at_height(start, control_point(gates, control),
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

void follow_bend(const Gates *gates, int segment, const Bend *bend, Curve *curve) {
  Point upper = control_point(gates, 2 * segment), lower = control_point(gates, 2 * segment + 1);
  Point from = bend_end(gates, 2 * segment, bend->depth[0]);
  Point to = bend_end(gates, 2 * segment + 1, bend->depth[1]);
  Point heading = point_unit(point_sub(lower, upper));
  if (bend->arm[0] > 0) round_corner(curve, from, upper, point_step(upper, heading, bend->arm[0]));
  if (bend->arm[1] > 0) round_corner(curve, point_step(lower, heading, -bend->arm[1]), lower, to);
  if (bend->arm[0] > 0 || bend->arm[1] > 0) return;
  line_down_to(curve, from);
  curve_cubic_to(curve, upper, lower, to);
}

void trace_segment(const Gates *gates, int segment, const Bend *bend, double tolerance,
                   Curve *scratch, Polyline *line) {
  curve_start(scratch, bend_end(gates, 2 * segment, 1));
  if (is_bent(gates, segment)) follow_bend(gates, segment, bend, scratch);
  line_down_to(scratch, bend_end(gates, 2 * segment + 1, 1));
  curve_flatten(scratch, tolerance, line);
}

/* In the arcs' zone the curve must stay between the feet, as the straight run does. */
static bool keeps_off_arcs(const Gates *gates, int control, const Polyline *line) {
  if (control % 2 == 0 || !gates->between_feet) return true;
  Range between = gates->between_feet[gates->controls[control].vertex];
  double top = height_at_depth(gates, control, 0);
  for (const Point *p = line->points + line->count - 1; p > line->points && p->y > top; p--) {
    double x = p[-1].y < top ? point_at_height(p[-1], *p, top).x : p[-1].x;
    if (x < between.low || x > between.high) return false;
  }
  return true;
}

bool bend_is_clear(const Gates *gates, const Solids *solids, int control, double depth,
                   const Polyline *line) {
  if (depth == 0) return true;
  int row = control_row(gates, control), vertex = gates->controls[control].vertex, count = 1;
  Point run[] = {bend_end(gates, control, 1), control_point(gates, control)};
  /* Beside a port, its neighbours' cubics would start at other heights. */
  if (fabs(bend_end(gates, control, depth).y - height_at_depth(gates, control, depth)) > 1e-6 ||
      !keeps_off_arcs(gates, control, line))
    return false;
  while (count < line->count && (control % 2 ? line->points[line->count - count].y > run[1].y
                                             : line->points[count - 1].y < run[1].y))
    count++;
  Encounter met = solids_met(solids, row, vertex,
                             line->points + (control % 2 ? line->count - count : 0), count);
  return !met.blocked &&
         (met.sides == 0 || met.sides <= solids_met(solids, row, vertex, run, 2).sides);
}
