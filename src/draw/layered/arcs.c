#include "draw/layered/arcs.h"

#include "draw/common/detour.h"
#include "draw/common/ends.h"
#include "draw/layered/port_tracks.h"

#define SHORTEST_SHAFT 16.0 /* of a direct arc, beside its arrowheads */
#define STEEP_RISE 30.0     /* between two ports, the most that lengthens it */
#define LOWEST 12.0
#define LEAST_RADIUS 7.0    /* of curvature, at the feet */
#define DIRECT_ROOM 0.85    /* the share of the lower node's height in which direct arcs lie */
#define TIGHTEST_DIRECT 0.6 /* of their breadths */
#define DIRECT_APART 11.0
#define SQUARE_ENOUGH 0.7 /* the cosine between a foot and the normal */
#define NESTING_STEP 6.0
#define FOOT_ROOM 0.75 /* the share of a node's half width in which feet stand */

static const SceneEnd *end_at(const Layered *layered, const Arc *arc, int node) {
  return &layered->scene->edges[arc->edge].ends[node == arc->tail ? END_TAIL : END_HEAD];
}

static bool uses_port(const Layered *layered, const Arc *arc, int node) {
  return port_matters(&layered->scene->nodes[node].outline, &end_at(layered, arc, node)->port);
}

/* Where the arc would meet its left or right end if it came straight from the other. */
static Anchor facing_anchor(const Layered *layered, const Arc *arc, int right) {
  int node = arc_node(layered->graph, arc, right);
  Flow flow = layered->scene->flow;
  Anchor anchor =
      port_anchor(&layered->scene->nodes[node].outline, &end_at(layered, arc, node)->port,
                  to_page(flow, (Point){right ? -1 : 1, 0}));
  return (Anchor){from_page(flow, anchor.at), from_page(flow, anchor.outward)};
}

static bool faces_other_end(const Layered *layered, const Arc *arc, int right) {
  int node = arc_node(layered->graph, arc, right);
  if (!is_bare_side(layered, node, right ? -1 : 1))
    return false; /* a loop or a label is in the way */
  if (!uses_port(layered, arc, node)) return true;
  Point toward = {right ? -1 : 1, 0};
  return point_dot(facing_anchor(layered, arc, right).outward, toward) > 0.5 &&
         port_touches(&layered->scene->nodes[node].outline, &end_at(layered, arc, node)->port,
                      to_page(layered->scene->flow, toward));
}

static bool joins_neighbours(const Layered *layered, const Arc *arc) {
  const LevelGraph *graph = layered->graph;
  const int *row = level_row(graph, graph->level[arc->tail]);
  for (int i = graph->place[arc_node(graph, arc, 0)] + 1; row[i] != arc_node(graph, arc, 1); i++)
    if (!cluster_side(layered->rows, row[i])) return false;
  return true;
}

static double arc_breadth(const Layered *layered, int a) {
  const SceneEdge *edge = &layered->scene->edges[layered->graph->arcs[a].edge];
  return max_double(end_breadth(edge, END_TAIL), end_breadth(edge, END_HEAD));
}

static double arc_label_height(const Layered *layered, int a) {
  return edge_label_size(layered, layered->graph->arcs[a].edge).height;
}

static int count_ports(const Layered *layered, int a) {
  const Arc *arc = &layered->graph->arcs[a];
  return uses_port(layered, arc, arc->tail) + uses_port(layered, arc, arc->head);
}

/* Between two nodes there is room for a few lines side by side, of which the outer two may have
 * labels; or for any number between ports, with none. Keeps those, and returns how many they are. */
static int choose_direct(const Layered *layered, int *arcs, int count, double room) {
  int chosen = 1, ports = count_ports(layered, arcs[0]),
      labels = arc_label_height(layered, arcs[0]) > 0;
  for (int i = 1; i < count; i++) {
    bool labelled = arc_label_height(layered, arcs[i]) > 0;
    double needed = TIGHTEST_DIRECT * arc_breadth(layered, arcs[i]);
    bool fits = ports == 0 ? needed <= room && labels + labelled <= 2
                           : ports == 2 && labels + labelled == 0;
    if (!fits || count_ports(layered, arcs[i]) != ports) continue;
    room -= needed;
    labels += labelled;
    arcs[chosen++] = arcs[i];
  }
  return chosen;
}

static void lay_direct(Layered *layered, int *arcs, int count, double *key) {
  const Arc *any = &layered->graph->arcs[arcs[0]];
  double room = DIRECT_ROOM * min_double(node_size(layered, any->tail).height,
                                         node_size(layered, any->head).height);
  count = choose_direct(layered, arcs, count, room);
  double apart = DIRECT_APART;
  for (int i = 0, labels = 0; i < count; i++) {
    key[arcs[i]] = arc_label_height(layered, arcs[i]) == 0 ? 0 : labels++ ? 1 : -1;
    apart = max_double(apart, arc_breadth(layered, arcs[i]));
  }
  sort_by_key(arcs, count, key);
  apart = count_ports(layered, arcs[0]) ? 0 : min_double(apart, room / max_int(count - 1, 1));
  Band *band = &layered->bands[layered->graph->level[any->tail]];
  for (int i = 0; i < count; i++) {
    ArcShape *shape = &layered->arcs[arcs[i]];
    *shape = (ArcShape){.direct = true, .offset = apart * (i - (count - 1) / 2.0)};
    double *reach = shape->offset > 0 ? &band->down : &band->up;
    *reach = max_double(*reach, direct_arc_reach(layered, arcs[i]));
  }
  for (int right = 0; right <= 1; right++)
    layered->arcs_beside[2 * arc_node(layered->graph, any, right) + !right] = count;
}

double direct_arc_reach(const Layered *layered, int arc) {
  return fabs(layered->arcs[arc].offset) + LABEL_OFFSET + arc_label_height(layered, arc);
}

void find_direct_arcs(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  if (graph->arc_count == 0) return;
  int *left = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    layered->arcs[a].direct = layered->scene->edges[arc->edge].invisible;
    bool could_be = !layered->arcs[a].direct && joins_neighbours(layered, arc) &&
                    faces_other_end(layered, arc, 0) && faces_other_end(layered, arc, 1);
    left[a] = could_be ? arc_node(graph, arc, 0) : -1;
  }
  Groups arcs = groups_by_key(graph->arc_count, left, graph->node_count);
  double *key = NEW(double, graph->arc_count);
  for (int v = 0; v < graph->node_count; v++)
    if (group_size(&arcs, v))
      lay_direct(layered, arcs.items + arcs.start[v], group_size(&arcs, v), key);
  groups_free(&arcs);
  free(left);
  free(key);
}

/* The vertex at which a direct arc stops: the side of the cluster that lhead or ltail names, or else
 * its node. */
static int stop_of(const Layered *layered, const Arc *arc, int right) {
  const LevelGraph *graph = layered->graph;
  int node = arc_node(graph, arc, right), step = right ? -1 : 1;
  int side = step * end_at(layered, arc, node)->cluster;
  const int *row = level_row(graph, graph->level[node]);
  for (int i = graph->place[node] + step; side && cluster_side(layered->rows, row[i]); i += step)
    if (cluster_side(layered->rows, row[i]) == side) return row[i];
  return node;
}

static double half_width_of(const Layered *layered, int vertex) {
  return is_user_node(layered, vertex) ? node_size(layered, vertex).width / 2 : 0;
}

Tie tie_of_arc(const Layered *layered, int arc) {
  const Arc *own = &layered->graph->arcs[arc];
  const SceneEdge *edge = &layered->scene->edges[own->edge];
  bool direct = layered->arcs[arc].direct && !edge->invisible;
  Tie tie = {.left = direct ? stop_of(layered, own, 0) : arc_node(layered->graph, own, 0),
             .right = direct ? stop_of(layered, own, 1) : arc_node(layered->graph, own, 1)};
  double ends = half_width_of(layered, tie.left) + half_width_of(layered, tie.right);
  double label = edge_label_size(layered, own->edge).width, needed = edge->invisible ? 0 : label;
  if (direct) {
    double rise = fabs(facing_anchor(layered, own, 0).at.y - facing_anchor(layered, own, 1).at.y);
    needed = ends + edge->ends[END_TAIL].arrow + edge->ends[END_HEAD].arrow +
             max_double(SHORTEST_SHAFT + min_double(rise, STEEP_RISE), label + 2 * LABEL_OFFSET);
  }
  tie.distance = max_double(ends + edge->min_length * layered->scene->node_gap, needed);
  return tie;
}

/* A foot is numbered 2 * arc + right. Those of one node on one side stand so that a wider arc is
 * nearer the centre, and so passes over the narrower ones. */
static void place_feet(Layered *layered, const int *narrow_first) {
  const LevelGraph *graph = layered->graph;
  int *total = NEW(int, 2 * graph->node_count), *seen = NEW(int, 2 * graph->node_count);
  for (int foot = 0; foot < 2 * graph->arc_count; foot++)
    total[2 * arc_node(graph, &graph->arcs[foot / 2], foot % 2) + foot % 2] +=
        !layered->arcs[foot / 2].direct;
  for (int i = 0; i < 2 * graph->arc_count; i++) {
    int a = narrow_first[i / 2], right = i % 2, node = arc_node(graph, &graph->arcs[a], right);
    if (layered->arcs[a].direct) continue;
    const Exit *exit = exit_at(layered, graph->arcs[a].edge, node);
    int count = total[2 * node + right], outside = seen[2 * node + right]++;
    double room = FOOT_ROOM * node_size(layered, node).width / 2;
    /* Edges from the level before arrive between the feet, and a foot should not glance off. */
    const Outline *outline = &layered->scene->nodes[node].outline;
    Flow flow = layered->scene->flow;
    Point normal = outline_hit(outline, to_page(flow, (Point){right ? -room : room, 0}),
                               to_page(flow, (Point){0, -1}))
                       .normal;
    if (count == 1 &&
        (group_size(&graph->up, node) == 0 || from_page(flow, normal).y > -SQUARE_ENOUGH))
      room *= FOOT_ROOM;
    double offset = (right ? -1 : 1) *
                    (room - outside * min_double(arc_breadth(layered, a), room / (count - 0.4)));
    if (uses_port(layered, &graph->arcs[a], node))
      offset = takes_track(exit) ? exit->track : exit->at.x;
    layered->arcs[a].feet[right] = layered->x[node] + offset;
  }
  free(total);
  free(seen);
}

/* What an enclosing arc must exceed. */
typedef struct {
  double top;    /* the height, with the label's */
  double radius; /* of curvature at the feet: height squared over half the width */
} Dome;

static Dome larger_dome(Dome a, Dome b) {
  return (Dome){max_double(a.top, b.top), max_double(a.radius, b.radius)};
}

/* Going by right ends, narrow first, an arc encloses those met so far whose left end is not before
 * its own: a suffix maximum, kept in a Fenwick tree. */
static void raise_arcs(Layered *layered, int *arcs, double *key) {
  const LevelGraph *graph = layered->graph;
  for (int a = 0; a < graph->arc_count; a++)
    key[a] = graph->place[arc_node(graph, &graph->arcs[a], 1)];
  sort_by_key(arcs, graph->arc_count, key);
  Dome *trees = NEW(Dome, graph->vertex_count + 1);
  for (const int *a = arcs; a < arcs + graph->arc_count; a++) {
    ArcShape *shape = &layered->arcs[*a];
    if (shape->direct) continue;
    int left = arc_node(graph, &graph->arcs[*a], 0), row = graph->level[left];
    int width = level_width(graph, row), from_end = width - graph->place[left];
    Dome *tree = trees + graph->rows.start[row], inner = {LOWEST - NESTING_STEP, LEAST_RADIUS};
    for (int at = from_end; at > 0; at &= at - 1) inner = larger_dome(inner, tree[at]);
    double half = max_double(fabs(shape->feet[1] - shape->feet[0]) / 2, 1);
    shape->height = max_double(inner.top + NESTING_STEP, sqrt(inner.radius * half));
    double label = edge_label_size(layered, graph->arcs[*a].edge).height;
    Dome own = {shape->height + (label > 0 ? label + 2 * LABEL_OFFSET : 0),
                shape->height * shape->height / half};
    for (int at = from_end; at <= width; at += at & -at) tree[at] = larger_dome(tree[at], own);
    layered->bands[row].zone = max_double(layered->bands[row].zone, own.top);
  }
  free(trees);
}

static void centre_direct_label(Layered *layered, int a) {
  const Arc *arc = &layered->graph->arcs[a];
  int left = stop_of(layered, arc, 0), right = stop_of(layered, arc, 1);
  double middle = (layered->x[left] + half_width_of(layered, left) + layered->x[right] -
                   half_width_of(layered, right)) /
                  2;
  double half = edge_label_size(layered, arc->edge).width / 2;
  layered->arcs[a].feet[0] = middle - half;
  layered->arcs[a].feet[1] = middle + half;
}

void shape_arcs(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  if (graph->arc_count == 0) return;
  int *arcs = ints_counting(graph->arc_count);
  double *key = NEW(double, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    key[a] = abs(graph->place[graph->arcs[a].tail] - graph->place[graph->arcs[a].head]);
    if (layered->arcs[a].direct) centre_direct_label(layered, a);
  }
  sort_by_key(arcs, graph->arc_count, key);
  place_feet(layered, arcs);
  raise_arcs(layered, arcs, key);
  free(arcs);
  free(key);
}

static void draw_direct(const Layered *layered, int a, Route *route) {
  const Arc *arc = &layered->graph->arcs[a];
  Point ends[2];
  for (int right = 0; right <= 1; right++) {
    int node = arc_node(layered->graph, arc, right);
    ends[right] = point_add(vertex_point(layered, node), (Point){0, layered->arcs[a].offset});
    if (!uses_port(layered, arc, node)) continue;
    ends[right] = point_add(ends[right], facing_anchor(layered, arc, right).at);
    route->ended[node == arc->head] = true;
  }
  curve_start(&route->curve, ends[0]);
  curve_line_to(&route->curve, ends[1]);
  const double *sides = layered->arcs[a].feet;
  Size label = edge_label_size(layered, arc->edge);
  Point centre = {(sides[0] + sides[1]) / 2, ends[0].y + (layered->arcs[a].offset > 0 ? 1 : -1) *
                                                             (LABEL_OFFSET + label.height / 2)};
  /* Ports can lift the line, and then the label would leave the band. */
  route->labels[LABEL_MAIN] = (Label){has_size(label) && ends[0].y == ends[1].y, centre};
}

/* From the node up to the top of its band. */
static void draw_leg(const Layered *layered, int a, int right, Route *route, Curve *leg) {
  const Arc *arc = &layered->graph->arcs[a];
  int node = arc_node(layered->graph, arc, right);
  const Exit *exit = exit_at(layered, arc->edge, node);
  const Band *band = &layered->bands[layered->graph->level[node]];
  bool ported = route->ended[node == arc->head] = uses_port(layered, arc, node);
  double foot = layered->arcs[a].feet[right];
  if (takes_track(exit)) {
    draw_exit(layered, exit, node, -band->up, leg);
    return;
  }
  Point start = {foot, band->y + (ported ? exit->at.y : 0)}, top = {foot, band->y - band->up};
  curve_start(leg, start);
  if (start.y - top.y > 0.01) curve_line_to(leg, top);
}

static void draw_dome(const Layered *layered, int a, Route *route) {
  Curve *curve = &route->curve, leg = {0};
  draw_leg(layered, a, 0, route, curve);
  draw_leg(layered, a, 1, route, &leg);
  Point from = curve_end(curve), to = curve_end(&leg);
  Point apex = {(from.x + to.x) / 2, from.y - layered->arcs[a].height};
  Point across = {QUARTER_CIRCLE_HANDLE * (apex.x - from.x), 0};
  Point rise = {0, QUARTER_CIRCLE_HANDLE * (apex.y - from.y)};
  curve_cubic_to(curve, point_add(from, rise), point_sub(apex, across), apex);
  curve_cubic_to(curve, point_add(apex, across), point_add(to, rise), to);
  curve_append_reversed(curve, &leg);
  curve_free(&leg);
}

void draw_arc(const Layered *layered, int arc, Route *route) {
  const Arc *own = &layered->graph->arcs[arc];
  if (layered->arcs[arc].direct)
    draw_direct(layered, arc, route);
  else
    draw_dome(layered, arc, route);
  if (own->tail != arc_node(layered->graph, own, 0)) curve_reverse(&route->curve);
}
