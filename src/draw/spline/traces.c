#include "draw/spline/traces.h"

#define STRAIGHT_ENOUGH 0.02
#define TOUCHING 0.15 /* traces are too coarse to tell the sides of lines so close */

Point segment_start_point(const ControlMesh *mesh, int control) {
  Point start = run_start(mesh, control);
  if (is_node_end(mesh, control)) return start;
  return point_at_height(start, mesh->controls[control].at,
                         mesh->layered->bands[control_row(mesh, control)].y);
}

bool is_corner(const ControlMesh *mesh, int control) {
  Point from = run_start(mesh, control), along = point_sub(mesh->controls[control ^ 1].at, from);
  double area = point_cross(point_sub(mesh->controls[control].at, from), along);
  return area * area > STRAIGHT_ENOUGH * STRAIGHT_ENOUGH * point_dot(along, along);
}

SegmentPolygon segment_polygon(const ControlMesh *mesh, int segment) {
  return (SegmentPolygon){{segment_start_point(mesh, 2 * segment), mesh->controls[2 * segment].at,
                           mesh->controls[2 * segment + 1].at,
                           segment_start_point(mesh, 2 * segment + 1)}};
}

/* How far right of the piece from a down to b the point is, or anything beyond `near`. */
static double signed_distance(Point p, Point a, Point b, double near) {
  Point along = point_sub(b, a);
  double area = point_cross(point_sub(p, a), along);
  bool far = area * area > near * near * point_dot(along, along);
  return copysign(far ? INFINITY : distance_to_line(p, a, b), area);
}

Approach compare_traces(const ControlMesh *mesh, int s, const Polyline *a, int t, const Polyline *b,
                        double near) {
  int side = mesh->controls[2 * s].rank > mesh->controls[2 * t].rank ? 1 : -1;
  bool crossing = must_cross(mesh, s, t), may_cross = crossing, touched = false, parted = false;
  Approach approach = {.distance = INFINITY};
  near = crossing ? TOUCHING : max_double(near, TOUCHING);
  for (int i = 0, j = 0; i < a->count && j < b->count;) {
    const Point *p = &a->points[i], *q = &b->points[j];
    bool at_a = p->y <= q->y;
    ++*(at_a ? &i : &j);
    if ((at_a ? j : i) == 0) continue;
    double offset =
        at_a ? signed_distance(*p, q[-1], *q, near) : -signed_distance(*q, p[-1], *p, near);
    double y = min_double(p->y, q->y);
    if (!crossing && fabs(offset) < approach.distance)
      approach = (Approach){false, fabs(offset), y};
    if (fabs(offset) < TOUCHING) {
      touched = parted;
      continue;
    }
    /* To touch and part again on the same side may hide two crossings. */
    if (offset * side < 0 ? !may_cross : touched) return (Approach){true, 0, y};
    if (offset * side < 0) side = -side, may_cross = false;
    touched = false;
    parted = true;
  }
  return approach;
}

Approach compare_polygons(const ControlMesh *mesh, int s, int t, double near) {
  SegmentPolygon a = segment_polygon(mesh, s), b = segment_polygon(mesh, t);
  return compare_traces(mesh, s, &(Polyline){.points = a.points, .count = COUNT_OF(a.points)}, t,
                        &(Polyline){.points = b.points, .count = COUNT_OF(b.points)}, near);
}

bool list_pairs(const ControlMesh *mesh, int row, int most_each, GapPairs *gap) {
  gap->segments.count = gap->pairs.count = 0;
  for (int c = mesh->line_start[2 * row]; c >= 0; c = mesh->controls[c].right)
    int_list_push(&gap->segments, c / 2);
  int count = gap->segments.count, visible = 0, *sorted = NEW(int, count);
  double *low = NEW(double, count), *high = NEW(double, count);
  for (int i = 0; i < count; i++) {
    int segment = gap->segments.items[i];
    SegmentPolygon polygon = segment_polygon(mesh, segment);
    Box box = EMPTY_BOX;
    for (int k = 0; k < COUNT_OF(polygon.points); k++) box = box_with(box, polygon.points[k]);
    low[i] = box.low.x - mesh->breadths[segment] / 2;
    high[i] = box.high.x + mesh->breadths[segment] / 2;
    if (mesh->breadths[segment] > 0) sorted[visible++] = i;
  }
  sort_by_key(sorted, visible, low);
  int64_t most = 2 * (int64_t)most_each * count;
  for (int i = 0; i < visible && gap->pairs.count <= most; i++)
    for (int j = i + 1; j < visible && low[sorted[j]] < high[sorted[i]]; j++) {
      int_list_push(&gap->pairs, sorted[i]);
      int_list_push(&gap->pairs, sorted[j]);
    }
  free(sorted);
  free(low);
  free(high);
  return gap->pairs.count <= most;
}

void gap_pairs_free(GapPairs *gap) {
  free(gap->segments.items);
  free(gap->pairs.items);
}
