#include "draw/spline/stagger.h"

#define CLOSE_ENOUGH 0.8   /* of the breadth: no edge is bent for less */
#define SHORTEST_SLANT 1.0 /* in y */
#define PORT_RUN 0.3       /* of the height between the lines, before a flat slant */
#define SQUEEZE 0.85
#define RETREAT 0.6
enum { NEIGHBOURS_CLEARED = 12, SWEEPS = 2, MOST_SQUEEZES = 4, GENTLE_RETREATS = 6 };

static double depth_of(const ControlMesh *mesh, int control) {
  return fabs(mesh->controls[control].at.y - control_line(mesh, control));
}

static void set_depth(ControlMesh *mesh, int control, double depth) {
  Point *at = &mesh->controls[control].at;
  *at = point_at_height(run_start(mesh, control), *at,
                        control_line(mesh, control) + control_way(control) * depth);
}

/* The depth at which the slant, which heads in `direction`, passes `apart` from the corner. */
static double depth_to_clear(const ControlMesh *mesh, int control, int direction, Point corner,
                             double apart) {
  Point from = mesh->controls[control].at, far = mesh->controls[control ^ 1].at;
  Point along = point_unit(point_sub(far, from)), run = point_sub(from, run_start(mesh, control));
  Point away = point_scale(point_left(along), direction * control_way(control));
  if (direction * (corner.x - far.x) >= 0 ||
      point_dot(point_sub(from, corner), away) > CLOSE_ENOUGH * apart)
    return 0;
  Point sight = point_sub(point_step(corner, away, apart), far);
  double t = point_cross(point_sub(far, from), sight) / point_cross(run, sight);
  bool short_of_far = t > 0 && direction * (from.x + t * run.x - far.x) < 0;
  return short_of_far ? depth_of(mesh, control) + t * fabs(run.y) : 0;
}

/* Goes against `direction`, so that each run finds those that it must clear already settled.
 * Returns whether there was room for all. */
static bool sweep_line(ControlMesh *mesh, const GapPairs *gap, int lower, int direction,
                       double scale, const int *on_line) {
  bool fits = true;
  for (int i = 0, count = gap->segments.count; i < count; i++) {
    int rank = direction > 0 ? count - 1 - i : i, control = 2 * on_line[rank] + lower;
    const Point *at = &mesh->controls[control].at, *far = &mesh->controls[control ^ 1].at;
    if (direction * (far->x - at->x) <= fabs(far->y - at->y)) continue;
    for (int k = 1; k <= min_int(i, NEIGHBOURS_CLEARED); k++) {
      int other = 2 * on_line[rank + direction * k] + lower;
      double apart = scale * breadth_between(mesh, control, other);
      if (apart == 0 || must_cross(mesh, control / 2, other / 2)) continue;
      double depth = depth_to_clear(mesh, control, direction, mesh->controls[other].at, apart);
      double most = fabs(far->y - control_line(mesh, control)) - SHORTEST_SLANT;
      fits &= depth <= most;
      if (min_double(depth, most) > depth_of(mesh, control))
        set_depth(mesh, control, min_double(depth, most));
    }
  }
  return fits;
}

/* An edge that must leave its port along the flow needs a longer run to turn in. */
static double least_depth(const ControlMesh *mesh, int control) {
  if (!is_node_end(mesh, control) || exit_of(mesh, control)->kind != EXIT_STRAIGHT) return 0;
  double height = fabs(control_line(mesh, control ^ 1) - control_line(mesh, control));
  double run = fabs(mesh->controls[control ^ 1].at.x - mesh->controls[control].at.x);
  return PORT_RUN * min_double(height, run);
}

static bool lengthen_runs(ControlMesh *mesh, const GapPairs *gap, int *const *lines, double scale) {
  for (int i = 0; i < 2 * gap->segments.count; i++) {
    int control = 2 * gap->segments.items[i / 2] + i % 2;
    double depth = scale * scale * least_depth(mesh, control);
    if (depth != depth_of(mesh, control)) set_depth(mesh, control, depth);
  }
  bool fits = true;
  for (int sweep = 0; sweep < 4 * SWEEPS; sweep++)
    fits &= sweep_line(mesh, gap, sweep % 2, sweep / 2 % 2 ? 1 : -1, scale, lines[sweep % 2]);
  return fits;
}

static bool has_moved(const ControlMesh *mesh, int segment) {
  return depth_of(mesh, 2 * segment) + depth_of(mesh, 2 * segment + 1) > 0;
}

/* Shortens the runs of each pair that is now tangled, and returns whether there was any. */
static bool retreat(ControlMesh *mesh, const GapPairs *gap, double factor) {
  bool any = false;
  for (const int *pair = gap->pairs.items; pair < gap->pairs.items + gap->pairs.count; pair += 2) {
    int both[] = {gap->segments.items[pair[0]], gap->segments.items[pair[1]]};
    if ((!has_moved(mesh, both[0]) && !has_moved(mesh, both[1])) ||
        !compare_polygons(mesh, both[0], both[1], 0).tangled)
      continue;
    for (int i = 0; i < 4; i++) {
      int control = 2 * both[i / 2] + i % 2;
      set_depth(mesh, control, factor * depth_of(mesh, control));
    }
    any = true;
  }
  return any;
}

void stagger_gap(ControlMesh *mesh, int row, GapPairs *gap) {
  int count = gap->segments.count, *lines[] = {gap->segments.items, NEW(int, count)};
  for (int i = 0; i < count; i++) lines[1][mesh->controls[2 * lines[0][i] + 1].rank] = lines[0][i];
  double scale = 1;
  for (int i = 0; !lengthen_runs(mesh, gap, lines, scale) && i < MOST_SQUEEZES; i++)
    scale *= SQUEEZE;
  free(lines[1]);
  bool moved = false;
  for (int i = 0; i < count; i++) moved |= has_moved(mesh, gap->segments.items[i]);
  if (!moved) return;
  list_pairs(mesh, row, count, gap);
  for (int pass = 0; retreat(mesh, gap, pass < GENTLE_RETREATS ? RETREAT : 0); pass++) {
  }
}
