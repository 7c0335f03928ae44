#include "draw/spline/spreading.h"

#include "draw/common/ends.h"
#include "draw/spline/corridors.h"
#include "draw/spline/rim.h"
#include "draw/spline/terminals.h"

#define FAN_OVERHANG 0.2  /* as a share of nodesep */
#define SMALLEST_NODE 9.0 /* on whose outline ends spread */
#define PARALLELS_APART 11.0
#define FOLLOWING_SHARE 0.5 /* of the node's half width */
#define OFF_LOOP 11.0
#define UPRIGHT_WEIGHT 30.0
#define HEMMED_WEIGHT 4.0  /* of an end that only just gets past the next node */
#define ENOUGH_GRANTED 0.8 /* of the breadths */
#define ENOUGH_FOR_LINES 0.6
#define WORTH_BENDING 0.88 /* the share of the best that a wider cone must fall below */
#define FRONT_SHARE 0.6    /* of the normal, on the part of the rim that loops and tracks leave */
#define MOST_BEND (50 * DEGREE)         /* that reaching a place on the rim may cost */
#define ROUND_THE_CORNER (100 * DEGREE) /* but any edge can reach the side of a box */

/* The most by which a run may lean from the normal. A crowded fan tries them in turn. */
static const double CONES[] = {70 * DEGREE, 55 * DEGREE, 40 * DEGREE, 20 * DEGREE};

/* An edge that the next node would block aims so much of the way from the spine to the front. */
static const double LIFTS[] = {0, 0.3, 0.55, 0.75};

typedef struct {
  double lean;   /* of the run, if it had its way */
  double length; /* along the rim, to where it would then end */
  double weight;
  RimPoint place;
} EndWish;

typedef struct {
  ControlMesh *mesh;
  EndFan fan;
  Point centre;
  Rim rim;
  XRange between_vias; /* on the control line */
  double normal_lean[RIM_STEPS + 1];
  int first_step, last_step; /* of the rim's usable part */
  XRange beside_loops;       /* the lengths along the rim that loops between ports leave free */
  EndWish *wishes;
  int capacity;
  EndRow row;
} FanSpreader;

static double reach_among_vias(const FanSpreader *spreader, int control, Point from,
                               int direction) {
  return clamp(corridor_end(spreader->mesh, control, from, direction), spreader->between_vias.low,
               spreader->between_vias.high);
}

static double via_limit(const ControlMesh *mesh, int control, int direction) {
  int neighbour = direction > 0 ? mesh->controls[control].right : mesh->controls[control].left;
  if (is_node_end(mesh, neighbour)) return direction * (double)INFINITY;
  double x = mesh->layered->x[mesh->controls[control].vertex];
  return x + direction * max_double(0, direction * (neighbour_limit(mesh, control, direction) - x));
}

static EndWish wish_of(const FanSpreader *spreader, int control) {
  ControlMesh *mesh = spreader->mesh;
  Terminal *terminal = terminal_of(mesh, control);
  if (!is_free_end(mesh, control))
    return (EndWish){.weight = 1,
                     .place = {point_sub(terminal->at, spreader->centre), {0, spreader->rim.way}}};
  Point spine = spine_point(mesh, control, next_stop(mesh, control).x, 0), heading = {0, 0};
  double front = spreader->centre.y + spreader->rim.way * spreader->rim.size.height / 2;
  int lift = 0;
  for (bool blocked = true; blocked && lift < COUNT_OF(LIFTS); lift++) {
    Point from = terminal->at = (Point){spine.x, spine.y + LIFTS[lift] * (front - spine.y)};
    double aim = straight_aim(mesh, control);
    int direction = aim > from.x ? 1 : -1;
    double clear = direction * (corridor_end(mesh, control, from, direction) - from.x);
    double run =
        direction * (clamp(aim, spreader->between_vias.low, spreader->between_vias.high) - from.x);
    blocked = clear < run;
    heading = (Point){direction * max_double(min_double(run, clear), 0),
                      control_line(mesh, control) - from.y};
  }
  double lean = lean_of(heading, spreader->rim.way);
  return (EndWish){.lean = lean,
                   .weight = fabs(lean) < DEGREE ? UPRIGHT_WEIGHT
                             : lift > 1          ? HEMMED_WEIGHT
                                                 : 1,
                   .place =
                       rim_hit(&spreader->rim, point_sub(terminal->at, spreader->centre), heading)};
}

/* Whether an edge could leave this point of the rim, on the left (-1) or right (1) half. */
static bool is_usable(const FanSpreader *spreader, RimPoint place, int direction) {
  const ControlMesh *mesh = spreader->mesh;
  int control = spreader->fan.ends[direction > 0 ? spreader->fan.count - 1 : 0];
  int node = mesh->controls[control].vertex, way = spreader->rim.way;
  bool shared = !is_bare_side(mesh->layered, node, direction) ||
                mesh->layered->arcs_beside[2 * node + (direction > 0)];
  /* A rim that tapers has room before its tip, though it never faces the gap. */
  Size size = spreader->rim.size;
  bool in_front =
      way * place.normal.y >= FRONT_SHARE || fabs(place.at.x) < FRONT_SHARE * size.width / 2;
  if (shared && !in_front) return false;
  Point from = point_add(spreader->centre, place.at);
  Point flattest = {reach_among_vias(spreader, control, from, direction) - from.x,
                    control_line(mesh, control) - from.y};
  return direction * flattest.x >= 0 &&
         direction * (lean_of(place.normal, way) - lean_of(flattest, way)) < CONES[1];
}

/* The x that a loop between ports covers in front of the node. Empty if it has no end there. */
static XRange covered_by_loop(const Rim *rim, const SceneEdge *loop) {
  Point at[2];
  bool in_front[2];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    at[end] = from_page(rim->flow, loop->ends[end].port.at);
    in_front[end] = loop->ends[end].port.named &&
                    rim->way * from_page(rim->flow, loop->ends[end].port.facing).y > 0;
  }
  XRange covered = {min_double(at[0].x, at[1].x), max_double(at[0].x, at[1].x)};
  if (loop->invisible || (!in_front[0] && !in_front[1])) return (XRange){INFINITY, -INFINITY};
  if (in_front[0] == in_front[1] || covered.low == covered.high) return covered;
  return at[in_front[1]].x == covered.low ? (XRange){covered.low, INFINITY}
                                          : (XRange){-INFINITY, covered.high};
}

/* The wider side of those loops, if there is one. */
static XRange rim_beside_loops(const Layered *layered, const Rim *rim, int node) {
  XRange covered = {INFINITY, -INFINITY}, whole = {0, rim->length[RIM_STEPS]};
  for (int k = layered->loops.start[node]; k < layered->loops.start[node + 1]; k++) {
    XRange own = covered_by_loop(rim, &layered->scene->edges[layered->loops.items[k]]);
    covered = (XRange){min_double(covered.low, own.low), max_double(covered.high, own.high)};
  }
  bool on_right = covered.high < -covered.low;
  double x = on_right ? covered.high + OFF_LOOP : covered.low - OFF_LOOP;
  if (!(fabs(x) < rim->size.width / 2)) return whole;
  *(on_right ? &whole.low : &whole.high) =
      rim_length_to(rim, rim_hit(rim, (Point){x, 0}, (Point){0, rim->way}).at);
  return whole;
}

static void survey_rim(FanSpreader *spreader) {
  Rim *rim = &spreader->rim;
  rim_measure(rim);
  for (int i = 0; i <= RIM_STEPS; i++)
    spreader->normal_lean[i] = lean_of(rim->points[i].normal, rim->way);
  /* A box's corners belong to its front. The very middle of each side is left free. */
  for (int i = RIM_STEPS / 4; i < RIM_STEPS && rim->outline.corner_count; i += RIM_STEPS / 2)
    rim->points[i].normal = rim->points[i < RIM_STEPS / 2 ? i + 1 : i - 1].normal;
  int first = 1, last = RIM_STEPS - 1;
  while (first < RIM_STEPS / 2 && !is_usable(spreader, rim->points[first], -1)) first++;
  while (last > RIM_STEPS / 2 && !is_usable(spreader, rim->points[last], 1)) last--;
  spreader->beside_loops = rim_beside_loops(spreader->mesh->layered, rim,
                                            spreader->mesh->controls[spreader->fan.ends[0]].vertex);
  spreader->first_step = first;
  spreader->last_step = last;
  for (int k = 0; k < spreader->fan.count; k++)
    spreader->wishes[k].length = rim_length_to(rim, spreader->wishes[k].place.at);
}

/* Across the k-th end and the one before it. */
static double breadth_before(const FanSpreader *spreader, int k) {
  const ControlMesh *mesh = spreader->mesh;
  int left = spreader->fan.ends[k - 1], right = spreader->fan.ends[k];
  if (breadth_between(mesh, left, right) == 0) return 0;
  double breadth = (terminal_of(mesh, left)->breadth + terminal_of(mesh, right)->breadth) / 2;
  int far = mesh->controls[left ^ 1].vertex;
  if (far != mesh->controls[right ^ 1].vertex) return breadth;
  /* Parallel edges are parallel lines, if both nodes ask for the same. */
  const Terminal *a = terminal_of(mesh, left ^ 1), *b = terminal_of(mesh, right ^ 1);
  breadth = max_double(breadth, (a->breadth + b->breadth) / 2);
  return spreader->fan.count > 4 ? breadth : max_double(breadth, PARALLELS_APART);
}

static double squareness(const FanSpreader *spreader, int k, double cone) {
  const EndWish *wish = &spreader->wishes[k];
  return cos(min_double(cone, fabs(wish->lean - lean_of(wish->place.normal, spreader->rim.way))));
}

static EndSlot slot_of(const FanSpreader *spreader, int k, double cone) {
  const EndWish *wish = &spreader->wishes[k];
  const double *length = spreader->rim.length, *normal = spreader->normal_lean;
  EndSlot slot = {wish->length, wish->weight, wish->length, .high = wish->length};
  if (k > 0)
    slot.apart = 2 * breadth_before(spreader, k) /
                 (squareness(spreader, k - 1, cone) + squareness(spreader, k, cone));
  if (!is_free_end(spreader->mesh, spreader->fan.ends[k])) return slot;
  double reachable = max_double(cone + MOST_BEND, ROUND_THE_CORNER);
  int first = spreader->first_step, last = spreader->last_step;
  while (first < RIM_STEPS / 2 && wish->lean - normal[first] > reachable) first++;
  while (last > RIM_STEPS / 2 && normal[last] - wish->lean > reachable) last--;
  slot.low = clamp(spreader->beside_loops.low, length[first], length[last]);
  slot.high = clamp(spreader->beside_loops.high, slot.low, length[last]);
  return slot;
}

/* Returns the least share of its distance that any two free ends have got. */
static double try_spreading(FanSpreader *spreader, double cone) {
  EndRow *row = &spreader->row;
  row->count = 0;
  for (int k = 0; k < spreader->fan.count; k++) end_row_add(row, slot_of(spreader, k, cone));
  end_row_spread(row);
  for (int k = 0; k < row->count; k++)
    if (is_free_end(spreader->mesh, spreader->fan.ends[k]))
      spreader->wishes[k].place = rim_point_at(&spreader->rim, row->slots[k].at);
  double granted = 1;
  for (int k = 1; k < row->count; k++) {
    const EndSlot *slot = &row->slots[k];
    double needed = breadth_before(spreader, k), got = slot->at - slot[-1].at;
    got *= (squareness(spreader, k - 1, cone) + squareness(spreader, k, cone)) / 2;
    if (needed > 0 && (slot->low < slot->high || slot[-1].low < slot[-1].high))
      granted = min_double(granted, got / needed);
  }
  return granted;
}

/* The angles at which the ends arrive change as they move, so a cone gets a second try. */
static double try_cone(FanSpreader *spreader, double cone, double enough) {
  double granted = try_spreading(spreader, cone);
  return granted < enough ? try_spreading(spreader, cone) : granted;
}

/* Control points in the fan's order, and so close to the node that no other edge is there. */
static void settle_fan(FanSpreader *spreader, double cone, double granted) {
  ControlMesh *mesh = spreader->mesh;
  const Rim *rim = &spreader->rim;
  double previous = -INFINITY, overhang = FAN_OVERHANG * mesh->layered->scene->node_gap;
  for (int k = 0; k < spreader->fan.count; k++) {
    int control = spreader->fan.ends[k];
    Terminal *terminal = terminal_of(mesh, control);
    RimPoint place = spreader->wishes[k].place;
    double x = terminal->at.x;
    if (is_free_end(mesh, control)) {
      terminal->at = point_add(spreader->centre, place.at);
      terminal->on_rim = true;
      terminal->crowded = cone < CONES[0];
      open_corridor(mesh, control, lean_of(place.normal, rim->way), cone);
      x = terminal->at.x +
          overhang * place.normal.x * (1 - 2 * fabs(place.at.y) / rim->size.height);
    }
    terminal->breadth *= (float)granted;
    mesh->controls[control].at.x = previous = max_double(x, previous);
  }
}

static void spread_fan(FanSpreader *spreader, int node, int before) {
  const Layered *layered = spreader->mesh->layered;
  EndFan fan = spreader->fan = fan_at(layered, node, before);
  rim_start(&spreader->rim, layered, node, control_way(before));
  Size size = spreader->rim.size;
  if (fan.count == 0 || min_double(size.width, size.height) < SMALLEST_NODE) return;
  spreader->centre = vertex_point(layered, node);
  spreader->between_vias = (XRange){via_limit(spreader->mesh, fan.ends[0], -1),
                                    via_limit(spreader->mesh, fan.ends[fan.count - 1], 1)};
  RESERVE(EndWish, spreader->wishes, spreader->capacity, fan.count);
  for (int k = 0; k < fan.count; k++) spreader->wishes[k] = wish_of(spreader, fan.ends[k]);
  const EndWish *only =
      fan.count == 1 && group_size(&layered->loops, node) == 0 ? spreader->wishes : NULL;
  if (only && (only->lean == 0 || is_usable(spreader, only->place, only->lean > 0 ? 1 : -1))) {
    settle_fan(spreader, CONES[0], 1);
    return;
  }
  survey_rim(spreader);
  bool arrowheads = false;
  for (int k = 0; k < fan.count; k++) arrowheads |= arrow_at(spreader->mesh, fan.ends[k]) > 0;
  double enough = arrowheads ? ENOUGH_GRANTED : ENOUGH_FOR_LINES, granted[COUNT_OF(CONES)];
  int tried = 0, chosen = 0;
  do granted[tried] = try_cone(spreader, CONES[tried], enough);
  while (granted[tried++] < enough && tried < COUNT_OF(CONES));
  /* A fan that cannot have enough bends only for a clear gain. */
  double best = 0;
  for (int i = 0; i < tried; i++) best = max_double(best, granted[i]);
  double wanted = best >= enough ? enough : WORTH_BENDING * best;
  while (chosen < tried - 1 && granted[chosen] < wanted) chosen++;
  if (chosen < tried - 1) granted[chosen] = try_cone(spreader, CONES[chosen], enough);
  settle_fan(spreader, CONES[chosen], min_double(1, granted[chosen] / enough));
}

/* Between two nodes that stand in line, a lone end follows the other one, which has had to move. */
static void follow_far_end(ControlMesh *mesh, int control) {
  const Layered *layered = mesh->layered;
  int node = mesh->controls[control].vertex, way = control_way(control);
  Terminal *terminal = terminal_of(mesh, control);
  double x = terminal_of(mesh, control ^ 1)->at.x - layered->x[node];
  if (!is_free_end(mesh, control) || !terminal->on_rim ||
      fan_at(layered, node, control % 2).count > 1 ||
      fabs(layered->x[mesh->controls[control ^ 1].vertex] - layered->x[node]) > 1 ||
      fabs(x) > FOLLOWING_SHARE * node_size(layered, node).width / 2 ||
      group_size(&layered->loops, node) > 0 || (mesh->between_feet && control % 2))
    return;
  Rim rim;
  rim_start(&rim, layered, node, way);
  if (!outline_contains(&rim.outline, to_page(rim.flow, (Point){x, 0}))) return;
  RimPoint place = rim_hit(&rim, (Point){x, 0}, (Point){0, way});
  if (way * place.normal.y < cos(CONES[COUNT_OF(CONES) - 1])) return;
  terminal->at = point_add(vertex_point(layered, node), place.at);
  mesh->controls[control].at.x = terminal->at.x;
  open_corridor(mesh, control, lean_of(place.normal, way), CONES[0]);
}

void spread_terminals(ControlMesh *mesh) {
  FanSpreader spreader = {.mesh = mesh};
  /* Arrowheads are more often at the lower end, so those choose first and the others follow. */
  for (int before = 1; before >= 0; before--)
    for (int v = 0; v < mesh->layered->scene->node_count; v++) spread_fan(&spreader, v, before);
  for (int c = 0; c < mesh->count; c++)
    if (is_node_end(mesh, c) && is_node_end(mesh, c ^ 1)) follow_far_end(mesh, c);
  free(spreader.wishes);
  end_row_free(&spreader.row);
}
