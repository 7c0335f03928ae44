#include "draw/spline/stagger.h"

#define CLOSE_ENOUGH 0.8   /* of the breadth: no edge is bent for less */
#define SHORTEST_SLANT 1.0 /* in y */
#define PORT_RUN 0.3       /* of the height between the lines, before a flat slant */
#define STEEP_ENOUGH 0.2   /* a slope at which the control lines keep slants apart */
#define PIVOT_PLAY 4.0
#define SQUEEZE 0.88
#define RETREAT 0.8
enum {
  NEIGHBOURS_CLEARED = 12,
  SWEEPS = 2,
  MOST_SQUEEZES = 5,
  LOCAL_RETREATS = 3,
  GENTLE_RETREATS = 10
};

typedef struct {
  ControlMesh *mesh;
  GapPairs *gap;
  int *lines[2]; /* the segments by their rank on the upper and the lower line */
  Point *homes;  /* 2 * upper rank, and one more: where the control points were */
} Staggerer;

static Point *home_of(const Staggerer *staggerer, int control) {
  return &staggerer->homes[2 * staggerer->mesh->controls[control & ~1].rank + control % 2];
}

/* A via's run may pivot only about a point that is still close to its control line. */
static bool may_steepen(const ControlMesh *mesh, int control) {
  if (is_node_end(mesh, control)) return true;
  int other = via_control(mesh->layered->graph, mesh->controls[control].vertex, !(control % 2));
  Point pivot = mesh->controls[other].at;
  return fabs(point_at_height(pivot, mesh->controls[control].at, control_line(mesh, other)).x -
              pivot.x) < PIVOT_PLAY;
}

/* Moves the control point on until its slant, which heads in `direction`, passes `apart` from the
 * corner. `nearest` is the x of the first corner that way. Returns whether there was room. */
static bool clear_corner(ControlMesh *mesh, int control, int direction, Point corner,
                         double nearest, double apart) {
  Point *at = &mesh->controls[control].at, far = mesh->controls[control ^ 1].at;
  Point along = point_unit(point_sub(far, *at)), run = point_sub(*at, run_start(mesh, control));
  int way = control_way(control);
  Point away = point_scale(point_left(along), direction * way);
  if (direction * (corner.x - far.x) >= 0 ||
      point_dot(point_sub(*at, corner), away) > max_double(CLOSE_ENOUGH * apart, apart - 1))
    return true;
  Point sight = point_sub(point_step(corner, away, apart), far);
  double last = nearest - direction * apart;
  double t = point_cross(point_sub(far, *at), sight) / point_cross(run, sight);
  Point to = point_step(*at, run, t);
  bool on_run = t > 0 && direction * (to.x - far.x) < 0;
  /* A run can turn steeper, where it would else overtake the corner. */
  if (may_steepen(mesh, control) && direction * run.x > 0 &&
      (!on_run || direction * (to.x - last) > 0)) {
    to.x = direction * max_double(direction * at->x, direction * last);
    to.y = far.y + sight.y * (to.x - far.x) / sight.x;
  } else if (!on_run) {
    return true;
  }
  double deeper = way * (to.y - at->y), room = way * (far.y - at->y) - SHORTEST_SLANT;
  if (deeper > 0 && room > 0) *at = point_between(*at, to, min_double(1, room / deeper));
  return !(deeper > room);
}

static bool heads_that_way(const ControlMesh *mesh, int control, int direction) {
  Point slant = point_sub(mesh->controls[control ^ 1].at, mesh->controls[control].at);
  return direction * slant.x > STEEP_ENOUGH * fabs(slant.y);
}

/* Goes against `direction`, so that each run finds those that it must clear already settled.
 * Returns whether there was room for all. */
static bool sweep_line(const Staggerer *staggerer, int lower, int direction, double scale) {
  ControlMesh *mesh = staggerer->mesh;
  const int *on_line = staggerer->lines[lower];
  bool fits = true;
  for (int i = 0, count = staggerer->gap->segments.count; i < count; i++) {
    int rank = direction > 0 ? count - 1 - i : i, control = 2 * on_line[rank] + lower;
    const Point *at = &mesh->controls[control].at, *far = &mesh->controls[control ^ 1].at;
    if (!heads_that_way(mesh, control, direction)) continue;
    double nearest = INFINITY;
    for (int k = 1; k <= min_int(i, NEIGHBOURS_CLEARED); k++) {
      int other = 2 * on_line[rank + direction * k] + lower;
      double apart = squeezed_breadth(mesh, control, other, scale);
      Point corner = mesh->controls[other].at;
      /* An edge that it must cross may be passed on either side of its corner, but not through it. */
      bool crossing = must_cross(mesh, control / 2, other / 2);
      if (apart == 0 || (crossing && (distance_to_line(corner, *at, *far) > apart / 2 ||
                                      !heads_that_way(mesh, other, direction))))
        continue;
      nearest = min_double(nearest, direction * corner.x);
      fits &= clear_corner(mesh, control, direction, corner, direction * nearest, apart);
    }
  }
  return fits;
}

/* An edge that must leave its port along the flow needs a longer run to turn in. */
static double port_run(const Staggerer *staggerer, int control) {
  const ControlMesh *mesh = staggerer->mesh;
  if (!is_node_end(mesh, control) || exit_of(mesh, control)->kind != EXIT_STRAIGHT) return 0;
  Point slant = point_sub(*home_of(staggerer, control ^ 1), *home_of(staggerer, control));
  return control_way(control) * PORT_RUN * min_double(fabs(slant.x), fabs(slant.y));
}

static bool lengthen_runs(const Staggerer *staggerer, double scale) {
  for (int i = 0; i < 2 * staggerer->gap->segments.count; i++) {
    int control = 2 * staggerer->lines[0][i / 2] + i % 2;
    staggerer->mesh->controls[control].at =
        point_add(staggerer->homes[i], (Point){0, scale * scale * port_run(staggerer, control)});
  }
  bool fits = true;
  for (int sweep = 0; sweep < 4 * SWEEPS; sweep++)
    fits &= sweep_line(staggerer, sweep % 2, sweep / 2 % 2 ? 1 : -1, scale);
  return fits;
}

static bool has_moved(const Staggerer *staggerer, int rank) {
  const Control *controls = &staggerer->mesh->controls[2 * staggerer->lines[0][rank]];
  return controls[0].at.y != staggerer->homes[2 * rank].y ||
         controls[1].at.y != staggerer->homes[2 * rank + 1].y;
}

/* Shortens the runs of each pair that is now tangled, and returns whether there was any. */
static bool retreat(const Staggerer *staggerer, double factor) {
  const IntList *pairs = &staggerer->gap->pairs;
  const int *segments = staggerer->lines[0];
  bool any = false;
  for (const int *pair = pairs->items; pair < pairs->items + pairs->count; pair += 2) {
    if ((!has_moved(staggerer, pair[0]) && !has_moved(staggerer, pair[1])) ||
        !compare_polygons(staggerer->mesh, segments[pair[0]], segments[pair[1]], 0).tangled)
      continue;
    for (int i = 0; i < 4; i++) {
      Point *at = &staggerer->mesh->controls[2 * segments[pair[i / 2]] + i % 2].at;
      *at = point_between(staggerer->homes[2 * pair[i / 2] + i % 2], *at, factor);
    }
    any = true;
  }
  return any;
}

static bool untangle(const Staggerer *staggerer, int row, bool at_any_price) {
  int count = staggerer->gap->segments.count;
  bool moved = false;
  for (int i = 0; i < count; i++) moved |= has_moved(staggerer, i);
  if (moved) list_pairs(staggerer->mesh, row, count, staggerer->gap);
  for (int pass = 0; moved && retreat(staggerer, pass < GENTLE_RETREATS ? RETREAT : 0); pass++)
    if (pass >= LOCAL_RETREATS && !at_any_price) return false;
  return true;
}

void stagger_gap(ControlMesh *mesh, int row, GapPairs *gap) {
  int count = gap->segments.count;
  Staggerer staggerer = {mesh, gap, {gap->segments.items, NEW(int, count)}, NEW(Point, 2 * count)};
  for (int i = 0; i < count; i++) {
    const Control *controls = &mesh->controls[2 * gap->segments.items[i]];
    staggerer.lines[1][controls[1].rank] = gap->segments.items[i];
    for (int lower = 0; lower <= 1; lower++) staggerer.homes[2 * i + lower] = controls[lower].at;
  }
  /* A retreat that spreads would flatten a whole bundle. All are better off a little closer. */
  double scale = 1;
  for (int squeezes = 0;; squeezes++, scale *= SQUEEZE) {
    bool last = squeezes == MOST_SQUEEZES;
    if ((lengthen_runs(&staggerer, scale) || last) && untangle(&staggerer, row, last)) break;
  }
  free(staggerer.lines[1]);
  free(staggerer.homes);
}
