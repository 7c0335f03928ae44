#include "draw/common/loops.h"

#include "draw/common/ends.h"
#include "draw/common/square_loops.h"

#define FIRST_DEPTH 18.0 /* beyond the node */
#define NEXT_DEPTH 9.0   /* beyond the loop or label within */
#define LABEL_GAP 2.0
#define ORDINARY_ARROW 12.0
#define FIRST_SPREAD 7.0 /* of the innermost loop's ends, from the middle of the node's side */
#define SPREAD_ROOM 0.92 /* the share of the node's side in which loops end */
#define FLARE 4.0        /* how much wider than its ends a loop is */

#define NEXT_SHOULDER 5.0 /* between the steps by which square loops widen */
#define LEAST_HALF_WIDTH 2.5
#define FIRST_RING 15.0
#define NEXT_RING 7.0 /* between two loops that go round the node's box */
#define BETWEEN_LOOPS 6.5
#define LEAST_WIDENING 1.5
#define WIDENING 0.15   /* and this share of what the label within needs */
#define LATE_FLARE 0.25 /* of its depth, by which an outer loop flares later */
#define PARTING 0.12    /* the rate at which two loops should part from their ends */
enum {
  WIDENINGS_FOR_MARGIN = 3,
  MOST_WIDENINGS = 30,
  MOST_CHECKED = 32 /* loops; beyond them the shapes are alike */
};

/* Loops between ports come after the others, and the shorter way first, so that they nest. */
static double nesting_key(const SceneEdge *edge) {
  const Port *tail = &edge->ends[END_TAIL].port, *head = &edge->ends[END_HEAD].port;
  return tail->named || head->named ? 1 + point_distance(tail->at, head->at) : 0;
}

Groups loops_by_node(const Scene *scene) {
  int *node = NEW(int, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++)
    node[e] = is_loop(&scene->edges[e]) ? scene->edges[e].ends[END_TAIL].node : -1;
  Groups loops = groups_by_key(scene->edge_count, node, scene->node_count);
  double *key = NEW(double, scene->edge_count);
  for (int k = 0; k < loops.start[scene->node_count]; k++)
    key[loops.items[k]] = nesting_key(&scene->edges[loops.items[k]]);
  for (int v = 0; v < scene->node_count; v++)
    if (group_size(&loops, v) > 1)
      sort_by_key(loops.items + loops.start[v], group_size(&loops, v), key);
  free(key);
  free(node);
  return loops;
}

/* The loops of one node so far, innermost first. */
typedef struct {
  const Scene *scene;
  const Outline *outline;
  Point side;
  int count, done;
  double reach;          /* along `side`, labels included */
  double spread, bulge;  /* across it, of the last plain loop: its ends, its control points */
  Polyline inner, outer; /* that loop, and scratch */
  Box label;             /* that loop's, or empty */
  Box ring;              /* of the last loop between ports */
  Box bounds;
  int shoulders; /* how many square loops may yet have to widen, round a label or a small node */
} Nest;

/* Where the line `across` beside the node's centre leaves the outline. */
static Point foot(const Nest *nest, double across) {
  Point start = point_scale(point_left(nest->side), across);
  if (!outline_contains(nest->outline, start)) return outline_exit(nest->outline, start);
  return outline_hit(nest->outline, start, nest->side).at;
}

/* How much longer than an ordinary arrowhead the edge's longest is. */
static double arrow_excess(const SceneEdge *edge) {
  double longest = max_double(edge->ends[END_TAIL].arrow, edge->ends[END_HEAD].arrow);
  return max_double(longest - ORDINARY_ARROW, 0);
}

/* Whether the point is inside the loop, by `margin` or more. The node closes the loop. */
static bool lies_within(const Polyline *loop, Point p, double margin) {
  for (int i = 1; i < loop->count && margin > 0; i++) {
    Point a = loop->points[i - 1], b = loop->points[i];
    if (min_double(a.y, b.y) > p.y + margin || max_double(a.y, b.y) < p.y - margin) continue;
    if (distance_to_line(p, a, b) < margin) return false;
  }
  Outline closed = {{INFINITY, INFINITY}, loop->count, .corners = loop->points};
  return outline_contains(&closed, p);
}

/* The search begins with the inner loop's point `*suspect`, and leaves the next that fails there. */
static bool encloses_inner(Nest *nest, const Curve *curve, bool with_margin, int *suspect) {
  curve_flatten(curve, 0.2, &nest->outer);
  Box label = nest->label;
  for (int i = 0; i < 4 && !box_is_empty(label); i++) {
    Point corner = {i % 2 ? label.low.x : label.high.x, i / 2 ? label.low.y : label.high.y};
    if (!lies_within(&nest->outer, corner, BETWEEN_LOOPS)) return false;
  }
  const Point *inner = nest->inner.points;
  int last = nest->inner.count - 1;
  for (int tried = 1; tried < last; tried++, *suspect = *suspect % (last - 1) + 1) {
    Point p = inner[*suspect];
    double from_end = min_double(point_distance(p, inner[0]), point_distance(p, inner[last]));
    double margin = with_margin ? min_double(PARTING * from_end, BETWEEN_LOOPS) : 0;
    if (!lies_within(&nest->outer, p, margin)) return false;
  }
  return true;
}

static void shape_loop(const Nest *nest, Curve *curve) {
  Point side = nest->side, across = point_left(side), tip = point_scale(side, nest->reach);
  Point ends[] = {foot(nest, nest->spread), foot(nest, -nest->spread)}, flares[2];
  for (int i = 0; i <= 1; i++) {
    double start = point_dot(ends[i], side), depth = nest->reach - start;
    double along =
        nest->done ? min_double(depth / 2, FIRST_DEPTH / 2 + LATE_FLARE * depth) : depth / 2;
    flares[i] =
        point_step(point_scale(side, start + along), across, i ? -nest->bulge : nest->bulge);
  }
  curve_start(curve, ends[0]);
  if (nest->scene->splines == SPLINES_POLYLINE) {
    const Point corners[] = {flares[0], point_step(tip, across, nest->bulge / 2),
                             point_step(tip, across, -nest->bulge / 2), flares[1], ends[1]};
    for (int i = 0; i < COUNT_OF(corners); i++) curve_line_to(curve, corners[i]);
    return;
  }
  curve_cubic_to(curve, flares[0], point_step(tip, across, nest->bulge), tip);
  curve_cubic_to(curve, point_step(tip, across, -nest->bulge), flares[1], ends[1]);
}

/* Outer loops widen nearer to the node, so that they nest. */
static void shape_square_loop(Nest *nest, const SceneEdge *edge, double inner_width, Curve *curve) {
  double shoulder = outline_reach(nest->outline, nest->side) + FIRST_DEPTH - NEXT_SHOULDER +
                    arrow_excess(edge) + NEXT_SHOULDER * max_int(--nest->shoulders, 0);
  double needed = nest->done ? inner_width + BETWEEN_LOOPS : LEAST_HALF_WIDTH;
  bool widens = needed > nest->spread + BETWEEN_LOOPS / 2 || nest->spread < LEAST_HALF_WIDTH;
  nest->bulge = widens ? max_double(needed, nest->spread + BETWEEN_LOOPS) : nest->spread;
  if (nest->shoulders >= 0) nest->reach = max_double(nest->reach, shoulder + widens * NEXT_DEPTH);
  SquareLoop loop = {{foot(nest, nest->spread), foot(nest, -nest->spread)},
                     nest->side,
                     nest->reach,
                     widens * nest->bulge,
                     min_double(shoulder, nest->reach)};
  draw_square_loop(nest->scene, edge, loop, curve);
}

static void shape_round_loop(Nest *nest, const SceneEdge *edge, Curve *curve) {
  double excess = arrow_excess(edge), pen = max_double(edge->pen_width - 1, 0);
  nest->bulge = max_double(nest->spread + FLARE + excess / 2,
                           nest->done ? nest->bulge + BETWEEN_LOOPS + pen : 0);
  shape_loop(nest, curve);
  for (int i = 0, suspect = 1; nest->done && nest->done < MOST_CHECKED && i < MOST_WIDENINGS &&
                               !encloses_inner(nest, curve, i < WIDENINGS_FOR_MARGIN, &suspect);
       i++) {
    double more = LEAST_WIDENING;
    if (!box_is_empty(nest->label))
      more += WIDENING * size_reach(box_size(nest->label), point_left(nest->side));
    nest->reach += more / 4;
    nest->bulge += more;
    shape_loop(nest, curve);
  }
  if (nest->count > 1) curve_flatten(curve, 0.1, &nest->inner);
}

static void plain_loop(Nest *nest, const SceneEdge *edge, Curve *curve) {
  double excess = arrow_excess(edge), pen = max_double(edge->pen_width - 1, 0);
  double breadth = max_double(end_breadth(edge, END_TAIL), end_breadth(edge, END_HEAD));
  double room = SPREAD_ROOM * outline_reach(nest->outline, point_left(nest->side));
  double step = room / (nest->count + 2.0 / max_int(nest->count, 2));
  nest->spread += min_double(step, nest->done ? breadth : FIRST_SPREAD + excess / 4 + pen);
  nest->reach += (nest->done ? NEXT_DEPTH : FIRST_DEPTH) + 1.5 * excess + pen;
  double label =
      box_is_empty(nest->label) ? 0 : size_reach(box_size(nest->label), point_left(nest->side));
  if (nest->scene->right_angles)
    shape_square_loop(nest, edge, max_double(nest->bulge, label), curve);
  else
    shape_round_loop(nest, edge, curve);
  /* On a short side the arrowheads take turns at its two halves. */
  if (step < breadth && nest->done % 2 &&
      edge->ends[END_TAIL].clipped == edge->ends[END_HEAD].clipped)
    curve_reverse(curve);
}

/* Two compass points share a side if they can, which keeps the loop short. */
static Anchor loop_anchor(const Nest *nest, const SceneEdge *edge, End end) {
  const Port *port = &edge->ends[end].port;
  Point wish = point_add(port->facing, edge->ends[1 - end].port.facing);
  if (point_length(port->facing) == 0) wish = port->facing;
  wish = point_step(wish, nest->side, 0.1);
  wish = fabs(wish.x) >= fabs(wish.y) ? (Point){copysign(1, wish.x), 0}
                                      : (Point){0, copysign(1, wish.y)};
  const Point sides[] = {wish, point_left(wish), point_scale(point_left(wish), -1),
                         point_scale(wish, -1)};
  for (int i = 0; i < COUNT_OF(sides); i++)
    if (port_touches(nest->outline, port, sides[i]))
      return port_anchor(nest->outline, port, sides[i]);
  return port_anchor(nest->outline, port, wish);
}

/* It joins the middles of two fields, and has no cause to leave its node. */
static bool is_jumper(const SceneEdge *edge) {
  for (const SceneEnd *end = edge->ends; end <= edge->ends + END_HEAD; end++)
    if (end->clipped || !end->port.named || point_length(end->port.facing) > 0) return false;
  return point_distance(edge->ends[END_TAIL].port.at, edge->ends[END_HEAD].port.at) > 1;
}

/* Each is drawn from the node's centre; returns the centre of the loop's label. */
static Point add_loop(Nest *nest, const SceneEdge *edge, Curve *curve) {
  const Port *tail = &edge->ends[END_TAIL].port, *head = &edge->ends[END_HEAD].port;
  Size label = edge->labels[LABEL_MAIN];
  Point centre;
  if (is_jumper(edge)) {
    Point elbow = {tail->at.x, head->at.y};
    bool turns = point_distance(elbow, tail->at) > 1 && point_distance(elbow, head->at) > 1;
    curve_start(curve, tail->at);
    if (nest->scene->right_angles && turns) curve_line_to(curve, elbow);
    curve_line_to(curve, head->at);
    double rim = point_dot(box_centre(nest->bounds), nest->side) +
                 size_reach(box_size(nest->bounds), nest->side);
    centre = point_scale(nest->side, rim + LABEL_GAP + size_reach(label, nest->side));
  } else if (tail->named || head->named) {
    Anchor from = loop_anchor(nest, edge, END_TAIL);
    nest->ring = box_grown(nest->ring, arrow_excess(edge));
    if (nest->scene->right_angles)
      draw_square_ring(nest->scene, edge, from, loop_anchor(nest, edge, END_HEAD), nest->ring,
                       curve);
    else
      curve_round_box(nest->scene, from, loop_anchor(nest, edge, END_HEAD), nest->ring, curve);
    nest->ring = box_grown(nest->ring, NEXT_RING);
    nest->bounds = box_union(nest->bounds, curve_bounds(curve));
    /* Beyond everything so far, on the side where the loop starts. */
    Point out = from.outward;
    double rim = point_dot(box_centre(nest->bounds), out) + size_reach(box_size(nest->bounds), out);
    centre = point_step(from.at, out,
                        rim - point_dot(from.at, out) + LABEL_GAP + size_reach(label, out));
    if (has_size(label))
      nest->ring = box_union(nest->ring, box_grown(box_around(centre, label), NEXT_RING));
  } else {
    plain_loop(nest, edge, curve);
    nest->bounds = box_union(nest->bounds, curve_bounds(curve));
    centre = point_scale(nest->side, nest->reach + LABEL_GAP + size_reach(label, nest->side));
    if (has_size(label)) nest->reach += LABEL_GAP + 2 * size_reach(label, nest->side);
    nest->label = has_size(label) ? box_around(centre, label) : EMPTY_BOX;
    nest->ring = box_union(nest->ring, box_grown(box_union(nest->bounds, nest->label), NEXT_RING));
    nest->done++;
  }
  if (has_size(label)) nest->bounds = box_union(nest->bounds, box_around(centre, label));
  return centre;
}

static int count_shoulders(const Scene *scene, const Groups *loops, int node, Point side) {
  int count = group_size(loops, node);
  bool any = outline_reach(&scene->nodes[node].outline, point_left(side)) * SPREAD_ROOM <
             LEAST_HALF_WIDTH * (count + 2);
  for (int k = loops->start[node]; k + 1 < loops->start[node + 1]; k++)
    any |= has_size(scene->edges[loops->items[k]].labels[LABEL_MAIN]);
  return any ? count : 0;
}

static Nest empty_nest(const Scene *scene, const Groups *loops, int node, Point side) {
  const Outline *outline = &scene->nodes[node].outline;
  Box box = box_around((Point){0, 0}, outline->size);
  return (Nest){.scene = scene,
                .outline = outline,
                .side = side,
                .count = group_size(loops, node),
                .reach = outline_reach(outline, side),
                .ring = box_grown(box, scene->right_angles ? FIRST_DEPTH : FIRST_RING),
                .bounds = box,
                .shoulders = count_shoulders(scene, loops, node, side)};
}

static void nest_free(Nest *nest) {
  free(nest->inner.points);
  free(nest->outer.points);
}

Box loops_bounds(const Scene *scene, const Groups *loops, int node, Point side) {
  Nest nest = empty_nest(scene, loops, node, side);
  Curve curve = {0};
  for (int k = loops->start[node]; k < loops->start[node + 1]; k++)
    add_loop(&nest, &scene->edges[loops->items[k]], &curve);
  curve_free(&curve);
  nest_free(&nest);
  return nest.bounds;
}

void loops_draw(const Scene *scene, const Groups *loops, int node, Point side, Drawing *drawing) {
  Nest nest = empty_nest(scene, loops, node, side);
  Point centre = drawing->centres[node];
  for (int k = loops->start[node]; k < loops->start[node + 1]; k++) {
    const SceneEdge *edge = &scene->edges[loops->items[k]];
    Route *route = &drawing->routes[loops->items[k]];
    Point label = point_add(centre, add_loop(&nest, edge, &route->curve));
    for (int i = 0; i < route->curve.count; i++)
      route->curve.points[i] = point_add(route->curve.points[i], centre);
    route->ended[END_TAIL] = route->ended[END_HEAD] = true;
    route->labels[LABEL_MAIN] = (Label){has_size(edge->labels[LABEL_MAIN]), label};
  }
  nest_free(&nest);
}
