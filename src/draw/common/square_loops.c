#include "draw/common/square_loops.h"

#include "draw/common/corners.h"

#define FIELD_SPREAD 6.0
#define BALLOON_SIZE 8.0 /* of the box that a loop out of one point and back into it ends in */

static void add_half(SquareLoop loop, int half, Point *corners) {
  Point across = point_scale(point_left(loop.side), half ? -1 : 1), foot = loop.feet[half];
  double at_foot = point_dot(foot, across), width = max_double(loop.half_width, at_foot);
  Point shoulder = point_scale(loop.side, loop.shoulder);
  corners[0] = foot;
  corners[1] = point_step(shoulder, across, at_foot);
  corners[2] = point_step(shoulder, across, width);
  corners[3] = point_step(point_scale(loop.side, loop.reach), across, width);
}

/* An end that is not clipped steps across, and then goes straight in to its port or the centre. */
static void add_inner_way(const SceneEnd *end, Point foot, Point next, bool inward,
                          Polyline *path) {
  if (end->clipped) return;
  Point goal = point_scale(end->port.at, end->port.named);
  Point along = point_unit(point_sub(next, foot));
  Point elbow = point_step(goal, along, point_dot(point_sub(foot, goal), along));
  path_add(path, inward ? elbow : goal);
  path_add(path, inward ? goal : elbow);
}

static void draw_corners(const Scene *scene, const SceneEdge *edge, const Point *corners, int count,
                         Curve *curve) {
  Polyline path = {0};
  add_inner_way(&edge->ends[END_TAIL], corners[0], corners[1], false, &path);
  for (int i = 0; i < count; i++) path_add(&path, corners[i]);
  add_inner_way(&edge->ends[END_HEAD], corners[count - 1], corners[count - 2], true, &path);
  round_route(scene, edge, &path, curve);
  free(path.points);
}

void draw_square_loop(const Scene *scene, const SceneEdge *edge, SquareLoop loop, Curve *curve) {
  enum { HALF = 4 };
  Point corners[2 * HALF], back[HALF];
  add_half(loop, 0, corners);
  add_half(loop, 1, back);
  for (int i = 0; i < HALF; i++) corners[2 * HALF - 1 - i] = back[i];
  draw_corners(scene, edge, corners, 2 * HALF, curve);
}

void draw_square_ring(const Scene *scene, const SceneEdge *edge, Anchor from, Anchor to, Box ring,
                      Curve *curve) {
  const Port *port = &edge->ends[END_TAIL].port;
  if (is_one_anchor(from, to) &&
      point_length(port->facing) + point_length(edge->ends[END_HEAD].port.facing) == 0) {
    /* A field has room for both ends. */
    Point across = point_left(from.outward);
    double half = min_double(FIELD_SPREAD, size_reach(box_size(port->field), across) / 2);
    from.at = point_step(from.at, across, half);
    to.at = point_step(to.at, across, -half);
  }
  Point corners[MOST_CORNERS_ROUND_BOX];
  int count = corners_round_box(from, to, ring, corners);
  if (is_one_anchor(from, to)) {
    Point across = point_scale(point_left(from.outward), BALLOON_SIZE), back = corners[2];
    corners[1] = point_step(corners[1], from.outward, BALLOON_SIZE);
    corners[2] = point_add(corners[1], across);
    corners[3] = point_step(corners[2], from.outward, -BALLOON_SIZE);
    corners[4] = back;
    corners[5] = to.at;
    count = 6;
  }
  draw_corners(scene, edge, corners, count, curve);
}
