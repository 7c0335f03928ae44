#include "draw/cyclic/surface.h"

/* The cylinder is seen obliquely: its circles become ellipses this much narrower than high. */
#define DEPTH_SHOWN 0.5

static double sense(const Surface *surface) { return surface->clockwise ? -1 : 1; }

double surface_step(const Surface *surface) {
  return surface->view == VIEW_STRIP ? 0 : 2 * M_PI / surface->level_count;
}

int surface_first_level(const Surface *surface) {
  if (surface->view != VIEW_STRIP) return 0;
  double back = -sense(surface) * surface->turn;
  return (int)(lround((back - floor(back)) * surface->level_count) % surface->level_count);
}

int surface_row(const Surface *surface, int level) {
  return (level - surface_first_level(surface) + surface->level_count) % surface->level_count;
}

/* Level 0 starts at the top. */
static double ring_angle(const Surface *surface, double y) {
  return M_PI / 2 + 2 * M_PI * surface->turn + sense(surface) * surface_step(surface) * y;
}

static double ring_radius(const Surface *surface, double x) {
  return surface->pitch / surface_step(surface) + surface->outward * (x - surface->inner_x);
}

/* From the front. Level 0 starts at the top. */
static double cylinder_angle(const Surface *surface, double y) {
  return 2 * M_PI * surface->turn + sense(surface) * (surface_step(surface) * y - M_PI / 2);
}

double surface_nearness(const Surface *surface, double y) {
  return cos(cylinder_angle(surface, y));
}

static Point projected(const Surface *surface, double x, Point round) {
  double depth = surface->from_right ? -DEPTH_SHOWN : DEPTH_SHOWN;
  return to_page(surface->flow, (Point){x + depth * round.x, round.y});
}

Point surface_point(const Surface *surface, double x, double y) {
  if (surface->view == VIEW_RING)
    return point_polar(ring_radius(surface, x), ring_angle(surface, y));
  if (surface->view == VIEW_STRIP)
    return to_page(surface->flow, (Point){x, sense(surface) * surface->pitch * y});
  Point round = point_polar(surface->pitch / surface_step(surface), cylinder_angle(surface, y));
  return projected(surface, x, round);
}

Point surface_across(const Surface *surface, double y) {
  if (surface->view == VIEW_RING) return point_polar(surface->outward, ring_angle(surface, y));
  return to_page(surface->flow, (Point){1, 0});
}

double surface_pitch(const Surface *surface, double x) {
  if (surface->view != VIEW_RING) return surface->pitch;
  return ring_radius(surface, x) * surface_step(surface);
}

Point surface_along(const Surface *surface, double x, double y) {
  double length = sense(surface) * surface_pitch(surface, x);
  if (surface->view == VIEW_RING) return point_left(point_polar(length, ring_angle(surface, y)));
  if (surface->view == VIEW_STRIP) return to_page(surface->flow, (Point){0, length});
  Point round = point_left(point_polar(length, cylinder_angle(surface, y)));
  return projected(surface, 0, round);
}

Point surface_beside(const Surface *surface, double x, Point offset) {
  if (surface->view != VIEW_RING) return (Point){x + offset.x, offset.y / surface->pitch};
  double radius = ring_radius(surface, x);
  Point from_centre = {radius + surface->outward * offset.x, offset.y};
  return (Point){x + surface->outward * (point_length(from_centre) - radius),
                 atan2(from_centre.y, from_centre.x) / surface_step(surface)};
}
