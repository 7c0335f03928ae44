#include "scene/geometry.h"

/* Narrows [*enter, *leave] to where start + t * step lies between low and high. */
static bool narrow(double start, double step, double low, double high, double *enter,
                   double *leave) {
  if (step == 0) return low < start && start < high;
  double a = (low - start) / step, b = (high - start) / step;
  *enter = max_double(*enter, min_double(a, b));
  *leave = min_double(*leave, max_double(a, b));
  return *enter < *leave;
}

bool line_meets_box(Point a, Point b, Box box) {
  double enter = 0, leave = 1;
  return narrow(a.x, b.x - a.x, box.low.x, box.high.x, &enter, &leave) &&
         narrow(a.y, b.y - a.y, box.low.y, box.high.y, &enter, &leave);
}

double distance_to_line(Point p, Point a, Point b) {
  Point along = point_sub(b, a);
  double square = point_dot(along, along);
  double t = square > 0 ? clamp(point_dot(point_sub(p, a), along) / square, 0, 1) : 0;
  return point_distance(p, point_step(a, along, t));
}
