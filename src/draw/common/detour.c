#include "draw/common/detour.h"

#include "draw/common/corners.h"

/* A table's border and spacing lie between its cells and the node's rim. */
#define RIM_DEPTH 14.0
#define NARROW_TABLE 22.5 /* the same, for a table that is centred in a wider node */
#define DROP_HALF_WIDTH 9.0
#define SAME_PORT 4.0 /* ends nearer than this */

static Point side_middle(Box box, Point side) {
  return point_step(box_centre(box), side, size_reach(box_size(box), side));
}

bool port_touches(const Outline *outline, const Port *port, Point side) {
  if (!port->named) return true;
  double depth = size_reach(outline->size, side) - point_dot(side_middle(port->field, side), side);
  bool centred = fabs(point_dot(box_centre(port->field), side)) < 1;
  return depth < (centred ? NARROW_TABLE : RIM_DEPTH);
}

Anchor port_anchor(const Outline *outline, const Port *port, Point wish) {
  Point facing = port->facing;
  if (port->named && (facing.x != 0 || facing.y != 0)) {
    Point across = point_unit((Point){facing.x, 0}), upright = point_unit((Point){0, facing.y});
    bool goes_across =
        facing.y == 0 || (facing.x != 0 && point_dot(across, wish) > point_dot(upright, wish));
    return (Anchor){port->at, goes_across ? across : upright};
  }
  Size field = box_size(port->field);
  if (!port->named || (field.width >= outline->size.width && field.height >= outline->size.height))
    return (Anchor){outline_exit(outline, wish), wish};
  return (Anchor){side_middle(port->field, wish), wish};
}

static Point onto_ring(Anchor anchor, Box ring) {
  double distance =
      point_dot(point_sub(side_middle(ring, anchor.outward), anchor.at), anchor.outward);
  return point_step(anchor.at, anchor.outward, distance);
}

/* Fills the corners of the way that turns left (1) or right (-1), and returns their number. */
static int way_round(Anchor from, Anchor to, Box ring, double turn, Point *corners) {
  int count = 0;
  corners[count++] = from.at;
  corners[count++] = onto_ring(from, ring);
  for (Point side = from.outward; point_dot(side, to.outward) < 0.5;) {
    Point next = point_scale(point_left(side), turn);
    corners[count++] = point_step(side_middle(ring, side), next, size_reach(box_size(ring), next));
    side = next;
  }
  corners[count++] = onto_ring(to, ring);
  corners[count++] = to.at;
  return count;
}

bool is_one_anchor(Anchor a, Anchor b) {
  return point_distance(a.at, b.at) < SAME_PORT && point_dot(a.outward, b.outward) > 0.5;
}

int corners_round_box(Anchor from, Anchor to, Box ring, Point *corners) {
  double left = path_length(&(Polyline){corners, .count = way_round(from, to, ring, 1, corners)});
  double right = path_length(&(Polyline){corners, .count = way_round(from, to, ring, -1, corners)});
  return way_round(from, to, ring, left < right ? 1 : -1, corners);
}

void curve_round_box(const Scene *scene, Anchor from, Anchor to, Box ring, Curve *curve) {
  if (is_one_anchor(from, to)) {
    /* Out of a port and back into it: a drop, wide enough to be seen. */
    Point tip = onto_ring(from, ring),
          across = point_scale(point_left(from.outward), DROP_HALF_WIDTH);
    curve_start(curve, from.at);
    if (scene->splines == SPLINES_POLYLINE) {
      curve_line_to(curve, point_add(tip, across));
      curve_line_to(curve, point_sub(tip, across));
      curve_line_to(curve, to.at);
      return;
    }
    curve_cubic_to(curve, point_add(point_between(from.at, tip, 0.6), across),
                   point_add(tip, across), tip);
    curve_cubic_to(curve, point_sub(tip, across), point_sub(point_between(to.at, tip, 0.6), across),
                   to.at);
    return;
  }
  Point corners[MOST_CORNERS_ROUND_BOX];
  sweep_path(scene, &(Polyline){corners, .count = corners_round_box(from, to, ring, corners)},
             curve);
}
