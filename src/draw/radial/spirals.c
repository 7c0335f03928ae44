#include "draw/radial/spirals.h"

#define UNSEEN 0.02 /* points */
#define LEAST_SLOPE 0.05

/* Five control points from a vertex: a parabola to the open gap, and its aim beyond. */
static void fill_leg(const RadialPlan *plan, int level, Heading heading, double angle,
                     Departure departure, Polar *points) {
  Depths depths = zone_depths(plan, level, heading);
  int way = heading == OUTWARD ? 1 : -1;
  double at[] = {depths.nodes / 2, depths.open, depths.aim};
  Polar on[3], vertex = {plan->radius[level], angle};
  for (int i = 0; i < 3; i++)
    on[i] = (Polar){vertex.radius + way * at[i], angle + departure.aside + departure.slope * at[i]};
  points[0] = vertex;
  points[way] = polar_between(vertex, on[0], 2.0 / 3);
  points[2 * way] = polar_between(on[1], on[0], 2.0 / 3);
  points[3 * way] = on[1];
  points[4 * way] = on[2];
}

Spiral spiral_of(const RadialPlan *plan, const Departure *departures, int segment) {
  const Segment *ends = &plan->graph->segments[segment];
  int level = plan->graph->level[ends->upper];
  Spiral spiral = {0};
  Polar *last = &spiral.points[3 * SPIRAL_PIECES];
  fill_leg(plan, level + 1, INWARD, plan->angle[ends->lower], departures[2 * segment + INWARD],
           last);
  /* From the centre, it heads straight for the aim of its other end. */
  double angle = is_centre(plan->graph, level)
                     ? last[-4].angle
                     : last->angle - segment_travel(plan->graph, ends, plan->angle);
  fill_leg(plan, level, OUTWARD, angle, departures[2 * segment + OUTWARD], spiral.points);
  return spiral;
}

double spiral_angle_at(const Spiral *spiral, double radius) {
  enum { NEWTON_STEPS = 4 };
  const Polar *piece = spiral->points;
  for (int i = 1; i < SPIRAL_PIECES && piece[3].radius < radius; i++) piece += 3;
  /* The piece's radius is a cubic in t, which rises. */
  double rise = piece[3].radius - piece[0].radius, wanted = radius - piece[0].radius;
  double linear = 3 * (piece[1].radius - piece[0].radius);
  double square = 3 * (piece[2].radius - piece[1].radius) - linear, cube = rise - square - linear;
  double t = clamp(wanted / rise, 0, 1);
  for (int i = 0; i < NEWTON_STEPS; i++) {
    double slope = max_double(linear + t * (2 * square + 3 * t * cube), LEAST_SLOPE * rise);
    t = clamp(t + (wanted - t * (linear + t * (square + t * cube))) / slope, 0, 1);
  }
  return polar_cubic_at(piece, t).angle;
}

void curve_add_spiral(Curve *curve, const Spiral *spiral) {
  const Polar *last = &spiral->points[3 * SPIRAL_PIECES];
  bool straight = true;
  for (const Polar *p = spiral->points; p < last; p++)
    straight &= fabs(p->angle - last->angle) * last->radius <= UNSEEN;
  if (straight) curve_line_to(curve, polar_to_page(*last));
  for (const Polar *p = spiral->points; p < last && !straight; p += 3) curve_polar_cubic(curve, p);
}
