#include "support/legibility.h"

#include "base/sort.h"
#include "dot/measuring/measure.h"
#include "dot/subgraphs.h"

#define FAR_FROM_OWNER 25.0
#define USUAL_LINE 15.0
#define LEADING 2.5 /* above and below the text, within a label's size */
#define SLACK 1.0
#define PARALLEL_SINE 0.2
#define NEAR_NODE 10.0

typedef struct {
  const Document *document;
  Scene scene;
  Polyline *lines; /* empty for invisible edges */
  Box *line_bounds, *node_boxes;
  Legibility report;
} Reading;

static Reading read_picture(const Document *document) {
  Reading reading = {.document = document, .scene = measure_scene(document)};
  const Scene *scene = &reading.scene;
  reading.lines = NEW(Polyline, scene->edge_count);
  reading.line_bounds = NEW(Box, scene->edge_count);
  reading.node_boxes = NEW(Box, scene->node_count);
  for (int e = 0; e < scene->edge_count; e++) {
    if (!scene->edges[e].invisible) reading.lines[e] = edge_parts(document, e);
    reading.line_bounds[e] = EMPTY_BOX;
    for (int i = 0; i < reading.lines[e].count; i++)
      if (!isnan(reading.lines[e].points[i].x))
        reading.line_bounds[e] = box_with(reading.line_bounds[e], reading.lines[e].points[i]);
  }
  for (int v = 0; v < scene->node_count; v++)
    reading.node_boxes[v] =
        box_around(point_attribute(document, KIND_NODE, v, "pos"), scene->nodes[v].outline.size);
  return reading;
}

static void reading_free(Reading *reading) {
  for (int e = 0; e < reading->scene.edge_count; e++) free(reading->lines[e].points);
  free(reading->lines);
  free(reading->line_bounds);
  free(reading->node_boxes);
  scene_free(&reading->scene);
}

/* The middle of an arrowhead's broad part. Ends are numbered 2 * edge + End. */
static Point arrowhead_centre(const Reading *reading, int end) {
  const Polyline *line = &reading->lines[end / 2];
  const Point *tip = line->points + (end % 2 ? line->count - 1 : 0);
  Point back = point_unit(point_sub(tip[end % 2 ? -1 : 1], *tip));
  return point_step(*tip, back, reading->scene.edges[end / 2].ends[end % 2].arrow * 2 / 3);
}

static bool arrowheads_overlap(const Reading *reading, int a, int b) {
  const SceneEnd *s = &reading->scene.edges[a / 2].ends[a % 2],
                 *t = &reading->scene.edges[b / 2].ends[b % 2];
  bool one_port = s->port.named && t->port.named && point_distance(s->port.at, t->port.at) < SLACK;
  if (a == b || one_port || (s->same && s->same == t->same) || reading->scene.concentrate)
    return false;
  return point_distance(arrowhead_centre(reading, a), arrowhead_centre(reading, b)) <
         (s->arrow_width + t->arrow_width) / 3;
}

static void judge_arrowheads(Reading *reading) {
  const Scene *scene = &reading->scene;
  int *node = NEW(int, 2 * scene->edge_count);
  for (int end = 0; end < 2 * scene->edge_count; end++) {
    const SceneEnd *own = &scene->edges[end / 2].ends[end % 2];
    node[end] = own->arrow > 0 && reading->lines[end / 2].count > 1 ? own->node : -1;
  }
  Groups ends = groups_by_key(2 * scene->edge_count, node, scene->node_count);
  reading->report.arrowheads = ends.start[scene->node_count];
  for (int k = 0; k < reading->report.arrowheads; k++) {
    int own = ends.items[k], other = ends.start[node[own]], last = ends.start[node[own] + 1];
    while (other < last && !arrowheads_overlap(reading, own, ends.items[other])) other++;
    reading->report.piled += other < last;
  }
  groups_free(&ends);
  free(node);
}

static double box_distance(Box a, Box b) {
  return hypot(fmax(0, fmax(a.low.x - b.high.x, b.low.x - a.high.x)),
               fmax(0, fmax(a.low.y - b.high.y, b.low.y - a.high.y)));
}

/* Anything beyond FAR_FROM_OWNER may be given as infinite. */
static double distance_to_edge(const Reading *reading, int edge, Box box) {
  const Polyline *line = &reading->lines[edge];
  double least = INFINITY;
  if (!boxes_meet(box_grown(reading->line_bounds[edge], FAR_FROM_OWNER), box)) return least;
  for (const Point *p = line->points + 1; p < line->points + line->count; p++) {
    if (isnan(p[-1].x + p->x)) continue;
    if (line_meets_box(p[-1], *p, box)) return 0;
    least =
        fmin(least, fmin(box_distance(box, (Box){*p, *p}), box_distance(box, (Box){p[-1], p[-1]})));
    for (int i = 0; i < 4; i++)
      least = fmin(least, distance_to_line((Point){i % 2 ? box.low.x : box.high.x,
                                                   i / 2 ? box.low.y : box.high.y},
                                           p[-1], *p));
  }
  return least;
}

static double distance_to_node(const Reading *reading, int node, Box box) {
  Point centre = box_centre(reading->node_boxes[node]);
  Point to = point_sub(
      (Point){clamp(centre.x, box.low.x, box.high.x), clamp(centre.y, box.low.y, box.high.y)},
      centre);
  const Outline *outline = &reading->scene.nodes[node].outline;
  return outline->corner_count ? box_distance(box, reading->node_boxes[node])
                               : point_length(to) - point_length(outline_exit(outline, to));
}

/* `kind` and `index` name its owner. */
static void judge_label(Reading *reading, Kind kind, int index, const char *position, Size size) {
  Point centre = point_attribute(reading->document, kind, index, position);
  if (!has_size(size) || isnan(centre.y)) return;
  /* Newer releases of Graphviz give the same glyphs a taller line. */
  double leading =
      size.height < 2 * USUAL_LINE ? LEADING * clamp(size.height / USUAL_LINE, 1, 1.1) : LEADING;
  Box text = box_around(centre, (Size){size.width - SLACK, fmax(size.height - 2 * leading, SLACK)});
  double own = INFINITY, other = INFINITY;
  bool cut = false, struck = false;
  for (int e = 0; e < reading->scene.edge_count; e++) {
    double distance = distance_to_edge(reading, e, text);
    *(kind == KIND_GRAPH && reading->scene.edges[e].unbroken ? &struck : &cut) |= distance == 0;
    if (kind == KIND_EDGE) *(e == index ? &own : &other) = fmin(e == index ? own : other, distance);
  }
  for (int v = 0; kind == KIND_NODE && v < reading->scene.node_count; v++)
    if (v == index)
      own = distance_to_node(reading, v, text);
    else if (!reading->scene.nodes[v].invisible)
      other = fmin(other, distance_to_node(reading, v, text));
  reading->report.labels++;
  reading->report.cut += cut;
  reading->report.struck += struck && !cut;
  reading->report.stray += kind != KIND_GRAPH && (own > FAR_FROM_OWNER || other < own - SLACK);
}

Legibility judge_legibility(const Document *document) {
  static const char *const positions[LABEL_KINDS] = {"lp", "tail_lp", "head_lp", "xlp"};
  Reading reading = read_picture(document);
  const Scene *scene = &reading.scene;
  judge_arrowheads(&reading);
  for (int e = 0; e < scene->edge_count; e++)
    for (int kind = 0; kind < LABEL_KINDS && !scene->edges[e].invisible; kind++)
      if (!scene->edges[e].end_labels_pinned || (kind != LABEL_TAIL && kind != LABEL_HEAD))
        judge_label(&reading, KIND_EDGE, e, positions[kind], scene->edges[e].labels[kind]);
  for (int v = 0; v < scene->node_count; v++)
    judge_label(&reading, KIND_NODE, v, "xlp", scene->nodes[v].external_label);
  int *subgraph_of;
  Clusters clusters = read_clusters(document, &subgraph_of);
  for (int c = 1; c < clusters.count; c++)
    judge_label(&reading, KIND_GRAPH, subgraph_of[c], "lp", scene->frames[c].label);
  clusters_free(&clusters);
  free(subgraph_of);
  reading_free(&reading);
  return reading.report;
}

static bool is_merged(const Reading *reading, int edge, Point at, Point heading) {
  const Scene *scene = &reading->scene;
  for (int v = 0; v < scene->node_count; v++)
    if (box_contains(box_grown(reading->node_boxes[v], NEAR_NODE), at)) return false;
  for (int e = 0; e < scene->edge_count; e++) {
    double close = (scene->edges[e].pen_width + scene->edges[edge].pen_width) / 2 + SLACK;
    const Polyline *line = &reading->lines[e];
    if (e == edge || !box_contains(box_grown(reading->line_bounds[e], close), at)) continue;
    for (const Point *p = line->points + 1; p < line->points + line->count; p++)
      /* Beside the other line, and not past its end, where this one may carry it on. */
      if (distance_to_line(at, p[-1], *p) < close &&
          point_dot(point_sub(at, p[-1]), point_sub(at, *p)) <= close * close &&
          fabs(point_cross(heading, point_unit(point_sub(*p, p[-1])))) < PARALLEL_SINE)
        return true;
  }
  return false;
}

double merged_length(const Document *document) {
  enum { STEP = 4 };
  Reading reading = read_picture(document);
  double merged = 0;
  for (int e = 0; e < reading.scene.edge_count; e++)
    for (int i = 1; i < reading.lines[e].count; i++) {
      Point from = reading.lines[e].points[i - 1], to = reading.lines[e].points[i];
      double length = point_distance(from, to);
      if (isnan(length)) continue;
      for (int steps = 1 + (int)(length / STEP), k = 0; k < steps; k++)
        if (is_merged(&reading, e, point_between(from, to, (k + 0.5) / steps),
                      point_unit(point_sub(to, from))))
          merged += length / steps;
    }
  reading_free(&reading);
  return merged;
}
