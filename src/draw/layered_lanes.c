#include "draw/layered_lanes.h"

#include "draw/detour.h"

#define FIRST_LANE 14.0 /* room for an arrowhead */
#define NEXT_LANE 5.0

/* An edge's end, numbered 2 * edge + End. */
static const SceneEnd *scene_end(const Layered *layered, int end) {
  return &layered->scene->edges[end / 2].ends[end % 2];
}

static int way_of(const Layered *layered, int end) {
  return way_out(layered->graph, end / 2, (End)(end % 2));
}

static double share_of_row(const LevelGraph *graph, int vertex) {
  return (graph->place[vertex] + 0.5) / level_width(graph, graph->level[vertex]);
}

/* Where in its row the edge goes next. */
static double heading_of(const Layered *layered, int end) {
  const LevelGraph *graph = layered->graph;
  return share_of_row(graph, edge_vertex(graph, end / 2, end % 2 ? via_count(graph, end / 2) : 1));
}

/* The side on which it passes fewer of the node's other edges, or else the one it heads for. */
static int better_side(const Layered *layered, int end, const int *ends, int count) {
  enum { MOST_ASKED = 200 };
  double heading = heading_of(layered, end);
  int votes = 0;
  for (const int *other = ends; other < ends + min_int(count, MOST_ASKED); other++)
    if (way_of(layered, *other) == way_of(layered, end) && !takes_lane(&layered->exits[*other]))
      votes += (heading > heading_of(layered, *other)) - (heading < heading_of(layered, *other));
  if (votes) return votes > 0 ? 1 : -1;
  return heading < share_of_row(layered->graph, scene_end(layered, end)->node) ? -1 : 1;
}

/* Beside an edge with a port, one without starts on the rim too, or they could tangle there. */
static void settle_exits(Layered *layered, int node, const int *ends, int count) {
  const Outline *outline = &layered->scene->nodes[node].outline;
  Flow flow = layered->scene->flow;
  bool ported[2] = {false, false};
  for (const int *end = ends; end < ends + count; end++) {
    Exit *exit = &layered->exits[*end];
    int way = way_of(layered, *end);
    ported[way > 0] |= exit->kind == EXIT_FREE || exit->kind == EXIT_STRAIGHT;
    if (takes_lane(exit) && exit->side == 0)
      exit_take_side(exit, outline, &scene_end(layered, *end)->port, flow, way,
                     better_side(layered, *end, ends, count));
  }
  for (const int *end = ends; end < ends + count; end++) {
    int way = way_of(layered, *end);
    if (layered->exits[*end].kind != EXIT_CENTRE || !ported[way > 0] ||
        !scene_end(layered, *end)->clipped)
      continue;
    Point rim = outline_exit(outline, to_page(flow, (Point){0, way}));
    layered->exits[*end] = (Exit){.kind = EXIT_FREE, .at = from_page(flow, rim)};
  }
}

static void lay_lanes(Layered *layered, int node, int *ends, int count, double *key) {
  for (const int *end = ends; end < ends + count; end++) {
    const Exit *exit = &layered->exits[*end];
    key[*end] = abs(exit->offset) + exit->side * heading_of(layered, *end) / 2;
  }
  sort_by_key(ends, count, key);
  Size size = node_size(layered, node);
  Band *band = &layered->bands[layered->graph->level[node]];
  int lanes[2] = {0, 0}, wraps[2][2] = {{0}};
  for (const int *end = ends; end < ends + count; end++) {
    Exit *exit = &layered->exits[*end];
    if (!takes_lane(exit)) continue;
    int way = way_of(layered, *end), right = exit->side > 0;
    double across = size.width / 2 + FIRST_LANE + NEXT_LANE * lanes[right]++;
    double *reach = &(right ? layered->right : layered->left)[node];
    exit->lane = exit->side * across;
    *reach = max_double(*reach, across);
    if (exit->kind != EXIT_AROUND) continue;
    double along = size.height / 2 + FIRST_LANE + NEXT_LANE * wraps[right][way > 0]++;
    exit->wrap = -way * along;
    reach = way > 0 ? &band->up : &band->down;
    *reach = max_double(*reach, along);
  }
}

void plan_exits(Layered *layered) {
  const Scene *scene = layered->scene;
  int count = 2 * scene->edge_count;
  bool any_port = false;
  for (int end = 0; end < count; end++) any_port |= scene_end(layered, end)->port.named;
  if (!any_port) return;
  int *node = NEW(int, count);
  for (int end = 0; end < count; end++)
    node[end] = is_loop(&scene->edges[end / 2]) ? -1 : scene_end(layered, end)->node;
  for (int a = 0; a < layered->graph->arc_count; a++) {
    int edge = layered->graph->arcs[a].edge;
    if (layered->arcs[a].direct) node[2 * edge] = node[2 * edge + 1] = -1;
  }
  layered->exits = NEW(Exit, count);
  for (int end = 0; end < count; end++)
    if (node[end] >= 0)
      layered->exits[end] =
          port_exit(&scene->nodes[node[end]].outline, &scene_end(layered, end)->port, scene->flow,
                    way_of(layered, end));
  Groups ends = groups_by_key(count, node, scene->node_count);
  double *key = NEW(double, count);
  for (int v = 0; v < scene->node_count; v++) {
    settle_exits(layered, v, ends.items + ends.start[v], group_size(&ends, v));
    lay_lanes(layered, v, ends.items + ends.start[v], group_size(&ends, v), key);
  }
  groups_free(&ends);
  free(node);
  free(key);
}

void draw_exit(const Layered *layered, const Exit *exit, int node, double y, Curve *curve) {
  Point centre = vertex_point(layered, node), corners[4] = {exit->at};
  int count = 1;
  if (exit->kind == EXIT_AROUND) corners[count++] = (Point){exit->at.x, exit->wrap};
  corners[count] = (Point){exit->lane, corners[count - 1].y};
  corners[count + 1] = (Point){exit->lane, y};
  count += 2;
  for (int i = 0; i < count; i++) corners[i] = point_add(corners[i], centre);
  curve_through_corners(curve, corners, count);
}
