#include "draw/spline/terminals.h"

#include "draw/common/ends.h"
#include "draw/spline/line_order.h"
#include "draw/spline/rim.h"
#include "draw/spline/walls.h"

/* The slopes at which a crow's foot may meet a port, an arrow or a line at a compass point, and a
 * line at a field. */
#define SQUARE_FOOT 0.03
#define SQUARE_ARROW 0.36
#define SQUARE_LINE 0.6
#define RIGID 1e7
#define PORT_STIFFNESS 1e5
#define CROWD_STIFFNESS 2e4
#define ARROW_STIFFNESS 2000.0
#define RIM_STIFFNESS 300.0
#define TRACK_STIFFNESS 8e3
#define SIDEWAYS 2.0 /* the slope at which an edge leaves for the side of its node */
#define SHORTEST_STUB 7.0
#define HOOK_WIDTH 10.0
#define FLATTEST 0.035 /* the cosine from which a slope counts as infinite */

#define SMALLEST_NODE 9.0 /* on whose outline ends spread */
#define ENDS_APART 7.5
#define PARALLELS_APART 11.0
#define OFF_LOOP 11.0
#define UPRIGHT_WEIGHT 30.0 /* of the wish of an edge that leans by less than a degree */
#define ENOUGH_GRANTED 0.8  /* of the breadths */
#define ENOUGH_FOR_LINES 0.45
#define WORTH_BENDING 0.88        /* the share of the best that a wider cone must fall below */
#define ROUND_THE_CORNER (-0.174) /* the least cosine between an edge and the normal at its end */
#define ROOM_TO_TURN 12.0         /* beside a node, for an edge to end on its side */
#define NESTING 1.0 /* and for each point back from its front, since it goes round the others */

/* The most by which an edge may lean from the normal. A crowded fan tries them in turn. */
static const double CONES[] = {0.309, 0.574, 0.766, 0.94}; /* as cosines, from 72 to 20 degrees */

/* A place where trunks meet, and edges run on through. */
static bool is_junction(const Layered *layered, int node) {
  for (int before = 0; before <= 1; before++) {
    EndFan fan = fan_at(layered, node, before);
    if (fan.count == 0 || !scene_end_of(layered, fan.ends[0])->trunk) return false;
  }
  return !has_size(node_size(layered, node));
}

Terminal first_terminal(const Layered *layered, int end) {
  const Exit *exit = exit_of(layered, end);
  const SceneEnd *own = scene_end_of(layered, end);
  int node = end_vertex(layered, end), way = way_from(end % 2);
  Terminal terminal = {.at = exit->at,
                       .slope = ANY_X,
                       .node = node,
                       .end = end,
                       .on_rim = exit->kind != EXIT_CENTRE};
  if (takes_track(exit)) {
    double stub =
        min_double(node_size(layered, node).width / 2 + max_double(own->arrow, SHORTEST_STUB),
                   fabs(exit->track));
    terminal.at = exit->kind == EXIT_SIDE
                      ? (Point){exit->side * stub, exit->at.y}
                      : (Point){exit->at.x + exit->side * HOOK_WIDTH, exit->wrap};
    terminal.slope =
        way * exit->side > 0 ? (Interval){SIDEWAYS, INFINITY} : (Interval){-INFINITY, -SIDEWAYS};
    terminal.stiffness = layered->scene->splines == SPLINES_CURVED ? TRACK_STIFFNESS : 0;
  } else if (terminal.on_rim) {
    if (is_junction(layered, node))
      return (Terminal){vertex_point(layered, node), ANY_X, .node = node, .end = end,
                        .on_rim = true};
    double most = own->trunk || own->port.is_passage              ? 0
                  : own->blunt                                    ? SQUARE_FOOT
                  : own->arrow > 0 || exit->kind == EXIT_STRAIGHT ? SQUARE_ARROW
                                                                  : SQUARE_LINE;
    terminal.slope = (Interval){-most, most};
    terminal.run = own->arrow;
    terminal.stiffness = most <= SQUARE_FOOT ? RIGID : PORT_STIFFNESS;
  }
  terminal.at = point_add(terminal.at, vertex_point(layered, node));
  return terminal;
}

typedef struct {
  Point heading; /* of the edge into the gap, if it had its way */
  double length; /* along the rim, to where it would then end */
  RimPoint place;
  double breadth; /* across it and the end before */
  bool free;      /* it has no port, and is clipped */
} EndWish;

typedef struct {
  ControlMesh *mesh;
  EndFan fan;
  Point centre;
  Rim rim;
  int first_step, last_step; /* of the rim's usable part */
  Interval beside_loops;     /* the lengths along the rim that loops between ports leave free */
  EndWish *wishes;
  int capacity;
  EndRow row;
} FanSpreader;

static EndWish wish_of(const FanSpreader *spreader, int end) {
  const ControlMesh *mesh = spreader->mesh;
  const Rim *rim = &spreader->rim;
  const Strand *strand = strand_of_end(mesh, end);
  const Terminal *terminal = &strand->ends[end % 2];
  if (terminal->on_rim || !scene_end_of(mesh->layered, end)->clipped)
    return (EndWish){{0, rim->way},
                     .place = {point_sub(terminal->at, spreader->centre), {0, rim->way}}};
  double outside = rim->way * rim->size.height / 2;
  double y = spreader->centre.y + outside;
  Point toward = {strand_x_at(mesh, strand, y) - spreader->centre.x, outside};
  return (EndWish){point_scale(point_unit((Point){strand_slope_at(mesh, strand, y), 1}), rim->way),
                   .place = rim_hit(rim, (Point){0, 0}, toward), .free = true};
}

/* Whether an edge could leave this point of the rim, on the left (-1) or right (1) half. */
static bool is_usable(const FanSpreader *spreader, RimPoint place, int direction) {
  const ControlMesh *mesh = spreader->mesh;
  const Strand *strand = strand_of_end(mesh, spreader->fan.ends[0]);
  int lower = spreader->rim.way < 0;
  const RowSpans *spans = &mesh->knots.rows[mesh->layered->graph->level[strand->ends[lower].node]];
  for (int k = 1;
       k < spreader->fan.count && takes_track(exit_of(mesh->layered, strand->ends[lower].end)); k++)
    strand = strand_of_end(mesh, spreader->fan.ends[k]);
  Point at = point_add(spreader->centre, place.at);
  double needed = direction * at.x +
                  (ROOM_TO_TURN + NESTING * (spreader->rim.size.height / 2 - fabs(place.at.y))) *
                      max_double(direction * place.normal.x - 0.5, 0) * 2;
  int first = 2 * max_int(lower ? spans->first : spans->middle, strand->span[0]);
  int last = 2 * min_int(lower ? spans->middle : spans->end, strand->span[1] + 1) - 1;
  while (!lower && first <= last && mesh->knots.probes[first].y <= at.y - 1) first++;
  while (lower && first <= last && mesh->knots.probes[last].y >= at.y + 1) last--;
  return room_to_wall(mesh, strand, first, last, direction) >= needed;
}

/* The x that a loop between ports covers in front of the node. Empty if it has no end there. */
static Interval covered_by_loop(const Rim *rim, const SceneEdge *loop, bool goes_left) {
  Point at[2];
  bool in_front[2];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    at[end] = from_page(rim->flow, loop->ends[end].port.at);
    in_front[end] = loop->ends[end].port.named &&
                    rim->way * from_page(rim->flow, loop->ends[end].port.facing).y > 0;
  }
  Interval covered = {min_double(at[0].x, at[1].x), max_double(at[0].x, at[1].x)};
  if (loop->invisible || (!in_front[0] && !in_front[1])) return (Interval){INFINITY, -INFINITY};
  if (in_front[0] == in_front[1]) return covered;
  if (covered.high - covered.low > 1) goes_left = at[in_front[1]].x != covered.low;
  return !goes_left ? (Interval){covered.low, INFINITY} : (Interval){-INFINITY, covered.high};
}

/* The wider side of those loops, if there is one. */
static Interval rim_beside_loops(const Layered *layered, const Rim *rim, int node) {
  Interval covered = {INFINITY, -INFINITY}, whole = {0, rim->length[RIM_STEPS]};
  for (int k = layered->loops.start[node]; k < layered->loops.start[node + 1]; k++) {
    Interval own = covered_by_loop(rim, &layered->scene->edges[layered->loops.items[k]],
                                   is_bare_side(layered, node, 1));
    covered = (Interval){min_double(covered.low, own.low), max_double(covered.high, own.high)};
  }
  bool on_right = covered.high < -covered.low;
  double x = on_right ? covered.high + OFF_LOOP : covered.low - OFF_LOOP;
  if (!(fabs(x) < rim->size.width / 2)) return whole;
  *(on_right ? &whole.low : &whole.high) =
      rim_length_to(rim, rim_hit(rim, (Point){x, 0}, (Point){0, rim->way}).at);
  return whole;
}

static void survey_rim(FanSpreader *spreader, int node) {
  Rim *rim = &spreader->rim;
  rim_measure(rim);
  /* A box's corners belong to its front. The very middle of each side is left free. */
  for (int i = RIM_STEPS / 4; i < RIM_STEPS && rim->outline.corner_count; i += RIM_STEPS / 2)
    rim->points[i].normal = rim->points[i < RIM_STEPS / 2 ? i + 1 : i - 1].normal;
  int first = 1, last = RIM_STEPS - 1;
  while (first < RIM_STEPS / 2 && !is_usable(spreader, rim->points[first], -1)) first++;
  while (last > RIM_STEPS / 2 && !is_usable(spreader, rim->points[last], 1)) last--;
  spreader->beside_loops = rim_beside_loops(spreader->mesh->layered, rim, node);
  spreader->first_step = first;
  spreader->last_step = last;
  for (int k = 0; k < spreader->fan.count; k++)
    spreader->wishes[k].length = rim_length_to(rim, spreader->wishes[k].place.at);
}

static double breadth_of_end(const ControlMesh *mesh, int end) {
  const Layered *layered = mesh->layered;
  double arrowhead =
      end_breadth(&layered->scene->edges[end_edge(layered, end)], end_of_edge(layered, end));
  return max_double(max_double(arrowhead, strand_of_end(mesh, end)->breadth), ENDS_APART);
}

/* Across the k-th end and the one before it. */
static double breadth_before(const FanSpreader *spreader, int k) {
  const ControlMesh *mesh = spreader->mesh;
  int left = spreader->fan.ends[k - 1], right = spreader->fan.ends[k];
  if (strand_of_end(mesh, left)->breadth == 0 || strand_of_end(mesh, right)->breadth == 0) return 0;
  double breadth = (breadth_of_end(mesh, left) + breadth_of_end(mesh, right)) / 2;
  if (end_vertex(mesh->layered, left ^ 1) != end_vertex(mesh->layered, right ^ 1)) return breadth;
  /* Parallel edges are parallel lines, if both nodes ask for the same. */
  breadth =
      max_double(breadth, (breadth_of_end(mesh, left ^ 1) + breadth_of_end(mesh, right ^ 1)) / 2);
  return spreader->fan.count > 4 ? breadth : max_double(breadth, PARALLELS_APART);
}

static double squareness(const FanSpreader *spreader, int k, double cone) {
  const EndWish *wish = &spreader->wishes[k];
  return max_double(cone, point_dot(wish->heading, wish->place.normal));
}

static EndSlot slot_of(const FanSpreader *spreader, int k, double cone) {
  const EndWish *wish = &spreader->wishes[k];
  const double *length = spreader->rim.length;
  const RimPoint *points = spreader->rim.points;
  EndSlot slot = {wish->length, fabs(wish->heading.x) < DEGREE ? UPRIGHT_WEIGHT : 1, wish->length,
                  .high = wish->length};
  if (k > 0)
    slot.apart =
        2 * wish->breadth / (squareness(spreader, k - 1, cone) + squareness(spreader, k, cone));
  if (!wish->free) return slot;
  int first = spreader->first_step, last = spreader->last_step;
  while (first < RIM_STEPS / 2 && point_dot(wish->heading, points[first].normal) < ROUND_THE_CORNER)
    first++;
  while (last > RIM_STEPS / 2 && point_dot(wish->heading, points[last].normal) < ROUND_THE_CORNER)
    last--;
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
    if (spreader->wishes[k].free)
      spreader->wishes[k].place = rim_point_at(&spreader->rim, row->slots[k].at);
  double granted = 1;
  for (int k = 1; k < row->count; k++) {
    const EndSlot *slot = &row->slots[k];
    double needed = spreader->wishes[k].breadth, got = slot->at - slot[-1].at;
    got *= (squareness(spreader, k - 1, cone) + squareness(spreader, k, cone)) / 2;
    if (needed > 0 && (slot->low < slot->high || slot[-1].low < slot[-1].high))
      granted = min_double(granted, got / needed);
  }
  return granted;
}

/* The slopes within a cone about the normal, which counts as level where it points backwards. */
static Interval slopes_in_cone(Point normal, int way, double cone) {
  Point axis =
      way * normal.y > 0 ? point_scale(normal, way) : (Point){copysign(1, way * normal.x), 0};
  Point along = point_scale(axis, cone),
        across = point_scale(point_left(axis), sqrt(1 - cone * cone));
  Point low = point_add(along, across), high = point_sub(along, across);
  return (Interval){low.y > FLATTEST ? low.x / low.y : -INFINITY,
                    high.y > FLATTEST ? high.x / high.y : INFINITY};
}

static void settle_fan(FanSpreader *spreader, double cone, double granted) {
  const ControlMesh *mesh = spreader->mesh;
  int way = spreader->rim.way;
  for (int k = 0; k < spreader->fan.count; k++) {
    int end = spreader->fan.ends[k];
    Terminal *terminal = terminal_of(mesh, end);
    RimPoint place = spreader->wishes[k].place;
    if (!spreader->wishes[k].free) continue;
    terminal->at = point_add(spreader->centre, place.at);
    terminal->on_rim = true;
    terminal->slope = slopes_in_cone(place.normal, way, cone);
    terminal->run = way * place.normal.y * scene_end_of(mesh->layered, end)->arrow;
    terminal->run = max_double(terminal->run, 0);
    terminal->stiffness = granted < ENOUGH_GRANTED ? CROWD_STIFFNESS
                          : terminal->run > 0      ? ARROW_STIFFNESS
                                                   : RIM_STIFFNESS;
    terminal->flank = spreader->rim.outline.corner_count && fabs(place.normal.y) < 0.1
                          ? (place.at.x > 0) - (place.at.x < 0)
                          : 0;
    terminal->breadth = (float)(granted * breadth_of_end(mesh, end));
  }
}

/* Whether the ends can stay where they would like to be, whatever their angles. */
static bool are_well_apart(const FanSpreader *spreader) {
  for (int k = 1; k < spreader->fan.count; k++) {
    const EndWish *right = &spreader->wishes[k], *left = right - 1;
    Point between = point_sub(right->place.at, left->place.at);
    Point heading = point_unit(point_add(left->heading, right->heading));
    if (spreader->rim.way * point_cross(between, heading) < right->breadth) return false;
  }
  return true;
}

static void spread_fan(FanSpreader *spreader, int node, int before) {
  const Layered *layered = spreader->mesh->layered;
  EndFan fan = spreader->fan = fan_at(layered, node, before);
  rim_start(&spreader->rim, layered, node, way_from(before));
  Size size = spreader->rim.size;
  if (fan.count == 0 || min_double(size.width, size.height) < SMALLEST_NODE) return;
  spreader->centre = vertex_point(layered, node);
  RESERVE(EndWish, spreader->wishes, spreader->capacity, fan.count);
  for (int k = 0; k < fan.count; k++) {
    spreader->wishes[k] = wish_of(spreader, fan.ends[k]);
    if (k > 0) spreader->wishes[k].breadth = breadth_before(spreader, k);
  }
  if (group_size(&layered->loops, node) == 0 && are_well_apart(spreader)) {
    settle_fan(spreader, CONES[0], 1);
    return;
  }
  survey_rim(spreader, node);
  bool arrowheads = false;
  for (int k = 0; k < fan.count; k++) arrowheads |= scene_end_of(layered, fan.ends[k])->arrow > 0;
  double enough = arrowheads ? ENOUGH_GRANTED : ENOUGH_FOR_LINES, granted[COUNT_OF(CONES)];
  int tried = 0, chosen = 0;
  do granted[tried] = try_spreading(spreader, CONES[tried]);
  while (granted[tried++] < enough && tried < COUNT_OF(CONES));
  /* A fan that cannot have enough bends only for a clear gain. */
  double best = 0;
  for (int i = 0; i < tried; i++) best = max_double(best, granted[i]);
  double wanted = best >= enough ? enough : WORTH_BENDING * best;
  while (chosen < tried - 1 && granted[chosen] < wanted) chosen++;
  if (chosen < tried - 1) granted[chosen] = try_spreading(spreader, CONES[chosen]);
  settle_fan(spreader, CONES[chosen], granted[chosen]);
}

static double mean_lean(const ControlMesh *mesh, EndFan fan) {
  double sum = 0;
  for (const int *end = fan.ends; end < fan.ends + fan.count; end++)
    sum += atan(strand_slope_at(mesh, strand_of_end(mesh, *end), terminal_of(mesh, *end)->at.y));
  return sum / fan.count;
}

/* The strands of a junction meet in one direction, the mean of those that they would like. */
static void align_junction(const ControlMesh *mesh, int node) {
  const Layered *layered = mesh->layered;
  const EndFan fans[] = {fan_at(layered, node, 0), fan_at(layered, node, 1)};
  bool upright = layered->scene->edges[end_edge(layered, fans[0].ends[0])].stacked;
  double lean = upright ? 0 : (mean_lean(mesh, fans[0]) + mean_lean(mesh, fans[1])) / 2;
  for (const EndFan *fan = fans; fan < fans + COUNT_OF(fans); fan++)
    for (const int *end = fan->ends; end < fan->ends + fan->count; end++) {
      terminal_of(mesh, *end)->slope = (Interval){tan(lean), tan(lean)};
      terminal_of(mesh, *end)->stiffness = RIGID;
    }
}

void spread_terminals(ControlMesh *mesh) {
  FanSpreader spreader = {.mesh = mesh};
  for (int v = 0; v < mesh->layered->scene->node_count; v++) {
    for (int before = 0; before <= 1; before++) spread_fan(&spreader, v, before);
    if (is_junction(mesh->layered, v)) align_junction(mesh, v);
  }
  for (int i = 0; i < mesh->edges.count; i++)
    shorten_strand(mesh, &mesh->strands[mesh->edges.items[i]]);
  drop_dead_controls(mesh);
  free(spreader.wishes);
  end_row_free(&spreader.row);
}
