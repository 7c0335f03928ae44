#include "draw/layered_rounding.h"

#define STRAIGHT_ENOUGH 0.004
enum { DEPTH_STEPS = 4, SAMPLES = 8 };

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

static int row_of(const Gates *gates, int control) {
  return gates->layered->graph->level[gates->controls[control].vertex];
}

static double height_at_depth(const Gates *gates, int control, double depth) {
  const Band *band = &gates->layered->bands[row_of(gates, control)];
  return band->y + (1 - depth) * (control % 2 ? -band->up - band->zone : band->down);
}

Point rounding_end(const Gates *gates, int control, double depth) {
  return point_at_height(run_start(gates, control), control_point(gates, control),
                         height_at_depth(gates, control, depth));
}

/* Where the cubic is in the arcs' zone, it must stay between the feet, as the straight run does. */
static bool keeps_off_arcs(const Gates *gates, int control, const Point *samples) {
  if (control % 2 == 0 || !gates->between_feet) return true;
  Range between = gates->between_feet[gates->controls[control].vertex];
  double top = height_at_depth(gates, control, 0);
  for (int i = 1; i <= SAMPLES && samples[i - 1].y > top; i++)
    if (samples[i].x < between.low || samples[i].x > between.high) return false;
  return true;
}

/* In the band of `control`, the cubic must be clear, and cross no side that the straight run does not. */
static bool is_safe(const Gates *gates, const Solids *solids, int control, double depth,
                    double other_depth) {
  Point start = run_start(gates, control), own = control_point(gates, control);
  Point corners[] = {rounding_end(gates, control, depth), own, control_point(gates, control ^ 1),
                     rounding_end(gates, control ^ 1, other_depth)};
  if (depth == 0) return true;
  if ((corners[0].y - start.y) * (own.y - start.y) < -1e-6) return false; /* behind its port */
  Curve cubic = {corners, 4, 4};
  Point samples[SAMPLES + 2] = {start};
  for (int i = 0; i <= SAMPLES; i++) samples[i + 1] = curve_at(&cubic, 0.6 * i / SAMPLES);
  if (!keeps_off_arcs(gates, control, samples + 1)) return false;
  int row = row_of(gates, control), vertex = gates->controls[control].vertex;
  Encounter met = solids_met(solids, row, vertex, samples, COUNT_OF(samples));
  return !met.blocked &&
         (met.sides == 0 ||
          met.sides <= solids_met(solids, row, vertex, (Point[]){start, own}, 2).sides);
}

static bool group_is_safe(const Gates *gates, const Solids *solids, const int *segments, int count,
                          int lower, const double *depth) {
  for (int i = 0; i < count; i++)
    if (!is_safe(gates, solids, 2 * segments[i] + lower, depth[lower], depth[!lower])) return false;
  return true;
}

static void deepen_group(const Gates *gates, const Solids *solids, const int *segments, int count,
                         float *depths) {
  double depth[2] = {1, 1};
  /* A change at one end moves the whole cubic, so the other end is tried again. */
  for (int lower = 0, safe_ends = 0; safe_ends < 2; lower = !lower, safe_ends++)
    while (!group_is_safe(gates, solids, segments, count, lower, depth)) {
      depth[lower] -= 1.0 / DEPTH_STEPS;
      safe_ends = 0;
    }
  for (int i = 0; i < 2 * count; i++) depths[2 * segments[i / 2] + i % 2] = (float)depth[i % 2];
}

float *rounding_depths(const Gates *gates, const Solids *solids) {
  const LevelGraph *graph = gates->layered->graph;
  int count = gates->count / 2, *gap = NEW(int, count);
  double *left = NEW(double, count), *right = NEW(double, count);
  for (int s = 0; s < count; s++) {
    gap[s] = is_corner(gates, 2 * s) || is_corner(gates, 2 * s + 1) ? row_of(gates, 2 * s) : -1;
    Box box = EMPTY_BOX;
    for (int control = 2 * s; control <= 2 * s + 1 && gap[s] >= 0; control++)
      box = box_with(box_with(box, control_point(gates, control)), rounding_end(gates, control, 1));
    left[s] = box.low.x;
    right[s] = box.high.x;
  }
  Groups curved = groups_by_key(count, gap, graph->level_count);
  float *depths = NEW(float, gates->count);
  for (int row = 0; row < graph->level_count; row++) {
    int *first = curved.items + curved.start[row], *end = first + group_size(&curved, row);
    sort_by_key(first, (int)(end - first), left);
    for (int *next = first; first < end; first = next) {
      for (double reach = left[*first]; next < end && left[*next] <= reach; next++)
        reach = max_double(reach, right[*next]);
      deepen_group(gates, solids, first, (int)(next - first), depths);
    }
  }
  groups_free(&curved);
  free(gap);
  free(left);
  free(right);
  return depths;
}
