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

Point outline_exit(const Outline *outline, Point direction) {
  direction = point_unit(direction);
  double inside = 0, outside = outline->size.width + outline->size.height;
  while (outside - inside > 0.005) {
    double middle = (inside + outside) / 2;
    *(outline_contains(outline, point_scale(direction, middle)) ? &inside : &outside) = middle;
  }
  return point_scale(direction, outside);
}
