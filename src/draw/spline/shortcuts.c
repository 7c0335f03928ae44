#include "draw/spline/shortcuts.h"

#define KEPT_APART 0.7    /* of the breadth */
#define OFF_TERMINAL 0.65 /* of its breadth: how near a crossing edge may come to an arrowhead */
#define WORTH_MOVING 0.3
enum { SHORTCUT_PASSES = 2, HALVINGS = 3 };

typedef struct {
  ControlMesh *mesh;
  const RowObstacles *obstacles;
  const GapPairs *gap;
  Groups entries; /* by rank: its entries in the list of pairs */
} CornerCutter;

static double distance_to_polygon(Point p, const SegmentPolygon *polygon) {
  double least = INFINITY;
  for (int i = 1; i < COUNT_OF(polygon->points); i++)
    least = min_double(least, distance_to_line(p, polygon->points[i - 1], polygon->points[i]));
  return least;
}

/* How near the arrowheads at the segment t are to the segment s, as a share of what they need. */
static double room_at_arrowheads(const ControlMesh *mesh, int s, int t) {
  double room = 1;
  for (int control = 2 * t; control <= 2 * t + 1; control++) {
    if (!is_node_end(mesh, control) || arrow_at(mesh, control) == 0) continue;
    const Terminal *terminal = terminal_of(mesh, control);
    Point heading = point_unit(point_sub(mesh->controls[control].at, terminal->at));
    SegmentPolygon polygon = segment_polygon(mesh, s);
    double distance = distance_to_polygon(
        point_step(terminal->at, heading, 0.7 * arrow_at(mesh, control)), &polygon);
    bool siblings = mesh->controls[2 * s + control % 2].vertex == mesh->controls[control].vertex;
    double needed = terminal->breadth *
                    (siblings && arrow_at(mesh, 2 * s + control % 2) > 0 ? 0.75 : OFF_TERMINAL);
    if (distance < needed) room = min_double(room, distance / needed);
  }
  return room;
}

/* 1 if the two segments have all the room that they need, and negative if they are tangled. Their
 * middles count apart from their nearest points, which may be ends that cannot move. */
static double room_between(const ControlMesh *mesh, int s, int t) {
  double apart = squeezed_breadth(mesh, 2 * s, 2 * t, KEPT_APART);
  Approach approach = compare_polygons(mesh, s, t, apart);
  if (approach.tangled) return -1;
  double room = min_double(room_at_arrowheads(mesh, s, t), room_at_arrowheads(mesh, t, s));
  if (approach.distance >= apart) return room;
  SegmentPolygon own = segment_polygon(mesh, s), other = segment_polygon(mesh, t);
  double middle = distance_to_polygon(point_between(own.points[1], own.points[2], 0.5), &other);
  return min_double(room, approach.distance / apart) * min_double(1, middle / apart);
}

static int obstacles_in_way(const CornerCutter *cutter, int control) {
  const ControlMesh *mesh = cutter->mesh;
  Point line[] = {run_start(mesh, control), mesh->controls[control].at,
                  mesh->controls[control ^ 1].at};
  return obstacles_met(cutter->obstacles, control_row(mesh, control),
                       end_edge(mesh->layered, control), mesh->controls[control].vertex, line,
                       COUNT_OF(line))
      .blocked;
}

static void swap_places(Control *controls, Point *places) {
  for (int lower = 0; lower <= 1; lower++) {
    Point at = controls[lower].at;
    controls[lower].at = places[lower];
    places[lower] = at;
  }
}

/* Moves the segment's two control points to `places`, unless that does harm. */
static bool try_places(CornerCutter *cutter, int rank, Point *places) {
  ControlMesh *mesh = cutter->mesh;
  int s = cutter->gap->segments.items[rank];
  Control *controls = &mesh->controls[2 * s];
  int met = obstacles_in_way(cutter, 2 * s) + obstacles_in_way(cutter, 2 * s + 1);
  swap_places(controls, places);
  bool harmless = obstacles_in_way(cutter, 2 * s) + obstacles_in_way(cutter, 2 * s + 1) <= met;
  for (int k = cutter->entries.start[rank]; harmless && k < cutter->entries.start[rank + 1]; k++) {
    int t = cutter->gap->segments.items[cutter->gap->pairs.items[cutter->entries.items[k] ^ 1]];
    double room = room_between(mesh, s, t);
    if (room >= 1) continue;
    swap_places(controls, places);
    harmless = room > 0 && room >= room_between(mesh, s, t);
    swap_places(controls, places);
  }
  if (!harmless) swap_places(controls, places);
  return harmless;
}

/* At the control point's height, and as near to the line from its terminal to `to` as the corridor
 * lets its run point. */
static Point straighter(const ControlMesh *mesh, int control, Point to) {
  const Control *own = &mesh->controls[control];
  if (!is_node_end(mesh, control)) return own->at;
  Point from = run_start(mesh, control);
  double line = control_line(mesh, control), now = point_at_height(from, own->at, line).x;
  double x = clamp(point_at_height(from, to, line).x, min_double(own->corridor.low, now),
                   max_double(own->corridor.high, now));
  return point_at_height(from, (Point){x, line}, own->at.y);
}

static void cut_segment(CornerCutter *cutter, int rank) {
  ControlMesh *mesh = cutter->mesh;
  int upper = 2 * cutter->gap->segments.items[rank], lower = upper + 1;
  const Control *controls = &mesh->controls[upper];
  if (is_node_end(mesh, upper) && is_node_end(mesh, lower) &&
      (is_corner(mesh, upper) || is_corner(mesh, lower))) {
    Point places[] = {straighter(mesh, upper, run_start(mesh, lower)),
                      straighter(mesh, lower, run_start(mesh, upper))};
    Point from = run_start(mesh, upper), to = run_start(mesh, lower);
    if (distance_to_line(places[0], from, to) + distance_to_line(places[1], from, to) < 1e-6 &&
        try_places(cutter, rank, places))
      return;
  }
  for (int end = 0; end <= 1; end++) {
    Point goal = straighter(mesh, upper + end, controls[1 - end].at);
    for (int i = 0; i < HALVINGS && fabs(goal.x - controls[end].at.x) > WORTH_MOVING; i++) {
      Point places[] = {controls[0].at, controls[1].at};
      places[end] = goal;
      if (try_places(cutter, rank, places)) break;
      goal = point_between(goal, controls[end].at, 0.5);
    }
  }
}

void cut_corners(ControlMesh *mesh, const RowObstacles *obstacles, const GapPairs *gap) {
  int count = gap->segments.count;
  CornerCutter cutter = {mesh, obstacles, gap,
                         groups_by_key(gap->pairs.count, gap->pairs.items, count)};
  for (int pass = 0; pass < SHORTCUT_PASSES; pass++)
    for (int i = 0; i < count; i++) cut_segment(&cutter, pass % 2 ? count - 1 - i : i);
  groups_free(&cutter.entries);
}
