#include "draw/orthogonal/loops.h"

#include "draw/common/loops.h"
#include "draw/orthogonal/corners.h"

#define SAME_PORT 4.0 /* ends nearer than this */

static Point nearest_axis(Point direction) {
  return fabs(direction.x) >= fabs(direction.y) ? (Point){copysign(1, direction.x), 0}
                                                : (Point){0, copysign(1, direction.y)};
}

static Point onto_side(Box box, Point from, Point side) {
  double depth =
      point_dot(point_sub(box_centre(box), from), side) + size_reach(box_size(box), side);
  return point_step(from, side, depth);
}

/* 1 if the curve, closed through `centre`, runs counterclockwise; else -1. */
static double winding(const Curve *curve, Point centre) {
  double area = 0;
  for (int i = 1; i < curve->count; i++)
    area +=
        point_cross(point_sub(curve->points[i - 1], centre), point_sub(curve->points[i], centre));
  return area > 0 ? 1 : -1;
}

static void trace_box(const Curve *curve, Point centre, Point out, Point back, Polyline *path) {
  Box box = curve_bounds(curve);
  Point from = curve->points[0], to = curve_end(curve);
  double turn = winding(curve, centre);
  path->count = 0;
  path_add(path, from);
  if (point_distance(from, to) < SAME_PORT && point_dot(out, back) > 0) {
    /* Out of a port and back into it, by way of a small box. */
    Point far = onto_side(box, from, out), near = point_between(from, far, 2.0 / 3);
    Point across = point_left(out);
    path_add(path, far);
    path_add(path, onto_side(box, far, across));
    path_add(path, onto_side(box, near, across));
    path_add(path, point_step(near, across, point_dot(point_sub(to, from), across)));
  } else {
    Point at = onto_side(box, from, out);
    path_add(path, at);
    for (Point side = out; point_dot(side, back) < 0.5; path_add(path, at)) {
      side = point_scale(point_left(side), turn);
      at = onto_side(box, at, side);
    }
    path_add(path, onto_side(box, to, back));
  }
  path_add(path, to);
}

void draw_square_loops(const Scene *scene, const Groups *loops, int node, Point side,
                       Drawing *drawing) {
  loops_draw(scene, loops, node, side, drawing);
  Polyline path = {0};
  for (int k = loops->start[node]; k < loops->start[node + 1]; k++) {
    const SceneEdge *edge = &scene->edges[loops->items[k]];
    Curve *curve = &drawing->routes[loops->items[k]].curve;
    Point out = side, back = side;
    if (edge->ends[END_TAIL].port.named || edge->ends[END_HEAD].port.named) {
      out = nearest_axis(curve_heading(curve, 0));
      back = point_scale(nearest_axis(curve_heading(curve, curve_pieces(curve))), -1);
    }
    trace_box(curve, drawing->centres[node], out, back, &path);
    round_route(scene, edge, &path, curve);
  }
  free(path.points);
}
