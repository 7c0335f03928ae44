#include "draw/circular/climb.h"

#define STEEPEST_ARC (82 * M_PI / 180)

static double shortest_arc_run(double height) { return height / tan(STEEPEST_ARC / 2); }

Point climb_at(Climb climb, double t, Point *speed) {
  double run = max_double(climb.run, shortest_arc_run(climb.height)), squeeze = climb.run / run;
  double start = 2 * atan2(climb.height, run), radius = run / sin(start);
  Point heading = point_polar(radius, start * (1 - t));
  if (speed) *speed = (Point){squeeze * start * heading.x, start * heading.y};
  return (Point){squeeze * (run - heading.y), climb.height - radius + heading.x};
}

double climb_angle(Climb climb) {
  Point speed;
  climb_at(climb, 0, &speed);
  return atan2(speed.y, speed.x);
}

double run_at_angle(double height, double angle) {
  if (angle <= STEEPEST_ARC) return height / tan(angle / 2);
  return shortest_arc_run(height) * tan(STEEPEST_ARC) / tan(angle);
}

double run_through(double height, Point p) {
  if (p.y <= 0) return INFINITY;
  double risen = min_double(p.y / height, 1), left = height * (1 - risen);
  double run = (p.x + sqrt(p.x * p.x * (1 - risen) + risen * risen * height * left)) / risen;
  double shortest = shortest_arc_run(height), radius = shortest / sin(STEEPEST_ARC);
  if (run >= shortest) return run;
  return shortest * p.x / (shortest - sqrt(left * (2 * radius - left)));
}
