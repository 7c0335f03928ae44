#include "scene/outline.h"

bool outline_contains(const Outline *outline, Point p) {
  double half_width = outline->size.width / 2, half_height = outline->size.height / 2;
  if (fabs(p.x) >= half_width || fabs(p.y) >= half_height) return false;
  if (outline->corner_count == 0) {
    Point scaled = {p.x / half_width, p.y / half_height};
    return point_dot(scaled, scaled) < 1;
  }
  bool inside = false;
  for (int i = 0, j = outline->corner_count - 1; i < outline->corner_count; j = i++) {
    Point a = outline->corners[i], b = outline->corners[j];
    if ((a.y > p.y) != (b.y > p.y) && p.x < a.x + (b.x - a.x) * (p.y - a.y) / (b.y - a.y))
      inside = !inside;
  }
  return inside;
}

double outline_reach(const Outline *outline, Point direction) {
  if (outline->corner_count == 0)
    return point_length(
        (Point){direction.x * outline->size.width / 2, direction.y * outline->size.height / 2});
  double reach = 0;
  for (int i = 0; i < outline->corner_count; i++)
    reach = max_double(reach, point_dot(outline->corners[i], direction));
  return reach;
}

double outline_radius(const Outline *outline) {
  if (outline->corner_count == 0) return max_double(outline->size.width, outline->size.height) / 2;
  double radius = 0;
  for (int i = 0; i < outline->corner_count; i++)
    radius = max_double(radius, point_length(outline->corners[i]));
  return radius;
}

static RimPoint ellipse_hit(Size size, Point from, Point direction) {
  Point radius = {size.width / 2, size.height / 2};
  Point p = {from.x / radius.x, from.y / radius.y};
  Point d = {direction.x / radius.x, direction.y / radius.y};
  double along = point_dot(p, d), square = point_dot(d, d);
  double t = (sqrt(max_double(0, along * along + square * (1 - point_dot(p, p)))) - along) / square;
  Point on_circle = point_step(p, d, t);
  return (RimPoint){point_step(from, direction, t),
                    point_unit((Point){on_circle.x / radius.x, on_circle.y / radius.y})};
}

RimPoint outline_hit(const Outline *outline, Point from, Point direction) {
  direction = point_unit(direction);
  RimPoint hit = {from, direction};
  if (outline->size.width <= 0 || outline->size.height <= 0 || point_dot(direction, direction) == 0)
    return hit;
  if (outline->corner_count == 0) return ellipse_hit(outline->size, from, direction);
  double farthest = 0;
  for (int i = 0, j = outline->corner_count - 1; i < outline->corner_count; j = i++) {
    Point side = point_sub(outline->corners[i], outline->corners[j]);
    Point start = point_sub(outline->corners[j], from);
    double turn = point_cross(direction, side);
    if (turn == 0) continue;
    double t = point_cross(start, side) / turn, along = point_cross(start, direction) / turn;
    if (t <= farthest || fabs(along - 0.5) > 0.5 + 1e-9) continue;
    farthest = t;
    hit = (RimPoint){point_step(from, direction, t),
                     point_unit(point_scale(point_left(side), -turn))};
  }
  return hit;
}

Point outline_exit(const Outline *outline, Point direction) {
  return outline_hit(outline, (Point){0, 0}, direction).at;
}

Outline box_outline(Size size, Arena *arena) {
  Point *corners = ARENA_NEW(arena, Point, 4);
  for (int i = 0; i < 4; i++)
    corners[i] = (Point){(i % 3 ? 1 : -1) * size.width / 2, (i / 2 ? 1 : -1) * size.height / 2};
  return (Outline){size, 4, .corners = corners};
}
