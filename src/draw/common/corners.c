#include "draw/common/corners.h"

#include "base/memory.h"

#define SAME_POINT 0.01
#define SHORTEST_SHAFT 1.0
#define WIDEST_SWEEP 26.0 /* with more, a round would cut the corner of the node within */
#define LOPSIDED 3.0

static bool in_line(Point a, Point b, Point c) {
  return (fabs(a.x - b.x) < SAME_POINT && fabs(b.x - c.x) < SAME_POINT) ||
         (fabs(a.y - b.y) < SAME_POINT && fabs(b.y - c.y) < SAME_POINT);
}

void path_add(Polyline *path, Point to) {
  int count = path->count;
  if (count > 1 && in_line(path->points[count - 2], path->points[count - 1], to)) count--;
  path->count = count;
  if (count > 0 && point_distance(path->points[count - 1], to) < SAME_POINT) return;
  if (count > 0 && fabs(path->points[count - 1].x - to.x) < SAME_POINT)
    to.x = path->points[count - 1].x;
  RESERVE(Point, path->points, path->capacity, count + 1);
  path->points[path->count++] = to;
}

double path_length(const Polyline *path) {
  double length = 0;
  for (int i = 1; i < path->count; i++)
    length += point_distance(path->points[i - 1], path->points[i]);
  return length;
}

/* What the piece from point i to the next can give to each of its corners. */
static double room_on_piece(const Polyline *path, int i, const double straight[2]) {
  double length = point_distance(path->points[i], path->points[i + 1]);
  if (i == 0) return length - straight[0];
  return i == path->count - 2 ? length - straight[1] : length / 2;
}

/* A corner's longer arm may be `lopsided` times its shorter. */
static void round_corners(const Polyline *path, double radius, double lopsided,
                          const double straight[2], Curve *curve) {
  const Point *points = path->points;
  curve_start(curve, points[0]);
  for (int i = 1; i < path->count - 1; i++) {
    double before = room_on_piece(path, i - 1, straight), after = room_on_piece(path, i, straight);
    double own = clamp(min_double(before, after), 0, radius), longer = lopsided * own;
    Point in = point_step(points[i], point_unit(point_sub(points[i - 1], points[i])),
                          before < after ? own : clamp(before, own, longer));
    Point out = point_step(points[i], point_unit(point_sub(points[i + 1], points[i])),
                           before < after ? clamp(after, own, longer) : own);
    if (point_distance(curve_end(curve), in) >= SAME_POINT) curve_line_to(curve, in);
    if (own >= SAME_POINT)
      curve_cubic_to(curve, point_between(in, points[i], QUARTER_CIRCLE_HANDLE),
                     point_between(out, points[i], QUARTER_CIRCLE_HANDLE), out);
  }
  Point last = points[path->count - 1];
  if (curve->count == 1 || point_distance(curve_end(curve), last) >= SAME_POINT)
    curve_line_to(curve, last);
}

void round_path(const Polyline *path, double radius, const double straight[2], Curve *curve) {
  round_corners(path, radius, 1, straight, curve);
}

void sweep_path(const Scene *scene, const Polyline *path, Curve *curve) {
  const double straight[] = {2 * SHORTEST_SHAFT, 2 * SHORTEST_SHAFT};
  round_corners(path, scene->splines == SPLINES_POLYLINE ? 0 : WIDEST_SWEEP, LOPSIDED, straight,
                curve);
}

void round_route(const Scene *scene, const SceneEdge *edge, const Polyline *path, Curve *curve) {
  double straight[] = {edge->ends[END_TAIL].arrow + SHORTEST_SHAFT,
                       edge->ends[END_HEAD].arrow + SHORTEST_SHAFT};
  /* The renderer sets the lines of several colours off from each joint, and they would slant. */
  round_path(path, max_double(scene->corner_radius, edge->spread / 2), straight, curve);
}
