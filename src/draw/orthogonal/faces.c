#include "draw/orthogonal/faces.h"

#include "draw/orthogonal/pins.h"

#define CORNER_MARGIN 6.0
/* As shares of the depth of a face's middle: where the outline has fallen away too far for a pin. */
#define USABLE_DEPTH 0.66
#define USABLE_DEPTH_BY_A_TIP 0.3
#define TIP_DEPTH 0.85 /* a quarter of the way out, a pointed face is shallower than this */
#define SMALLEST_FACE 5.0
#define TOLERABLE_SQUEEZE 0.88
#define CRAMMED_PITCH 5.0
#define WORTH_A_PUSH 24.0 /* how far a neighbour may have to move, to stand under a lane */
enum { HALVINGS = 10, MOST_AT_A_DOT = 3 };

double lane_clearance(const Scene *scene) { return min_double(LANE_PITCH, scene->node_gap); }

/* The lesser of the outline's depths, this far either way from the middle of a face. */
static double depth_at(const Outline *outline, Point normal, double along) {
  double depth = INFINITY;
  for (int side = -1; side <= 1; side += 2) {
    Point from = point_scale(point_left(normal), side * along);
    depth = min_double(depth, point_dot(outline_hit(outline, from, normal).at, normal));
  }
  return depth;
}

static double half_face(const Outline *outline, Point normal) {
  return size_reach(outline->size, point_left(normal));
}

static bool has_tip(const Outline *outline, Point normal) {
  double half = half_face(outline, normal);
  return half < SMALLEST_FACE ||
         depth_at(outline, normal, half / 4) < TIP_DEPTH * depth_at(outline, normal, 0);
}

static double usable_half(const Outline *outline, Point normal) {
  double half = half_face(outline, normal);
  if (half < SMALLEST_FACE) return 0;
  double least = depth_at(outline, normal, 0) *
                 (has_tip(outline, normal) ? USABLE_DEPTH_BY_A_TIP : USABLE_DEPTH);
  double good = 0, bad = max_double(half - CORNER_MARGIN, half / 2);
  if (depth_at(outline, normal, bad) >= least) return bad;
  for (int i = 0; i < HALVINGS; i++) {
    double middle = (good + bad) / 2;
    *(depth_at(outline, normal, middle) >= least ? &good : &bad) = middle;
  }
  return good;
}

static NodeFaces measure_faces(const OrthogonalPlan *plan, int node) {
  const Layered *layered = plan->layered;
  Flow flow = layered->scene->flow;
  Outline outline = drawn_outline(&layered->scene->nodes[node].outline);
  NodeFaces faces = {.flank = INFINITY};
  for (int i = 0; i <= 1; i++) {
    Point normal = to_page(flow, (Point){0, i == PINS_AFTER ? 1 : -1});
    faces.face[i] = usable_half(&outline, normal);
    faces.pointed[i] = has_tip(&outline, normal);
    faces.flank = min_double(faces.flank, usable_half(&outline, point_left(normal)));
    faces.bare[i] = is_bare_side(layered, node, 2 * i - 1);
  }
  PinRun along = pin_row(plan, node, PINS_ALONG);
  for (int i = 0; i < along.count; i++) faces.bare[along.pins[i].side > 0] = false;
  return faces;
}

/* How many of the row's pins have no room on their face. */
static int overflow(const OrthogonalPlan *plan, int node, PinRow row) {
  PinRun run = pin_row(plan, node, row);
  double room = 2 * plan->faces[node].face[row] / TOLERABLE_SQUEEZE;
  int left_over = 0;
  for (int i = 1; i < run.count && plan->faces[node].face[row] > 0; i++) {
    if (run.pins[i].ported && has_lane(&run.pins[i])) continue;
    room -= (run.pins[i - 1].breadth + run.pins[i].breadth) / 2;
    left_over += room < 0;
  }
  return left_over;
}

static bool spreads_to_tips(const OrthogonalPlan *plan, int node, PinRow row) {
  const NodeFaces *faces = &plan->faces[node];
  int count = pin_row(plan, node, row).count;
  return faces->pointed[row] && count > 1 && (faces->face[row] > 0 || count <= MOST_AT_A_DOT);
}

/* How many pins one side holds. It is squeezed as hard as the faces would be. */
static int side_capacity(const OrthogonalPlan *plan, int node) {
  const NodeFaces *faces = &plan->faces[node];
  double pitch = INFINITY;
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++) {
    PinRun run = pin_row(plan, node, row);
    if (overflow(plan, node, row) == 0) continue;
    double even = (2 * faces->face[row] + 4 * faces->flank) / run.count;
    pitch = min_double(pitch, clamp(even, CRAMMED_PITCH, TOLERABLE_SQUEEZE * run.pins->breadth));
  }
  bool pointed = faces->pointed[PINS_AFTER] || faces->pointed[PINS_BEFORE];
  if (isinf(pitch)) return pointed || faces->flank < LANE_PITCH ? 1 : 2;
  return 1 + (int)(2 * faces->flank / pitch);
}

static double longest_stub(const OrthogonalPlan *plan, const Pin *pins, int count) {
  double stub = 0;
  for (int i = 0; i < count; i++)
    stub = max_double(stub, stub_length(plan->layered->scene, pins[i].end));
  return stub;
}

void claim_lanes(OrthogonalPlan *plan) {
  Layered *layered = plan->layered;
  plan->faces = NEW(NodeFaces, layered->scene->node_count);
  for (int v = 0; v < layered->scene->node_count; v++) {
    NodeFaces *faces = &plan->faces[v];
    *faces = measure_faces(plan, v);
    double room = 0;
    for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++) {
      PinRun run = pin_row(plan, v, row);
      int lanes = min_int((overflow(plan, v, row) + 1) / 2, side_capacity(plan, v));
      lanes = max_int(lanes, spreads_to_tips(plan, v, row));
      if (lanes)
        room = max_double(room, longest_stub(plan, run.pins, run.count) + (lanes - 1) * LANE_PITCH);
    }
    layered->left[v] += faces->lanes[0] = room * faces->bare[0];
    layered->right[v] += faces->lanes[1] = room * faces->bare[1];
  }
}

static void aim_pins(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  for (Pin *pin = plan->pins; pin < plan->pins + plan->pin_count; pin++) {
    pin->target = pin->members ? 0 : layered->x[pin->node] + pin->along;
    if (!pin->ported && pin->way) pin->kind = EXIT_STRAIGHT;
  }
  for (int end = 0; end < 2 * layered->scene->edge_count; end++) {
    if (plan->pin_of[end] < 0) continue;
    Pin *pin = &plan->pins[plan->pin_of[end]];
    int far = edge_vertex(graph, end / 2, end % 2 ? via_count(graph, end / 2) : 1);
    const Pin *other = &plan->pins[plan->pin_of[end ^ 1]];
    double offset = is_via(graph, far) || !other->ported ? 0 : pin_offset(other);
    pin->target += (layered->x[far] + offset) / pin->members;
  }
}

/* The pin that has the best claim to the middle of its face: the most upright, and of two such, one
 * that runs with the flow. */
static int middle_pin(const OrthogonalPlan *plan, PinRun run) {
  int best = 0;
  double least = INFINITY;
  for (int i = 0; i < run.count; i++) {
    const Pin *pin = &run.pins[i];
    double slant = fabs(pin->target - plan->layered->x[pin->node]) +
                   WORTH_A_PUSH * runs_backward(plan->layered->graph, pin->end / 2);
    if (slant < least) best = i;
    least = min_double(least, slant);
  }
  return best;
}

/* One side of a node, while its lanes are given out. Distances are from the node's centre. */
typedef struct {
  OrthogonalPlan *plan;
  int node, side;
  double half_width, room; /* to the node's side, and to the farthest place for a lane */
  int capacity;
} Flank;

static double outward(const Flank *flank, double x) {
  return flank->side * (x - flank->plan->layered->x[flank->node]);
}

/* Whether the edge's other end can come as far out as a lane would take it. */
static bool can_follow(const Flank *flank, const Pin *pin, double lane) {
  const Layered *layered = flank->plan->layered;
  const LevelGraph *graph = layered->graph;
  int edge = pin->end / 2, vias = via_count(graph, edge);
  int far = pin->end % 2 ? graph->tail[edge] : graph->head[edge];
  if (vias > 1 || runs_backward(graph, edge)) return true;
  return max_double(outward(flank, pin->target),
                    outward(flank, layered->x[far]) + node_size(layered, far).width / 4) >=
         lane - WORTH_A_PUSH;
}

static bool may_take_lane(const Flank *flank, const Pin *pin) {
  const LevelGraph *graph = flank->plan->layered->graph;
  return !pin->ported && !pin->fixed && pin->members == 1 && !has_lane(pin) &&
         !pin_end(flank->plan, pin)->cluster &&
         graph->level[graph->tail[pin->end / 2]] != graph->level[graph->head[pin->end / 2]];
}

/* For the outermost pin of a row that is not crowded. */
static bool gains_by_lane(const Flank *flank, PinRow row, const Pin *pin, double nearest) {
  const OrthogonalPlan *plan = flank->plan;
  PinRun run = pin_row(plan, flank->node, row);
  double target = outward(flank, pin->target);
  if (spreads_to_tips(plan, flank->node, row)) {
    bool forks = run.count == 2 && target >= nearest &&
                 outward(flank, run.pins[flank->side < 0].target) <= -nearest;
    return forks || (pin != &run.pins[middle_pin(plan, run)] && can_follow(flank, pin, nearest));
  }
  int staying = 0;
  for (int i = 0; i < run.count; i++) staying += !has_lane(&run.pins[i]);
  return plan->faces[flank->node].face[row] > 0 && staying > 1 &&
         via_count(plan->layered->graph, pin->end / 2) > 0 && target > nearest - SHORTEST_JOG &&
         target < flank->room + SHORTEST_JOG;
}

/* Returns how far out the farthest lane lies, or 0. */
static double give_lanes(Flank *flank, PinRow row, int left_over) {
  PinRun run = pin_row(flank->plan, flank->node, row);
  if (run.count == 0) return 0;
  Pin *outermost = flank->side < 0 ? run.pins : run.pins + run.count - 1;
  double nearest = 0, lane = 0;
  int count = 0;
  for (; count < min_int(run.count, flank->capacity); count++) {
    const Pin *pin = outermost - flank->side * count;
    double first = max_double(nearest, flank->half_width + longest_stub(flank->plan, pin, 1));
    bool wanted = (count < left_over && outward(flank, pin->target) > first - SHORTEST_JOG) ||
                  (count == 0 && gains_by_lane(flank, row, pin, first));
    if (!wanted || !may_take_lane(flank, pin) || first + count * LANE_PITCH > flank->room + SAME_X)
      break;
    nearest = first;
  }
  flank->capacity -= count;
  for (int i = count - 1; i >= 0; i--) {
    Pin *pin = outermost - flank->side * i;
    double target = outward(flank, pin->target), farthest = flank->room - i * LANE_PITCH;
    lane = target <= farthest ? max_double(target, nearest) : nearest;
    nearest = lane + LANE_PITCH;
    pin->kind = EXIT_SIDE;
    pin->side = flank->side;
    pin->lane = flank->side * lane;
  }
  return lane;
}

/* `limit` is the x that the lanes must stay short of. Returns how far the node now reaches. */
static double fill_flank(OrthogonalPlan *plan, int node, int side, double limit) {
  const Layered *layered = plan->layered;
  double reach = (side > 0 ? layered->right : layered->left)[node];
  if (!plan->faces[node].bare[side > 0]) return reach;
  Flank flank = {plan, node, side, node_size(layered, node).width / 2,
                 .capacity = side_capacity(plan, node)};
  flank.room = outward(&flank, limit) - lane_clearance(layered->scene);
  int left_over[] = {overflow(plan, node, PINS_AFTER), overflow(plan, node, PINS_BEFORE)};
  int kept_for_other = min_int(left_over[PINS_BEFORE], flank.capacity / 2);
  flank.capacity -= kept_for_other;
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++) {
    PinRun run = pin_row(plan, node, row);
    int bound_across = 0; /* those that the other side can take, or has taken */
    for (int i = 0; i < run.count; i++)
      bound_across += side > 0 ? has_lane(&run.pins[i])
                               : outward(&flank, run.pins[i].target) < -flank.half_width;
    int share = left_over[row] - min_int(bound_across, side > 0 ? run.count : left_over[row] / 2);
    reach = max_double(reach, give_lanes(&flank, row, share));
    flank.capacity += kept_for_other;
  }
  return reach;
}

bool choose_faces(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  aim_pins(plan);
  double taken = -INFINITY;
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    double reach = layered->right[v];
    if (is_user_node(layered, v)) {
      bool last = graph->place[v] == level_width(graph, graph->level[v]) - 1;
      int next = last ? v : graph->rows.items[i + 1];
      fill_flank(plan, v, -1, graph->place[v] == 0 ? -INFINITY : taken);
      reach = fill_flank(plan, v, 1, last ? INFINITY : layered->x[next] - layered->left[next]);
    }
    taken = layered->x[v] + reach;
  }
  for (const Pin *pin = plan->pins; pin < plan->pins + plan->pin_count; pin++)
    if (pin->way && !pin->ported && has_lane(pin) && plan->faces[pin->node].pointed[pin->way < 0])
      return true;
  return false;
}
