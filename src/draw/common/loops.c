#include "draw/common/loops.h"

#include "draw/common/detour.h"

#define FIRST_DEPTH 18.0 /* beyond the node */
#define NEXT_DEPTH 9.0   /* beyond the loop or label within */
#define LABEL_GAP 2.0
#define ORDINARY_ARROW 12.0
#define FIRST_SPREAD 7.0 /* of the innermost loop's ends, from the middle of the node's side */
#define NEXT_SPREAD 5.0
#define FLARE 4.0 /* how much wider than its ends a loop is */

Groups loops_by_node(const Scene *scene) {
  int *node = NEW(int, scene->edge_count);
  for (int e = 0; e < scene->edge_count; e++)
    node[e] = is_loop(&scene->edges[e]) ? scene->edges[e].ends[END_TAIL].node : -1;
  Groups loops = groups_by_key(scene->edge_count, node, scene->node_count);
  free(node);
  return loops;
}

/* The loops of one node so far, innermost first. */
typedef struct {
  const Outline *outline;
  Point side;
  int count, done;
  double reach, half_width; /* along `side` and across it, labels included */
  Box ring;                 /* of the last loop between ports */
  Box bounds;
} Nest;

/* Where the line `across` beside the node's centre leaves the outline. */
static Point foot(const Nest *nest, double across) {
  Point start = point_scale(point_left(nest->side), across);
  double inside = 0, outside = outline_reach(nest->outline, nest->side);
  if (!outline_contains(nest->outline, start)) return outline_exit(nest->outline, start);
  while (outside - inside > 0.01) {
    double middle = (inside + outside) / 2;
    bool is_in = outline_contains(nest->outline, point_step(start, nest->side, middle));
    *(is_in ? &inside : &outside) = middle;
  }
  return point_step(start, nest->side, outside);
}

/* How much longer than an ordinary arrowhead the edge's longest is. */
static double arrow_excess(const SceneEdge *edge) {
  double longest = max_double(edge->ends[END_TAIL].arrow, edge->ends[END_HEAD].arrow);
  return max_double(longest - ORDINARY_ARROW, 0);
}

static void plain_loop(Nest *nest, double excess, Curve *curve) {
  Point side = nest->side, across = point_left(side);
  double room = 0.85 * outline_reach(nest->outline, across);
  double spread = min_double(FIRST_SPREAD + NEXT_SPREAD * nest->done + excess / 4,
                             room * (nest->done + 1.0) / (nest->count + 1));
  double rim = outline_reach(nest->outline, side);
  /* The turn is round, so a loop needs more room than the box of what it encloses. */
  nest->reach += nest->done ? NEXT_DEPTH + 0.15 * (nest->reach - rim) : FIRST_DEPTH;
  nest->reach += 1.5 * excess;
  double bulge = max_double(spread + FLARE + excess / 2, 1.5 * nest->half_width + NEXT_SPREAD);
  nest->half_width = 0.75 * bulge;
  Point tip = point_scale(side, nest->reach), from = foot(nest, spread), to = foot(nest, -spread);
  Point middle = point_scale(side, (point_dot(from, side) + nest->reach) / 2);
  curve_start(curve, from);
  curve_cubic_to(curve, point_step(middle, across, bulge), point_step(tip, across, bulge), tip);
  curve_cubic_to(curve, point_step(tip, across, -bulge), point_step(middle, across, -bulge), to);
}

static Anchor loop_anchor(const Nest *nest, const Port *port) {
  Point wish = fabs(nest->side.x) >= fabs(nest->side.y) ? (Point){copysign(1, nest->side.x), 0}
                                                        : (Point){0, copysign(1, nest->side.y)};
  const Point sides[] = {wish, point_left(wish), point_scale(point_left(wish), -1),
                         point_scale(wish, -1)};
  for (int i = 0; i < COUNT_OF(sides); i++)
    if (port_touches(nest->outline, port, sides[i]))
      return port_anchor(nest->outline, port, sides[i]);
  return port_anchor(nest->outline, port, wish);
}

/* Each is drawn from the node's centre; returns the centre of the loop's label. */
static Point add_loop(Nest *nest, const SceneEdge *edge, Curve *curve) {
  const Port *tail = &edge->ends[END_TAIL].port, *head = &edge->ends[END_HEAD].port;
  Size label = edge->labels[LABEL_MAIN];
  Point centre;
  if (tail->named || head->named) {
    Anchor from = loop_anchor(nest, tail);
    nest->ring = box_grown(nest->ring, arrow_excess(edge));
    curve_round_box(curve, from, loop_anchor(nest, head), nest->ring);
    nest->ring = box_grown(nest->ring, NEXT_DEPTH / 2);
    nest->bounds = box_union(nest->bounds, curve_bounds(curve));
    /* Beyond everything so far, on the side where the loop starts. */
    Point out = from.outward;
    double rim = point_dot(box_centre(nest->bounds), out) + size_reach(box_size(nest->bounds), out);
    centre = point_step(from.at, out,
                        rim - point_dot(from.at, out) + LABEL_GAP + size_reach(label, out));
    if (has_size(label))
      nest->ring = box_union(nest->ring, box_grown(box_around(centre, label), NEXT_DEPTH / 2));
  } else {
    plain_loop(nest, arrow_excess(edge), curve);
    nest->bounds = box_union(nest->bounds, curve_bounds(curve));
    centre = point_scale(nest->side, nest->reach + LABEL_GAP + size_reach(label, nest->side));
    if (has_size(label)) nest->reach += LABEL_GAP + 2 * size_reach(label, nest->side);
    nest->half_width = max_double(nest->half_width, size_reach(label, point_left(nest->side)));
    nest->done++;
  }
  if (has_size(label)) nest->bounds = box_union(nest->bounds, box_around(centre, label));
  return centre;
}

static Nest empty_nest(const Scene *scene, const Groups *loops, int node, Point side) {
  const Outline *outline = &scene->nodes[node].outline;
  Box box = box_around((Point){0, 0}, outline->size);
  return (Nest){.outline = outline,
                .side = side,
                .count = group_size(loops, node),
                .reach = outline_reach(outline, side),
                .ring = box_grown(box, FIRST_DEPTH),
                .bounds = box};
}

Box loops_bounds(const Scene *scene, const Groups *loops, int node, Point side) {
  Nest nest = empty_nest(scene, loops, node, side);
  Curve curve = {0};
  for (int k = loops->start[node]; k < loops->start[node + 1]; k++)
    add_loop(&nest, &scene->edges[loops->items[k]], &curve);
  curve_free(&curve);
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
}
