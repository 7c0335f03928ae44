#include "draw/orthogonal/side_tracks.h"

#include "draw/common/ends.h"
#include "draw/orthogonal/faces.h"

#define WORTH_A_PUSH 24.0 /* how far a neighbour may have to move, to stand under a side track */
#define NEARLY_CENTRED 0.75
#define CRAMMED_SQUEEZE 0.65 /* below this, a pin takes a side track even away from its target */
enum { MOST_ON_A_SIDE = 64, MOST_VIAS_PASSED = 200 };

bool is_balanced(const Layered *layered, int node, int before) {
  EndFan fan = fan_at(layered, node, before);
  if (fan.count < 2) return false;
  for (int i = 0; i < fan.count; i++) {
    int far = end_vertex(layered, fan.ends[i] ^ 1);
    if (!is_user_node(layered, far) || fan_at(layered, far, !before).count > 1 ||
        end_offset(layered, fan.ends[i] ^ 1) != 0)
      return false;
  }
  double first = layered->x[end_vertex(layered, fan.ends[0] ^ 1)];
  double last = layered->x[end_vertex(layered, fan.ends[fan.count - 1] ^ 1)];
  return fabs((first + last) / 2 - layered->x[node]) < NEARLY_CENTRED;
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

/* The pin with the best claim to the middle of its face: the most upright of those that run with
 * the flow. */
static int middle_pin(const OrthogonalPlan *plan, PinRun run) {
  int best = 0;
  double least[] = {INFINITY, INFINITY};
  for (int i = 0; i < run.count; i++) {
    const Pin *pin = &run.pins[i];
    bool backward = runs_backward(plan->layered->graph, pin->end / 2);
    double slant = fabs(pin->target - plan->layered->x[pin->node]);
    if (slant < least[backward] && (!backward || isinf(least[false]))) best = i;
    least[backward] = min_double(least[backward], slant);
  }
  return best;
}

/* One side of a node, while its side tracks are given out. Distances are from the node's centre. */
typedef struct {
  OrthogonalPlan *plan;
  int node, side;
  double half_width, room; /* to the node's side, and to the farthest place for a side track */
  int side_tracks[2];      /* by PinRow */
  double nearest[2];       /* the least for the innermost of them */
  double breadth;          /* of all its pins */
} Flank;

static double outward(const Flank *flank, double x) {
  return flank->side * (x - flank->plan->layered->x[flank->node]);
}

/* Counting from the outermost. */
static Pin *nth_pin(const Flank *flank, PinRow row, int n) {
  PinRun run = pin_row(flank->plan, flank->node, row);
  return n >= run.count ? NULL : &run.pins[flank->side < 0 ? n : run.count - 1 - n];
}

static double nearest_side_track(const Flank *flank, PinRow row, const Pin *pin) {
  return max_double(flank->nearest[row],
                    flank->half_width + stub_length(flank->plan->layered->scene, pin->end));
}

/* The pin that could go to this side next, if the side's pins would still get `squeeze` of their
 * breadths; else NULL. */
static Pin *candidate(const Flank *flank, PinRow row, double squeeze) {
  const OrthogonalPlan *plan = flank->plan;
  const LevelGraph *graph = plan->layered->graph;
  const NodeFaces *faces = &plan->faces[flank->node];
  Pin *pin = nth_pin(flank, row, flank->side_tracks[row]);
  int count = flank->side_tracks[PINS_AFTER] + flank->side_tracks[PINS_BEFORE];
  if (!pin || !faces->bare[flank->side > 0] || pin->ported || pin->fixed || pin->members != 1 ||
      has_side_track(pin) || pin_end(plan, pin)->cluster || count == MOST_ON_A_SIDE ||
      graph->level[graph->tail[pin->end / 2]] == graph->level[graph->head[pin->end / 2]])
    return NULL;
  double needed = max_double(squeeze * (flank->breadth + pin->breadth) * count / (count + 1),
                             CRAMMED_PITCH * count);
  double farthest =
      nearest_side_track(flank, row, pin) + flank->side_tracks[row] * SIDE_TRACK_PITCH;
  return needed <= 2 * faces->flank && farthest <= flank->room + SAME_X ? pin : NULL;
}

static void take_side_track(Flank *flank, PinRow row, Pin *pin) {
  flank->nearest[row] = nearest_side_track(flank, row, pin);
  flank->side_tracks[row]++;
  flank->breadth += pin->breadth;
  pin->kind = EXIT_SIDE;
  pin->side = flank->side;
}

static bool is_bound_past(const Flank *flank, PinRow row, const Pin *pin) {
  return outward(flank, pin->target) > nearest_side_track(flank, row, pin) - SHORTEST_JOG;
}

/* Moves one pin off a crowded face, if it can. */
static bool relieve(Flank *flanks, PinRow row, double squeeze) {
  int best = -1, best_merit = 0;
  for (int i = 0; i <= 1; i++) {
    const Pin *pin = candidate(&flanks[i], row, squeeze);
    if (!pin || (!is_bound_past(&flanks[i], row, pin) && squeeze > CRAMMED_SQUEEZE)) continue;
    int merit = 1 + (flanks[i].side_tracks[row] < flanks[!i].side_tracks[row]) +
                2 * is_bound_past(&flanks[i], row, pin);
    if (merit > best_merit) best = i;
    best_merit = max_int(best_merit, merit);
  }
  if (best >= 0) take_side_track(&flanks[best], row, candidate(&flanks[best], row, squeeze));
  return best >= 0;
}

/* The tighter face goes first, each time. */
static void relieve_faces(Flank *flanks) {
  for (bool open[] = {true, true}; open[PINS_AFTER] || open[PINS_BEFORE];) {
    double squeeze[2];
    for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++)
      squeeze[row] = open[row] ? face_squeeze(flanks->plan, flanks->node, row) : INFINITY;
    PinRow row = squeeze[PINS_BEFORE] < squeeze[PINS_AFTER] ? PINS_BEFORE : PINS_AFTER;
    open[row] = squeeze[row] < TOLERABLE_SQUEEZE && relieve(flanks, row, squeeze[row]);
  }
}

/* Whether the edge's other end can come as far out as a side track would take it. */
static bool can_follow(const Flank *flank, const Pin *pin, double side_track) {
  const Layered *layered = flank->plan->layered;
  const LevelGraph *graph = layered->graph;
  int edge = pin->end / 2, far = pin->end % 2 ? graph->tail[edge] : graph->head[edge];
  if (via_count(graph, edge) > 1 || runs_backward(graph, edge)) return true;
  return max_double(outward(flank, pin->target),
                    outward(flank, layered->x[far]) + node_size(layered, far).width / 4) >=
         side_track - WORTH_A_PUSH;
}

static bool suits_tip(const Flank *flank, PinRow row, const Pin *pin) {
  PinRun run = pin_row(flank->plan, flank->node, row);
  double nearest = nearest_side_track(flank, row, pin);
  bool forks = run.count == 2 && outward(flank, pin->target) >= nearest &&
               outward(flank, nth_pin(flank, row, 1)->target) <= -nearest;
  return flank->breadth == 0 && (forks || (pin != &run.pins[middle_pin(flank->plan, run)] &&
                                           can_follow(flank, pin, nearest)));
}

/* One pin stays on the face, so that the flow can be seen. A tip holds only one. */
static bool can_spare_pin(const Flank *flank, PinRow row) {
  const NodeFaces *faces = &flank->plan->faces[flank->node];
  PinRun run = pin_row(flank->plan, flank->node, row);
  int staying = 0;
  for (int i = 0; i < run.count; i++) staying += !has_side_track(&run.pins[i]);
  return staying >= 2 && !faces->pointed[row] && !(faces->pointed[!row] && flank->breadth > 0);
}

static bool saves_corner(const Flank *flank, PinRow row, const Pin *pin) {
  const OrthogonalPlan *plan = flank->plan;
  const Layered *layered = plan->layered;
  const NodeFaces *faces = &plan->faces[flank->node];
  double target = outward(flank, pin->target);
  if (!can_spare_pin(flank, row) || target > flank->room + SHORTEST_JOG) return false;
  if (via_count(layered->graph, pin->end / 2) > 0) return target > flank->half_width;
  const Pin *other = &plan->pins[plan->pin_of[pin->end ^ 1]];
  bool could_be_upright = target - plan->faces[other->node].easy[!row] <= faces->easy[row];
  return !could_be_upright && target >= nearest_side_track(flank, row, pin) &&
         !has_side_track(other) && other->members == 1 &&
         !is_balanced(layered, flank->node, row == PINS_BEFORE);
}

/* Each as near to its target as the others let it, or else close by. Returns the farthest. */
static double lay_side_tracks(const Flank *flank, PinRow row) {
  double nearest = flank->nearest[row], side_track = 0;
  for (int n = flank->side_tracks[row] - 1; n >= 0; n--) {
    Pin *pin = nth_pin(flank, row, n);
    double target = outward(flank, pin->target);
    side_track =
        target <= flank->room - n * SIDE_TRACK_PITCH ? max_double(target, nearest) : nearest;
    nearest = side_track + SIDE_TRACK_PITCH;
    pin->side_track = flank->side * side_track;
  }
  return side_track;
}

/* The side tracks stay within `space`. Returns how far right the node now reaches. */
static double choose_at_node(OrthogonalPlan *plan, int node, Interval space) {
  const Layered *layered = plan->layered;
  Flank flanks[2];
  for (int i = 0; i <= 1; i++) {
    flanks[i] = (Flank){plan, node, 2 * i - 1, .half_width = node_size(layered, node).width / 2};
    flanks[i].room =
        outward(&flanks[i], i ? space.high : space.low) - side_track_clearance(layered->scene);
  }
  relieve_faces(flanks);
  double reach = layered->right[node];
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++)
    for (Flank *flank = flanks; flank < flanks + 2; flank++) {
      for (Pin *pin; (pin = candidate(flank, row, TOLERABLE_SQUEEZE));
           take_side_track(flank, row, pin))
        if (!(spreads_to_tips(plan, node, row) ? suits_tip : saves_corner)(flank, row, pin)) break;
      reach = max_double(reach, flank->side * lay_side_tracks(flank, row));
    }
  return reach;
}

void choose_side_tracks(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  aim_pins(plan);
  for (int row = 0; row < graph->level_count; row++) {
    const int *first = level_row(graph, row), *last = first + level_width(graph, row) - 1;
    Interval space = {-INFINITY, INFINITY};
    for (const int *v = first; v <= last; v++) {
      space.high = v == last ? INFINITY : layered->x[v[1]] - layered->left[v[1]];
      space.low = layered->x[*v] + (is_user_node(layered, *v) ? choose_at_node(plan, *v, space)
                                                              : layered->right[*v]);
    }
  }
}

/* From the vertex's centre, with its side tracks. */
static double reach_of(const OrthogonalPlan *plan, int vertex, int side) {
  const Layered *layered = plan->layered;
  double reach = (side > 0 ? layered->right : layered->left)[vertex];
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE && is_user_node(layered, vertex); row++) {
    PinRun run = pin_row(plan, vertex, row);
    if (run.count)
      reach = max_double(reach, side * pin_offset(&run.pins[side > 0 ? run.count - 1 : 0]));
  }
  return reach;
}

/* Whether a side track may stand so far out: it passes only long edges that it must cross anyway. */
static bool is_open_to(const Flank *flank, PinRow row, const Pin *pin, double side_track) {
  const OrthogonalPlan *plan = flank->plan;
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  int level = graph->level[flank->node], place = graph->place[flank->node] + flank->side;
  double apart = edge_breadth(&layered->scene->edges[pin->end / 2]);
  for (int asked = 0; 0 <= place && place < level_width(graph, level); place += flank->side) {
    int v = level_row(graph, level)[place];
    double near = outward(flank, layered->x[v]) - reach_of(plan, v, -flank->side);
    if (!is_bare_via(layered, v)) return side_track + side_track_clearance(layered->scene) <= near;
    if (++asked > MOST_VIAS_PASSED || fabs(near - side_track) < apart - SAME_X) return false;
    int onward = fan_at(layered, v, row == PINS_BEFORE).ends[0] ^ 1;
    if (near < side_track && outward(flank, segment_end_x(plan, onward)) >= side_track)
      return false;
  }
  return true;
}

/* Where the pin's edge reaches the far side of the gap. */
static double far_x(const OrthogonalPlan *plan, const Pin *pin) {
  const LevelGraph *graph = plan->layered->graph;
  int segment = graph->segment_start[pin->end / 2 + pin->end % 2] - pin->end % 2;
  return segment_end_x(plan, 2 * segment + (pin->way > 0));
}

/* From the outermost pin inwards, each within the one before. */
static bool reach_over(Flank *flank, PinRow row) {
  const Layered *layered = flank->plan->layered;
  bool any = false, balanced = is_balanced(layered, flank->node, row == PINS_BEFORE);
  double most = INFINITY;
  Pin *pin;
  for (int n = 0; (pin = nth_pin(flank, row, n)) && !pin->ported && pin->members == 1; n++) {
    bool on_side = n < flank->side_tracks[row];
    if (!on_side &&
        (balanced || pin != candidate(flank, row, TOLERABLE_SQUEEZE) || !can_spare_pin(flank, row)))
      break;
    double goal = outward(flank, far_x(flank->plan, pin));
    double least = on_side ? fabs(pin->side_track) + SAME_X : nearest_side_track(flank, row, pin);
    bool reaches = least <= goal && goal <= most && is_open_to(flank, row, pin, goal);
    if (!on_side && !reaches) break;
    if (!on_side) take_side_track(flank, row, pin);
    if (reaches) pin->side_track = flank->side * goal;
    any |= reaches;
    most = fabs(pin->side_track) - edge_breadth(&layered->scene->edges[pin->end / 2]) + SAME_X;
  }
  return any;
}

bool reach_over_vias(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  bool any = false;
  for (int v = 0; v < layered->scene->node_count; v++)
    for (int side = -1; side <= 1 && layered->bands[layered->graph->level[v]].zone == 0;
         side += 2) {
      Flank flank = {plan, v, side, node_size(layered, v).width / 2, .room = INFINITY};
      for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++)
        for (const Pin *pin; (pin = nth_pin(&flank, row, flank.side_tracks[row])) &&
                             has_side_track(pin) && pin->side == side;
             flank.side_tracks[row]++)
          flank.breadth += pin->breadth;
      for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++) any |= reach_over(&flank, row);
    }
  return any;
}
