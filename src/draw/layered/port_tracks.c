#include "draw/layered/port_tracks.h"

#include "draw/common/clipping.h"
#include "draw/common/corners.h"
#include "draw/common/ends.h"
#include "draw/common/loops.h"

#define FIRST_TRACK 14.0 /* room for an arrowhead */
#define NEXT_TRACK 5.0
#define NEXT_SQUARE_TRACK 7.0
#define TURN_LENGTH 12.0

static int way_of(const Layered *layered, int end) { return layered->exits[end].way; }

static double share_of_row(const LevelGraph *graph, int vertex) {
  return (graph->place[vertex] + 0.5) / level_width(graph, graph->level[vertex]);
}

/* Where in its row the edge goes next. */
static double heading_of(const Layered *layered, int end) {
  const LevelGraph *graph = layered->graph;
  return share_of_row(graph, edge_vertex(graph, end / 2, end % 2 ? via_count(graph, end / 2) : 1));
}

static bool is_undecided(const Exit *exit) { return takes_track(exit) && exit->side == 0; }

/* How many more of the node's other edges it would pass on the left side than on the right. */
static int votes_for_right(const Layered *layered, int end, const Groups *ends) {
  enum { MOST_ASKED = 200 };
  int node = edge_end(layered, end)->node, votes = 0;
  const int *first = ends->items + ends->start[node];
  double heading = heading_of(layered, end);
  for (const int *other = first; other < first + min_int(group_size(ends, node), MOST_ASKED);
       other++)
    if (way_of(layered, *other) == way_of(layered, end) && !takes_track(&layered->exits[*other]))
      votes += (heading > heading_of(layered, *other)) - (heading < heading_of(layered, *other));
  return votes;
}

/* An edge with a choice at both ends keeps to one side if it can: a loop's back edge should not
 * weave through the loop. */
static void choose_sides(Layered *layered, int edge, const Groups *ends) {
  Exit *exits = &layered->exits[2 * edge];
  bool open[] = {is_undecided(&exits[0]), is_undecided(&exits[1])};
  int votes[2] = {0, 0};
  for (int i = 0; i <= 1; i++)
    if (open[i]) votes[i] = votes_for_right(layered, 2 * edge + i, ends);
  for (int i = 0; i <= 1; i++) {
    if (!open[i]) continue;
    const SceneEnd *end = edge_end(layered, 2 * edge + i);
    double lean = votes[i] ? votes[i] : votes[1 - i];
    if (lean == 0 && !open[1 - i])
      lean = heading_of(layered, 2 * edge + i) - share_of_row(layered->graph, end->node);
    exit_take_side(&exits[i], &layered->scene->nodes[end->node].outline, &end->port,
                   layered->scene->flow, way_of(layered, 2 * edge + i), lean < 0 ? -1 : 1);
  }
}

/* From the node's centre, the box along which the innermost tracks run. With right angles that is
 * beyond the loops, on which they could otherwise lie. */
static Box room_within_tracks(const Layered *layered, int node, const int *ends, int count) {
  const Scene *scene = layered->scene;
  double stub = FIRST_TRACK;
  for (int i = 0; i < count && scene->right_angles; i++)
    if (takes_track(&layered->exits[ends[i]])) stub = max_double(stub, stub_length(scene, ends[i]));
  Box room = box_grown(box_around((Point){0, 0}, node_size(layered, node)), stub);
  if (!scene->right_angles) return room;
  Box loops = box_grown(loops_bounds(scene, &layered->loops, node, side_of_loops(layered, node)),
                        NEXT_SQUARE_TRACK);
  return box_with(box_with(room, from_page(scene->flow, loops.low)),
                  from_page(scene->flow, loops.high));
}

static void lay_tracks(Layered *layered, int node, int *ends, int count, double *key) {
  for (const int *end = ends; end < ends + count; end++) {
    const Exit *exit = &layered->exits[*end];
    key[*end] = abs(exit->offset) + exit->side * heading_of(layered, *end) / 2;
  }
  sort_by_key(ends, count, key);
  Box room = room_within_tracks(layered, node, ends, count);
  double step = layered->scene->right_angles ? NEXT_SQUARE_TRACK : NEXT_TRACK;
  Band *band = &layered->bands[layered->graph->level[node]];
  int tracks[2] = {0, 0}, wraps[2][2] = {{0}};
  for (const int *end = ends; end < ends + count; end++) {
    Exit *exit = &layered->exits[*end];
    if (!takes_track(exit)) continue;
    int way = way_of(layered, *end), right = exit->side > 0;
    double across = (right ? room.high.x : -room.low.x) + step * tracks[right]++;
    double *reach = &(right ? layered->right : layered->left)[node];
    exit->track = exit->side * across;
    *reach = max_double(*reach, across);
    if (exit->kind != EXIT_AROUND) continue;
    double along = (way > 0 ? -room.low.y : room.high.y) + step * wraps[right][way > 0]++;
    exit->wrap = -way * along;
    reach = way > 0 ? &band->up : &band->down;
    *reach = max_double(*reach, along);
  }
}

void plan_exits(Layered *layered) {
  const Scene *scene = layered->scene;
  int count = 2 * scene->edge_count;
  bool any_port = false;
  for (int end = 0; end < count; end++) any_port |= edge_end(layered, end)->port.named;
  if (!any_port) return;
  int *node = NEW(int, count);
  for (int end = 0; end < count; end++)
    node[end] = is_loop(&scene->edges[end / 2]) ? -1 : edge_end(layered, end)->node;
  layered->exits = NEW(Exit, count);
  for (int end = 0; end < count; end++)
    layered->exits[end].way = way_out(layered->graph, end / 2, (End)(end % 2));
  for (int a = 0; a < layered->graph->arc_count; a++) {
    int edge = layered->graph->arcs[a].edge;
    layered->exits[2 * edge].way = layered->exits[2 * edge + 1].way = layered->arcs[a].way;
    if (layered->arcs[a].direct) node[2 * edge] = node[2 * edge + 1] = -1;
  }
  for (int end = 0; end < count; end++)
    if (node[end] >= 0)
      layered->exits[end] =
          port_exit(&scene->nodes[node[end]].outline, &edge_end(layered, end)->port, scene->flow,
                    way_of(layered, end));
  Groups ends = groups_by_key(count, node, scene->node_count);
  for (int e = 0; e < scene->edge_count; e++) choose_sides(layered, e, &ends);
  double *key = NEW(double, count);
  for (int v = 0; v < scene->node_count; v++) {
    lay_tracks(layered, v, ends.items + ends.start[v], group_size(&ends, v), key);
  }
  groups_free(&ends);
  free(node);
  free(key);
}

void draw_exit(const Layered *layered, const Exit *exit, int node, double y, Curve *curve) {
  Point centre = vertex_point(layered, node), corners[4] = {exit->at};
  int count = 1;
  if (exit->kind == EXIT_AROUND) corners[count++] = (Point){exit->at.x, exit->wrap};
  corners[count] = (Point){exit->track, corners[count - 1].y};
  corners[count + 1] = (Point){exit->track, y};
  count += 2;
  for (int i = 0; i < count; i++) corners[i] = point_add(corners[i], centre);
  sweep_path(layered->scene, &(Polyline){corners, .count = count}, curve);
}

void lead_to_port(const Layered *layered, const Exit *exit, int node, Curve *curve) {
  Point centre = vertex_point(layered, node), port = point_add(centre, exit->at);
  Point corner =
      exit->kind == EXIT_SIDE ? curve_end(curve) : (Point){port.x, centre.y + exit->wrap};
  if (layered->scene->splines != SPLINES_CURVED) {
    if (exit->kind != EXIT_SIDE) curve_line_to(curve, corner);
    curve_line_to(curve, port);
    return;
  }
  shorten_curve(curve, END_HEAD,
                min_double(TURN_LENGTH, point_distance(curve->points[0], curve_end(curve)) / 2));
  Point from = curve_end(curve), heading = curve_heading(curve, curve_pieces(curve));
  curve_cubic_to(curve, point_step(from, heading, 0.6 * point_distance(from, corner)),
                 point_between(port, corner, 0.9), port);
}
