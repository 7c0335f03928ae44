#include "draw/common/labels.h"

#include "draw/common/obstacles.h"

#define CLEARANCE 2.0
#define END_LABEL_STEP 4.0
/* Costs, where an edge through the label costs 1. */
#define COST_PER_POINT_AWAY 0.03
#define COST_PER_STEP_ALONG 0.02
enum { STEPS_ALONG = 13, MOST_RINGS = 60, COMPASS_POINTS = 8 };

typedef struct {
  const Scene *scene;
  Drawing *drawing;
  Obstacles obstacles;
  Polyline line;
} Placer;

/* A point to stand beside, and on which side. */
typedef struct {
  Point at, outward;
  double cost;
} LabelSite;

static void add_shape(Placer *placer, ObstacleKind kind, Point centre, Size size) {
  Box box = box_around(centre, size);
  if (has_size(size)) obstacles_add(&placer->obstacles, kind, box.low, box.high);
}

static void add_label(Placer *placer, Label label, Size size) {
  if (label.placed) add_shape(placer, OBSTACLE_BOX, label.centre, size);
}

static void add_route(Placer *placer, const SceneEdge *edge, const Route *route) {
  obstacles_add_curve(&placer->obstacles, &route->curve, 0.5);
  obstacles_add_curve(&placer->obstacles, &route->continued, 0.5);
  const Curve *last = route->continued.count ? &route->continued : &route->curve;
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    if (!route->tipped[end]) continue;
    Point tip = route->tips[end], base = end == END_TAIL ? route->curve.points[0] : curve_end(last);
    for (int side = -1; side <= 1; side += 2)
      obstacles_add(&placer->obstacles, OBSTACLE_LINE, tip,
                    point_step(base, point_left(point_unit(point_sub(tip, base))),
                               side * edge->ends[end].arrow_width / 2));
  }
}

static void add_all_drawn(Placer *placer) {
  const Scene *scene = placer->scene;
  const Drawing *drawing = placer->drawing;
  for (int v = 0; v < scene->node_count; v++) {
    const SceneNode *node = &scene->nodes[v];
    if (!node->invisible)
      add_shape(placer, node->outline.corner_count ? OBSTACLE_BOX : OBSTACLE_ELLIPSE,
                drawing->centres[v], node->outline.size);
    add_label(placer, drawing->node_labels[v], node->external_label);
  }
  for (int c = 1; c < drawing->frame_count; c++)
    add_label(placer, drawing->frames[c].label, scene->frames[c].label);
  for (int g = 0; g < drawing->guide_count; g++)
    if (drawing->guides[g].caption)
      add_shape(placer, OBSTACLE_BOX, drawing->guides[g].centre,
                caption_size(drawing->guides[g].caption));
  for (int e = 0; e < scene->edge_count; e++) {
    if (scene->edges[e].invisible) continue;
    add_route(placer, &scene->edges[e], &drawing->routes[e]);
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      add_label(placer, drawing->routes[e].labels[kind], scene->edges[e].labels[kind]);
  }
}

/* Tries the sites at growing distances, until distance alone costs more than the best spot. */
static Label best_spot(Placer *placer, const LabelSite *sites, int count, Size size) {
  Label best = {.placed = true};
  double least = INFINITY, away = 0;
  for (int ring = 0; ring < MOST_RINGS && away * COST_PER_POINT_AWAY < least; ring++) {
    for (const LabelSite *site = sites; site < sites + count; site++) {
      Point centre =
          point_step(site->at, site->outward, size_reach(size, site->outward) + CLEARANCE + away);
      double cost = site->cost + away * COST_PER_POINT_AWAY;
      cost += obstacles_cost(&placer->obstacles, box_grown(box_around(centre, size), CLEARANCE / 2),
                             least - cost);
      if (cost >= least) continue;
      least = cost;
      best.centre = centre;
    }
    away += 2 + away / 4;
  }
  add_label(placer, best, size);
  return best;
}

static double line_length(const Polyline *line) {
  double length = 0;
  for (int i = 1; i < line->count; i++)
    length += point_distance(line->points[i - 1], line->points[i]);
  return length;
}

/* The site `distance` along the line, facing the page's right or top. */
static LabelSite site_along(const Polyline *line, double distance) {
  int i = 1;
  for (; i < line->count - 1; i++) {
    double piece = point_distance(line->points[i - 1], line->points[i]);
    if (distance <= piece) break;
    distance -= piece;
  }
  Point heading = point_unit(point_sub(line->points[i], line->points[i - 1]));
  Point outward = heading.x == 0 && heading.y == 0 ? (Point){1, 0} : point_left(heading);
  if (outward.x + outward.y < 0) outward = point_scale(outward, -1);
  return (LabelSite){point_step(line->points[i - 1], heading, distance), outward, 0};
}

static Label place_on_edge(Placer *placer, int edge, LabelKind kind) {
  const Route *route = &placer->drawing->routes[edge];
  bool on_second_part = kind == LABEL_HEAD && route->continued.count;
  curve_flatten(on_second_part ? &route->continued : &route->curve, 0.5, &placer->line);
  Size size = placer->scene->edges[edge].labels[kind];
  double length = line_length(&placer->line);
  LabelSite sites[2 * STEPS_ALONG];
  for (int step = 0; step < STEPS_ALONG; step++) {
    int from_middle = (step + 1) / 2 * (step % 2 ? 1 : -1);
    double distance = length * (0.5 + 0.85 * from_middle / STEPS_ALONG);
    if (kind == LABEL_TAIL || kind == LABEL_HEAD) {
      /* An end's label starts beside the arrowhead and stays in its half of the edge. */
      distance =
          min_double(END_LABEL_STEP * (step - route->tipped[kind == LABEL_HEAD]), length / 2);
      if (kind == LABEL_HEAD) distance = length - distance;
    }
    LabelSite site = site_along(&placer->line, distance);
    double cost = COST_PER_STEP_ALONG * step;
    sites[2 * step] = (LabelSite){site.at, site.outward, cost};
    sites[2 * step + 1] =
        (LabelSite){site.at, point_scale(site.outward, -1), cost + COST_PER_STEP_ALONG / 2};
  }
  return best_spot(placer, sites, COUNT_OF(sites), size);
}

static Label place_by_node(Placer *placer, int v) {
  const SceneNode *node = &placer->scene->nodes[v];
  LabelSite sites[COMPASS_POINTS];
  for (int i = 0; i < COMPASS_POINTS; i++) {
    Point outward = point_polar(1, M_PI - 2 * M_PI * i / COMPASS_POINTS);
    sites[i] = (LabelSite){
        point_step(placer->drawing->centres[v], outward, outline_reach(&node->outline, outward)),
        outward, COST_PER_STEP_ALONG * i};
  }
  return best_spot(placer, sites, COMPASS_POINTS, node->external_label);
}

static Label pinned_end_label(const SceneEdge *edge, const Route *route, End end) {
  const Curve *curve =
      end == END_HEAD && route->continued.count ? &route->continued : &route->curve;
  double t = end == END_TAIL ? 0 : curve_pieces(curve);
  Point at = route->tipped[end] ? route->tips[end] : curve_at(curve, t);
  Point along = point_scale(curve_heading(curve, t), end == END_TAIL ? 1 : -1);
  at = point_step(at, along, edge->end_label_offset.x);
  return (Label){true, point_step(at, point_left(along), edge->end_label_offset.y)};
}

static void pin_end_labels(const Scene *scene, Drawing *drawing) {
  for (int e = 0; e < scene->edge_count; e++)
    for (End end = END_TAIL; end <= END_HEAD && scene->edges[e].end_labels_pinned; end++)
      if (has_size(scene->edges[e].labels[LABEL_TAIL + end]))
        drawing->routes[e].labels[LABEL_TAIL + end] =
            pinned_end_label(&scene->edges[e], &drawing->routes[e], end);
}

static bool is_waiting(Label label, Size size) { return has_size(size) && !label.placed; }

static bool any_waiting(const Scene *scene, const Drawing *drawing) {
  for (int v = 0; v < scene->node_count; v++)
    if (is_waiting(drawing->node_labels[v], scene->nodes[v].external_label)) return true;
  for (int e = 0; e < scene->edge_count; e++)
    for (int kind = 0; kind < LABEL_KINDS; kind++)
      if (is_waiting(drawing->routes[e].labels[kind], scene->edges[e].labels[kind])) return true;
  return false;
}

void place_remaining_labels(const Scene *scene, Box area, Drawing *drawing) {
  /* The ends' labels have the least freedom, so they choose first. */
  static const LabelKind kinds[] = {LABEL_HEAD, LABEL_TAIL, LABEL_MAIN, LABEL_EXTERNAL};
  pin_end_labels(scene, drawing);
  if (!any_waiting(scene, drawing)) return;
  Placer placer = {.scene = scene, .drawing = drawing, .obstacles = obstacles_new(area)};
  add_all_drawn(&placer);
  for (const LabelKind *kind = kinds; kind < kinds + LABEL_KINDS; kind++)
    for (int e = 0; e < scene->edge_count; e++)
      if (is_waiting(drawing->routes[e].labels[*kind], scene->edges[e].labels[*kind]))
        drawing->routes[e].labels[*kind] = place_on_edge(&placer, e, *kind);
  for (int v = 0; v < scene->node_count; v++)
    if (is_waiting(drawing->node_labels[v], scene->nodes[v].external_label))
      drawing->node_labels[v] = place_by_node(&placer, v);
  obstacles_free(&placer.obstacles);
  free(placer.line.points);
}
