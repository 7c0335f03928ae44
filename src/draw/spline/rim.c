#include "draw/spline/rim.h"

/* An ellipse is measured this far out, where its arrowheads are broadest. */
#define STANDOFF 5.0

void rim_start(Rim *rim, const Layered *layered, int node, int way) {
  rim->outline = drawn_outline(&layered->scene->nodes[node].outline);
  rim->flow = layered->scene->flow;
  rim->size = size_from_page(rim->flow, rim->outline.size);
  rim->way = way;
}

RimPoint rim_hit(const Rim *rim, Point from, Point direction) {
  RimPoint hit =
      outline_hit(&rim->outline, to_page(rim->flow, from), to_page(rim->flow, direction));
  return (RimPoint){from_page(rim->flow, hit.at), from_page(rim->flow, hit.normal)};
}

void rim_measure(Rim *rim) {
  double standoff = rim->outline.corner_count ? 0 : STANDOFF;
  Point previous = {0, 0};
  for (int i = 0; i <= RIM_STEPS; i++) {
    /* Even steps along the node's box: up its left side, across, and down its right side. */
    double quarters = 4.0 * i / RIM_STEPS - 2;
    Point toward = {clamp(quarters, -1, 1) * rim->size.width,
                    min_double(2 - fabs(quarters), 1) * rim->way * rim->size.height};
    rim->points[i] = rim_hit(rim, (Point){0, 0}, toward);
    Point outside = point_step(rim->points[i].at, rim->points[i].normal, standoff);
    rim->length[i] = i ? rim->length[i - 1] + point_distance(previous, outside) : 0;
    previous = outside;
  }
}

double rim_length_to(const Rim *rim, Point at) {
  at.y = rim->way * max_double(rim->way * at.y, 1e-6);
  int i = 1;
  while (i < RIM_STEPS && rim->way * point_cross(rim->points[i].at, at) < 0) i++;
  double before = point_cross(at, rim->points[i - 1].at),
         after = point_cross(rim->points[i].at, at);
  double share = before + after == 0 ? 0 : clamp(before / (before + after), 0, 1);
  return rim->length[i - 1] + share * (rim->length[i] - rim->length[i - 1]);
}

RimPoint rim_point_at(const Rim *rim, double length) {
  int i = 1;
  while (i < RIM_STEPS && rim->length[i] < length) i++;
  double step = rim->length[i] - rim->length[i - 1];
  double share = step > 0 ? clamp((length - rim->length[i - 1]) / step, 0, 1) : 0;
  return rim_hit(rim, (Point){0, 0},
                 point_between(rim->points[i - 1].at, rim->points[i].at, share));
}
