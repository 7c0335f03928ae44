#include "draw/panels/gaps.h"

#define FLATNESS 0.5
#define CLEAR_OF_SHAPES 5.0
#define CLEAR_OF_LINES 5.0 /* that run the same way */
#define CLEAR_OF_ENDS 9.0
#define NEARLY_PARALLEL 0.25 /* the sine */
#define WITH_THE_FLOW                                                                              \
  0.5 /* in crossings: an edge likes to leave by the front, and come from behind */
enum { MOST_PAIRS = 200000 };

typedef struct {
  const Scene *scene;
  const Drawing *drawing;
  Box bounds;
  Polyline *lines; /* by edge, from tip to tip; a lead runs on to the bounds */
} Traffic;

static void trace_route(const Traffic *traffic, const Route *route, const Lead *lead,
                        Polyline *line) {
  Curve curve = {COPY(Point, route->curve.points, route->curve.count), route->curve.count,
                 route->curve.count};
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    curve_reverse(&curve);
    if (lead && lead->outer == end) {
      double reach =
          point_dot(point_sub(box_centre(traffic->bounds), curve_end(&curve)), lead->side) +
          size_reach(box_size(traffic->bounds), lead->side);
      curve_line_to(&curve, point_step(curve_end(&curve), lead->side, reach + 1));
    } else if (route->tipped[end]) {
      curve_line_to(&curve, route->tips[end]);
    }
  }
  curve_flatten(&curve, FLATNESS, line);
  curve_free(&curve);
}

static bool line_meets(const Polyline *line, Point centre, Size size) {
  Box box = box_grown(box_around(centre, size), CLEAR_OF_SHAPES);
  for (int i = 1; i < line->count && has_size(size); i++)
    if (line_meets_box(line->points[i - 1], line->points[i], box)) return true;
  return false;
}

static bool meets_a_shape(const Traffic *traffic, const Polyline *line, int own_node) {
  const Scene *scene = traffic->scene;
  const Drawing *drawing = traffic->drawing;
  for (int v = 0; v < scene->node_count; v++)
    if ((v != own_node && line_meets(line, drawing->centres[v], scene->nodes[v].outline.size)) ||
        line_meets(line, drawing->node_labels[v].centre, scene->nodes[v].external_label))
      return true;
  for (int e = 0; e < scene->edge_count; e++)
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      if (line_meets(line, drawing->routes[e].labels[kind].centre, scene->edges[e].labels[kind]))
        return true;
  for (int c = 1; c < drawing->frame_count; c++) {
    const Frame *frame = &drawing->frames[c];
    if (line_meets(line, frame->label.centre, scene->frames[c].label)) return true;
    bool inside = cluster_holds(&scene->clusters, c, scene->clusters.of_node[own_node]);
    if (!inside && !box_is_empty(frame->box) && !scene->clusters.are_lanes &&
        line_meets(line, box_centre(frame->box), box_size(frame->box)))
      return true;
  }
  return false;
}

static bool parts_points(const Point *line, const Point *other) {
  Point along = point_sub(line[1], line[0]);
  return (point_cross(along, point_sub(other[0], line[0])) > 0) !=
         (point_cross(along, point_sub(other[1], line[0])) > 0);
}

/* The crossings; and *crowded is set if the two run together anywhere. */
static int count_crossings_with(const Polyline *line, const Polyline *other, bool *crowded) {
  int count = 0;
  for (const Point *p = line->points; p + 1 < line->points + line->count; p++) {
    Box near = box_grown(box_with((Box){p[0], p[0]}, p[1]), CLEAR_OF_LINES);
    Point heading = point_unit(point_sub(p[1], p[0]));
    for (const Point *q = other->points; q + 1 < other->points + other->count; q++) {
      if (!boxes_meet(near, box_grown(box_with((Box){q[0], q[0]}, q[1]), 0.01))) continue;
      count += parts_points(p, q) && parts_points(q, p);
      *crowded |= fabs(point_cross(heading, point_unit(point_sub(q[1], q[0])))) < NEARLY_PARALLEL &&
                  min_double(distance_to_line(p[0], q[0], q[1]),
                             distance_to_line(q[0], p[0], p[1])) < CLEAR_OF_LINES - 1;
    }
  }
  return count;
}

static int crossings_of_lead(const Traffic *traffic, const Lead *lead, const Polyline *line,
                             bool *crowded) {
  Point foot = line->points[lead->outer == END_HEAD ? 0 : line->count - 1];
  int count = 0;
  for (int e = 0; e < traffic->scene->edge_count; e++) {
    const Polyline *other = &traffic->lines[e];
    if (e == lead->edge || other->count == 0) continue;
    count += count_crossings_with(line, other, crowded);
    *crowded |= min_double(point_distance(foot, other->points[0]),
                           point_distance(foot, other->points[other->count - 1])) < CLEAR_OF_ENDS &&
                (traffic->scene->edges[lead->edge].ends[!lead->outer].arrow > 0);
  }
  return count;
}

static Point mirrored(Point p, Point centre, Point axis) {
  return point_step(p, axis, -2 * point_dot(point_sub(p, centre), axis));
}

/* Whether it is an arc, and nothing at its node's end holds it to its place. */
static bool is_free_arc(const Scene *scene, const Drawing *drawing, const Lead *lead, Point flow) {
  const SceneEdge *edge = &scene->edges[lead->edge];
  const SceneEnd *own = &edge->ends[!lead->outer];
  const Route *route = &drawing->routes[lead->edge];
  if (point_dot(lead->side, flow) != 0 || own->port.named || own->cluster || !own->clipped ||
      has_size(edge->labels[LABEL_TAIL + !lead->outer]))
    return false;
  const Outline *outline = &scene->nodes[own->node].outline;
  Point centre = drawing->centres[own->node];
  Point ends[] = {route->curve.points[0], curve_end(&route->curve)};
  Point foot = point_sub(
      route->tipped[!lead->outer] ? route->tips[!lead->outer] : ends[!lead->outer], centre);
  Point image = mirrored(foot, (Point){0, 0}, flow);
  return point_dot(point_sub(centre, ends[lead->outer]), flow) > size_reach(outline->size, flow) &&
         point_distance(outline_exit(outline, point_unit(image)), image) < 1;
}

static void choose_gap(Traffic *traffic, const Lead *lead, Point flow, Route *route) {
  int node = traffic->scene->edges[lead->edge].ends[!lead->outer].node;
  Point centre = traffic->drawing->centres[node];
  Polyline *line = &traffic->lines[lead->edge];
  Polyline image = {NEW(Point, line->count), line->count, line->count};
  for (int i = 0; i < line->count; i++) image.points[i] = mirrored(line->points[i], centre, flow);
  bool crowded = false;
  double before = crossings_of_lead(traffic, lead, line, &(bool){false});
  double after = crossings_of_lead(traffic, lead, &image, &crowded) +
                 (lead->outer == END_HEAD ? -WITH_THE_FLOW : WITH_THE_FLOW);
  bool moves = after < before && !crowded && !meets_a_shape(traffic, &image, node);
  free(moves ? line->points : image.points);
  if (!moves) return;
  *line = image;
  for (Point *p = route->curve.points; p < route->curve.points + route->curve.count; p++)
    *p = mirrored(*p, centre, flow);
  route->tips[!lead->outer] = mirrored(route->tips[!lead->outer], centre, flow);
}

void choose_gaps(const PanelPlan *plan, const Scene *scene, Drawing *drawing) {
  enum { ROUNDS = 2 }; /* one that has moved may clear the way for another */
  if ((int64_t)plan->lead_count * scene->edge_count > MOST_PAIRS || plan->lead_count == 0) return;
  Traffic traffic = {scene, drawing, drawing_bounds(scene, drawing),
                     NEW(Polyline, scene->edge_count)};
  int first_lead = scene->edge_count - plan->lead_count;
  for (int e = 0; e < scene->edge_count; e++)
    if (!scene->edges[e].invisible)
      trace_route(&traffic, &drawing->routes[e],
                  e < first_lead ? NULL : &plan->leads[e - first_lead], &traffic.lines[e]);
  Point flow = to_page(scene->flow, (Point){0, 1});
  for (int round = 0; round < ROUNDS; round++)
    for (const Lead *lead = plan->leads; lead < plan->leads + plan->lead_count; lead++)
      if (traffic.lines[lead->edge].count && is_free_arc(scene, drawing, lead, flow))
        choose_gap(&traffic, lead, flow, &drawing->routes[lead->edge]);
  for (int e = 0; e < scene->edge_count; e++) free(traffic.lines[e].points);
  free(traffic.lines);
}
