#include "draw/orthogonal/arcs.h"

#include "draw/common/corners.h"
#include "draw/common/ends.h"
#include "draw/common/skyline.h"
#include "draw/layered/arcs.h"
#include "draw/layered/domes.h"
#include "draw/orthogonal/gaps.h"

#define NESTING_GAP 3.0 /* beyond the edge's breadth */

static const Pin *arc_pin(const OrthogonalPlan *plan, int arc, int right) {
  const LevelGraph *graph = plan->layered->graph;
  const Arc *own = &graph->arcs[arc];
  return &plan->pins[plan->pin_of[2 * own->edge + (arc_node(graph, own, right) == own->head)]];
}

static double foot_x(const OrthogonalPlan *plan, int arc, int right) {
  const Pin *pin = arc_pin(plan, arc, right);
  return plan->layered->x[pin->node] + pin_offset(pin);
}

static bool is_seen_arc(const Layered *layered, int arc) {
  return !layered->scene->edges[layered->graph->arcs[arc].edge].invisible;
}

/* Narrow arcs first, each over all that it meets. Feet are numbered 2 * arc + right. */
static void raise_row(OrthogonalPlan *plan, int *feet, int count, double *key, int *slot) {
  Layered *layered = plan->layered;
  const Scene *scene = layered->scene;
  for (int i = 0; i < count; i++) key[feet[i]] = foot_x(plan, feet[i] / 2, feet[i] % 2);
  sort_by_key(feet, count, key);
  for (int i = 0; i < count; i++)
    slot[feet[i]] = i > 0 && key[feet[i]] - key[feet[i - 1]] < SAME_X ? slot[feet[i - 1]] : i;
  for (int i = 0; i < count; i++) key[feet[i]] = abs(slot[feet[i]] - slot[feet[i] ^ 1]);
  sort_by_key(feet, count, key);
  Skyline skyline = skyline_new(count);
  for (const int *foot = feet; foot < feet + count; foot++) {
    if (*foot % 2) continue;
    const Arc *arc = &layered->graph->arcs[*foot / 2];
    int first = min_int(slot[*foot], slot[*foot + 1]), last = max_int(slot[*foot], slot[*foot + 1]);
    double stub =
        max_double(stub_length(scene, 2 * arc->edge), stub_length(scene, 2 * arc->edge + 1));
    double half = (edge_breadth(&scene->edges[arc->edge]) + NESTING_GAP) / 2;
    double height = max_double(stub, skyline_height(&skyline, first, last) + half);
    double label = edge_label_size(layered, arc->edge).height;
    double top = height + (label > 0 ? label + 2 * LABEL_OFFSET : 0);
    skyline_raise(&skyline, first, last, top + half);
    layered->arcs[*foot / 2].height = height;
    Band *band = &layered->bands[layered->graph->level[arc->tail]];
    band->zone = max_double(band->zone, top);
  }
  skyline_free(&skyline);
}

void raise_square_arcs(OrthogonalPlan *plan) {
  Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  /* The direct arcs' labels follow the nodes, which have moved. */
  shape_direct_arcs(layered);
  shape_domes(layered);
  for (int r = 0; r < graph->level_count; r++) layered->bands[r].zone = 0;
  int count = 2 * graph->arc_count, *row = NEW(int, count), *slot = NEW(int, count);
  for (int foot = 0; foot < count; foot++)
    row[foot] = layered->arcs[foot / 2].direct ? -1 : graph->level[graph->arcs[foot / 2].tail];
  Groups feet = groups_by_key(count, row, graph->level_count);
  double *key = NEW(double, count);
  for (int r = 0; r < graph->level_count; r++)
    if (group_size(&feet, r))
      raise_row(plan, feet.items + feet.start[r], group_size(&feet, r), key, slot);
  groups_free(&feet);
  free(row);
  free(slot);
  free(key);
}

/* The room between two neighbours is a gap turned on its side. */
static void place_jogs_between(const OrthogonalPlan *plan, const int *arcs, int count,
                               double *jog_x) {
  const Layered *layered = plan->layered;
  Wire *wires = NEW(Wire, count);
  Interval room = {-INFINITY, INFINITY};
  for (int i = 0; i < count; i++) {
    const Pin *left = arc_pin(plan, arcs[i], 0), *right = arc_pin(plan, arcs[i], 1);
    const SceneEdge *edge = &layered->scene->edges[layered->graph->arcs[arcs[i]].edge];
    wires[i] = (Wire){.top = left->along, .bottom = right->along, .breadth = edge_breadth(edge)};
    room.low = max_double(room.low, layered->x[left->node] + layered->right[left->node] +
                                        stub_length(layered->scene, left->end));
    room.high = min_double(room.high, layered->x[right->node] - layered->left[right->node] -
                                          stub_length(layered->scene, right->end));
  }
  TrackScale scale = fit_tracks(room.low, room.high, assign_tracks(wires, count));
  for (int i = 0; i < count; i++)
    jog_x[arcs[i]] = scale.middle + max_double(scale.scale, 1) * wires[i].y[0];
  free(wires);
}

double *place_arc_jogs(const OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  int *left = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++)
    left[a] = layered->arcs[a].direct && is_seen_arc(layered, a)
                  ? arc_node(graph, &graph->arcs[a], 0)
                  : -1;
  Groups arcs = groups_by_key(graph->arc_count, left, graph->node_count);
  double *jog_x = NEW(double, graph->arc_count);
  for (int v = 0; v < graph->node_count; v++)
    if (group_size(&arcs, v))
      place_jogs_between(plan, arcs.items + arcs.start[v], group_size(&arcs, v), jog_x);
  groups_free(&arcs);
  free(left);
  return jog_x;
}

void cross_level(const OrthogonalPlan *plan, int arc, double jog_x, Point from, Point to,
                 Polyline *path, Label *label) {
  const Layered *layered = plan->layered;
  const Arc *own = &layered->graph->arcs[arc];
  const ArcShape *shape = &layered->arcs[arc];
  const Band *band = &layered->bands[layered->graph->level[own->tail]];
  double y = shape->direct ? min_double(from.y, to.y) : band->y - band->up - shape->height;
  path_add(path, shape->direct ? (Point){jog_x, from.y} : (Point){from.x, y});
  path_add(path, shape->direct ? (Point){jog_x, to.y} : (Point){to.x, y});
  Size size = edge_label_size(layered, own->edge);
  double middle = shape->direct ? shape->feet[0] + shape->feet[1] : from.x + to.x;
  *label =
      (Label){has_size(size),
              {middle / 2, y + (shape->offset > 0 ? 1 : -1) * (LABEL_OFFSET + size.height / 2)}};
}
