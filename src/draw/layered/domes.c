#include "draw/layered/domes.h"

#include "draw/layered/arcs.h"
#include "draw/layered/cluster_boxes.h"
#include "draw/layered/port_tracks.h"

#define LOWEST 12.0      /* above the nodes that it passes */
#define LEAST_RADIUS 9.0 /* of curvature, at the feet */
#define OFF_CORNER 6.0
#define NESTING_STEP 7.0
#define FOOT_ROOM 0.7 /* the share of a node's half width in which feet stand */
#define LONE_FOOT 0.35
#define WRONG_WAY_PORT 1.5 /* in crossings */
#define ONE_MORE_WITHIN 0.3
enum { MOST_COMPARED = 200, CORNERS_ASKED = 6, RIVALS_ASKED = 8, SIDE_ROUNDS = 2 };

static int place_of_end(const LevelGraph *graph, int arc, int right) {
  return graph->place[arc_node(graph, &graph->arcs[arc], right)];
}

/* By row, to be freed. */
static Groups domes_by_row(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  int *row = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++)
    row[a] = layered->arcs[a].direct ? NONE : graph->level[graph->arcs[a].tail];
  Groups domes = groups_by_key(graph->arc_count, row, graph->level_count);
  free(row);
  return domes;
}

/* By index in the rows, to be freed: how many more visible edges lead on than back, from all
 * vertices before it. */
static int *sum_onward_edges(const Layered *layered) {
  const LevelGraph *graph = layered->graph;
  int *sum = NEW(int, graph->vertex_count + 1);
  for (int s = 0; s < graph->segment_start[layered->scene->edge_count]; s++) {
    if (layered->scene->edges[graph->segments[s].edge].invisible) continue;
    sum[row_index(graph, graph->segments[s].upper) + 1]++;
    sum[row_index(graph, graph->segments[s].lower) + 1]--;
  }
  for (int i = 0; i < graph->vertex_count; i++) sum[i + 1] += sum[i];
  return sum;
}

/* How many more crossings the arc has after its row than before it. */
static double cost_of_going_after(const Layered *layered, int a, const int *onward,
                                  const int *others, int count) {
  const LevelGraph *graph = layered->graph;
  const Arc *arc = &graph->arcs[a];
  int left = place_of_end(graph, a, 0), right = place_of_end(graph, a, 1);
  onward += graph->rows.start[graph->level[arc->tail]];
  double cost = onward[right] - onward[left + 1];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    Point facing = layered->scene->edges[arc->edge].ends[end].port.facing;
    cost -= WRONG_WAY_PORT * from_page(layered->scene->flow, facing).y;
  }
  for (const int *b = others; b < others + count && count <= MOST_COMPARED; b++) {
    int low = place_of_end(graph, *b, 0), high = place_of_end(graph, *b, 1);
    bool interleave =
        (low < left && left < high && high < right) || (left < low && low < right && right < high);
    bool parallel = *b != a && low == left && high == right;
    cost += layered->arcs[*b].way * (interleave + ONE_MORE_WITHIN * parallel);
  }
  return cost;
}

void choose_dome_sides(Layered *layered) {
  if (layered->graph->arc_count == 0) return;
  Groups domes = domes_by_row(layered);
  int *onward = sum_onward_edges(layered);
  for (int row = 0; row < layered->graph->level_count; row++) {
    const int *arcs = domes.items + domes.start[row], count = group_size(&domes, row);
    for (int i = SIDE_ROUNDS * count - 1; i >= 0; i--) {
      double cost = cost_of_going_after(layered, arcs[i % count], onward, arcs, count);
      layered->arcs[arcs[i % count]].way = cost < -1e-9 ? 1 : -1;
    }
  }
  groups_free(&domes);
  free(onward);
}

/* The feet of one node that lead one way stand so that a wider arc is nearer the centre, and so
 * passes over the narrower ones. */
static void place_feet(Layered *layered, const int *narrow_first, int count) {
  const LevelGraph *graph = layered->graph;
  int *total = NEW(int, 4 * graph->node_count), *seen = NEW(int, 4 * graph->node_count);
  for (int placing = 0; placing <= 1; placing++)
    for (int i = 0; i < 2 * count; i++) {
      int a = narrow_first[i / 2], right = i % 2, node = arc_node(graph, &graph->arcs[a], right);
      int corner = 4 * node + 2 * right + (layered->arcs[a].way > 0);
      if (!placing) {
        total[corner]++;
        continue;
      }
      const Exit *exit = exit_at(layered, graph->arcs[a].edge, node);
      double room =
          (total[corner] > 1 ? FOOT_ROOM : LONE_FOOT) * node_size(layered, node).width / 2;
      double pitch = min_double(arc_breadth(layered, a), room / (total[corner] - 0.4));
      double offset = (right ? -1 : 1) * (room - seen[corner]++ * pitch);
      if (arc_uses_port(layered, &graph->arcs[a], node))
        offset = takes_track(exit) ? exit->track : exit->at.x;
      layered->arcs[a].feet[right] = layered->x[node] + offset;
    }
  free(total);
  free(seen);
}

/* From the row's line, without the room that domes have added. */
static double band_reach(const Band *band, int way) {
  return way > 0 ? band->down - band->domes_after : band->up;
}

/* If the vertex is a side of a box that ends on this row, under the arc: how far that overhangs. */
static double inset_of_box_within(const Layered *layered, int a, int vertex) {
  int cluster = abs(cluster_side(layered->rows, vertex)), row = layered->graph->level[vertex];
  if (!cluster) return 0;
  const ClusterSpan *span = &layered->rows->spans[cluster];
  const ArcShape *shape = &layered->arcs[a];
  bool within = shape->feet[0] < layered->x[span->left] && layered->x[span->right] < shape->feet[1];
  return within && row == (shape->way > 0 ? span->last_row : span->first_row)
             ? cluster_inset(layered, cluster, (Point){0, shape->way})
             : 0;
}

/* The least height of the ellipse, above the row's line, that clears what stands between its ends.
 * Beyond the first few from each end all count as tall as their band. */
static double height_to_clear(const Layered *layered, int a) {
  const LevelGraph *graph = layered->graph;
  const ArcShape *shape = &layered->arcs[a];
  int row = graph->level[graph->arcs[a].tail], left = place_of_end(graph, a, 0);
  int between = place_of_end(graph, a, 1) - left - 1;
  double whole = band_reach(&layered->bands[row], shape->way), height = whole + LOWEST;
  double middle = (shape->feet[0] + shape->feet[1]) / 2, half = shape->feet[1] - middle;
  double insets[2] = {0, 0}; /* of the boxes entered from the left, and from the right */
  for (int i = 0; i < 2 * min_int(between, CORNERS_ASKED); i++) {
    int v = level_row(graph, row)[i % 2 ? left + between - i / 2 : left + 1 + i / 2];
    bool for_the_rest = i / 2 == CORNERS_ASKED - 1;
    double inset = inset_of_box_within(layered, a, v);
    insets[i % 2] += (i % 2 ? 1 : -1) * cluster_side(layered->rows, v) > 0 ? inset : -inset;
    if (!for_the_rest && layered->left[v] + layered->right[v] + inset == 0) continue;
    bool plain = !for_the_rest && is_user_node(layered, v) && is_bare_node(layered, v);
    double out = max_double(middle - layered->x[v] + layered->left[v],
                            layered->x[v] + layered->right[v] - middle);
    double share = min_double((out + OFF_CORNER) / half, (out / half + 1) / 2);
    double tall = plain ? node_size(layered, v).height / 2 : whole + max_double(insets[i % 2], 0);
    height =
        max_double(height, (tall + OFF_CORNER / 2) / sqrt(max_double(1 - share * share, 0.02)));
  }
  return height;
}

/* What an enclosing arc must exceed. */
typedef struct {
  double top;    /* from the row's line, with the label */
  double radius; /* of curvature at the feet: height squared over half the width */
} Dome;

static Dome larger_dome(Dome a, Dome b) {
  return (Dome){max_double(a.top, b.top), max_double(a.radius, b.radius)};
}

/* Beyond the arc's top. It grows each time that the label has been crowded. */
static double label_room(const Layered *layered, int a) {
  int edge = layered->graph->arcs[a].edge;
  double height = edge_label_size(layered, edge).height;
  return height > 0 ? height + 2 * LABEL_OFFSET +
                          NESTING_STEP * layered->claims->edge_label[edge][LABEL_MAIN]
                    : 0;
}

/* Two that interleave would run together at one height. `before` are those with earlier right ends. */
static double rise_off_rivals(const Layered *layered, int a, const int *before, int count) {
  double top = layered->arcs[a].top;
  for (int round = 0; round < RIVALS_ASKED; round++)
    for (int i = max_int(count - RIVALS_ASKED, 0); i < count; i++) {
      const ArcShape *rival = &layered->arcs[before[i]];
      double label = label_room(layered, before[i]);
      if (rival->way == layered->arcs[a].way && rival->feet[1] > layered->arcs[a].feet[0] &&
          top + label_room(layered, a) > rival->top - NESTING_STEP &&
          top < rival->top + label + NESTING_STEP)
        top = rival->top + label + NESTING_STEP;
    }
  return top;
}

/* Going by right ends, narrow first, an arc encloses those met so far whose left end is not before
 * its own: a suffix maximum, kept in a Fenwick tree for each side of the row. */
static void raise_row(Layered *layered, int row, const int *arcs, int count) {
  const LevelGraph *graph = layered->graph;
  Band *band = &layered->bands[row];
  int width = level_width(graph, row);
  Dome *trees = NEW(Dome, 2 * width + 1);
  double after = 0;
  for (int i = 0; i < count; i++) {
    const Arc *arc = &graph->arcs[arcs[i]];
    ArcShape *shape = &layered->arcs[arcs[i]];
    int from_end = width - place_of_end(graph, arcs[i], 0);
    Dome *tree = trees + (shape->way > 0) * width, inner = {0, LEAST_RADIUS};
    for (int at = from_end; at > 0; at &= at - 1) inner = larger_dome(inner, tree[at]);
    double half = max_double(fabs(shape->feet[1] - shape->feet[0]) / 2, 1);
    double edge = band_reach(band, shape->way);
    bool on_legs = arc_uses_port(layered, arc, arc->tail) || arc_uses_port(layered, arc, arc->head);
    shape->base = on_legs ? edge : 0;
    shape->top = on_legs ? edge + LOWEST : height_to_clear(layered, arcs[i]);
    shape->top = max_double(shape->top, inner.top + NESTING_STEP);
    shape->top = max_double(shape->top, shape->base + sqrt(inner.radius * half));
    shape->top = rise_off_rivals(layered, arcs[i], arcs, i);
    shape->height = shape->top - edge;
    double rise = shape->top - shape->base;
    Dome own = {shape->top + label_room(layered, arcs[i]), rise * rise / half};
    for (int at = from_end; at <= width; at += at & -at) tree[at] = larger_dome(tree[at], own);
    double *zone = shape->way > 0 ? &after : &band->zone;
    *zone = max_double(*zone, own.top - edge);
  }
  band->down += after - band->domes_after;
  band->domes_after = after;
  free(trees);
}

void shape_domes(Layered *layered) {
  if (layered->graph->arc_count == 0) return;
  const LevelGraph *graph = layered->graph;
  Groups domes = domes_by_row(layered);
  double *key = NEW(double, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++)
    key[a] = place_of_end(graph, a, 1) - place_of_end(graph, a, 0);
  for (int row = 0; row < graph->level_count; row++)
    sort_by_key(domes.items + domes.start[row], group_size(&domes, row), key);
  place_feet(layered, domes.items, domes.start[graph->level_count]);
  for (int a = 0; a < graph->arc_count; a++) key[a] = place_of_end(graph, a, 1);
  for (int row = 0; row < graph->level_count; row++) {
    int *arcs = domes.items + domes.start[row], count = group_size(&domes, row);
    sort_by_key(arcs, count, key);
    if (count) raise_row(layered, row, arcs, count);
  }
  groups_free(&domes);
  free(key);
}

/* From the node to the foot of the ellipse. */
static void draw_leg(const Layered *layered, int a, int right, Route *route, Curve *leg) {
  const Arc *arc = &layered->graph->arcs[a];
  const ArcShape *shape = &layered->arcs[a];
  int node = arc_node(layered->graph, arc, right);
  const Exit *exit = exit_at(layered, arc->edge, node);
  bool ported = route->ended[node == arc->head] = arc_uses_port(layered, arc, node);
  if (takes_track(exit)) {
    draw_exit(layered, exit, node, shape->way * shape->base, leg);
    return;
  }
  double line = vertex_point(layered, node).y;
  Point start = {shape->feet[right], line + (ported ? exit->at.y : 0)};
  Point foot = {start.x, line + shape->way * shape->base};
  curve_start(leg, start);
  if (shape->way * (foot.y - start.y) > 0.01) curve_line_to(leg, foot);
}

void draw_dome(const Layered *layered, int arc, Route *route) {
  const ArcShape *shape = &layered->arcs[arc];
  Curve *curve = &route->curve, leg = {0};
  draw_leg(layered, arc, 0, route, curve);
  draw_leg(layered, arc, 1, route, &leg);
  Point from = curve_end(curve), to = curve_end(&leg);
  Point apex = {(from.x + to.x) / 2, from.y + shape->way * (shape->top - shape->base)};
  bool cornered = layered->scene->splines == SPLINES_POLYLINE;
  /* With corners it is half an octagon about the ellipse. */
  double handle = cornered ? M_SQRT2 - 1 : QUARTER_CIRCLE_HANDLE;
  Point across = {handle * (apex.x - from.x), 0}, rise = {0, handle * (apex.y - from.y)};
  const Point handles[] = {point_add(from, rise), point_sub(apex, across), point_add(apex, across),
                           point_add(to, rise), to};
  for (int i = 0; i < COUNT_OF(handles) && cornered; i++) curve_line_to(curve, handles[i]);
  if (!cornered) {
    curve_cubic_to(curve, handles[0], handles[1], apex);
    curve_cubic_to(curve, handles[2], handles[3], to);
  }
  curve_append_reversed(curve, &leg);
  curve_free(&leg);
  Size label = edge_label_size(layered, layered->graph->arcs[arc].edge);
  apex.y += shape->way * (LABEL_OFFSET + label.height / 2);
  route->labels[LABEL_MAIN] = (Label){has_size(label), apex};
}
