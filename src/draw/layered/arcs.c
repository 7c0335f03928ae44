#include "draw/layered/arcs.h"

#include "draw/common/ends.h"

#define SHORTEST_SHAFT 16.0 /* of a direct arc, beside its arrowheads */
#define STEEP_RISE 30.0     /* between two ports, the most that lengthens it */
#define DIRECT_ROOM 0.85    /* the share of the lower node's height in which direct arcs lie */
#define TIGHTEST_DIRECT 0.6 /* of their breadths */
#define DIRECT_APART 11.0

static const SceneEnd *end_at(const Layered *layered, const Arc *arc, int node) {
  return &layered->scene->edges[arc->edge].ends[node == arc->tail ? END_TAIL : END_HEAD];
}

bool arc_uses_port(const Layered *layered, const Arc *arc, int node) {
  return port_matters(&layered->scene->nodes[node].outline, &end_at(layered, arc, node)->port);
}

/* Where the arc would meet its left or right end if it came straight from the other. */
static Anchor facing_anchor(const Layered *layered, const Arc *arc, int right) {
  int node = arc_node(layered->graph, arc, right);
  return anchor_towards(&layered->scene->nodes[node].outline, &end_at(layered, arc, node)->port,
                        layered->scene->flow, (Point){right ? -1 : 1, 0});
}

static bool faces_other_end(const Layered *layered, const Arc *arc, int right) {
  int node = arc_node(layered->graph, arc, right);
  if (!is_bare_side(layered, node, right ? -1 : 1))
    return false; /* a loop or a label is in the way */
  if (!arc_uses_port(layered, arc, node)) return true;
  Point toward = {right ? -1 : 1, 0};
  const Port *port = &end_at(layered, arc, node)->port;
  /* A compass point is left that way, whatever lies between it and the rim. */
  return point_dot(facing_anchor(layered, arc, right).outward, toward) > 0.5 &&
         (point_length(port->facing) > 0 || port_touches(&layered->scene->nodes[node].outline, port,
                                                         to_page(layered->scene->flow, toward)));
}

static bool joins_neighbours(const Layered *layered, const Arc *arc) {
  const LevelGraph *graph = layered->graph;
  const int *row = level_row(graph, graph->level[arc->tail]);
  for (int i = graph->place[arc_node(graph, arc, 0)] + 1; row[i] != arc_node(graph, arc, 1); i++)
    if (!cluster_side(layered->rows, row[i])) return false;
  return true;
}

double arc_breadth(const Layered *layered, int a) {
  const SceneEdge *edge = &layered->scene->edges[layered->graph->arcs[a].edge];
  return max_double(end_breadth(edge, END_TAIL), end_breadth(edge, END_HEAD));
}

static double arc_label_height(const Layered *layered, int a) {
  return edge_label_size(layered, layered->graph->arcs[a].edge).height;
}

static int count_ports(const Layered *layered, int a) {
  const Arc *arc = &layered->graph->arcs[a];
  return arc_uses_port(layered, arc, arc->tail) + arc_uses_port(layered, arc, arc->head);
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
    *shape = (ArcShape){.direct = true, .way = -1, .offset = apart * (i - (count - 1) / 2.0)};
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
    layered->arcs[a] = (ArcShape){.direct = layered->scene->edges[arc->edge].invisible, .way = -1};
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

void shape_direct_arcs(Layered *layered) {
  for (int a = 0; a < layered->graph->arc_count; a++)
    if (layered->arcs[a].direct) centre_direct_label(layered, a);
}

void draw_direct_arc(const Layered *layered, int a, Route *route) {
  const Arc *arc = &layered->graph->arcs[a];
  Point ends[2];
  for (int right = 0; right <= 1; right++) {
    int node = arc_node(layered->graph, arc, right);
    ends[right] = point_add(vertex_point(layered, node), (Point){0, layered->arcs[a].offset});
    if (!arc_uses_port(layered, arc, node)) continue;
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
