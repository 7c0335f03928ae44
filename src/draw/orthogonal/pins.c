#include "draw/orthogonal/pins.h"

#include "draw/common/corners.h"
#include "draw/common/detour.h"
#include "draw/common/ends.h"

#define FIELD_MARGIN 4.0
#define NARROWEST_PIN 7.0

typedef struct {
  int end;
  bool is_foot;
} RowEntry;

typedef struct {
  OrthogonalPlan *plan;
  Groups ends; /* by pin row; each from the left */
  int *pin_of_trunk, *foot_of;
} PinMaker;

static const Exit *edge_exit(const Layered *layered, int end) {
  return exit_at(layered, end / 2, edge_end(layered, end)->node);
}

static Box field_of(const Layered *layered, const Port *port) {
  Flow flow = layered->scene->flow;
  return box_with(box_with(EMPTY_BOX, from_page(flow, port->field.low)),
                  from_page(flow, port->field.high));
}

/* Where on its port the pin lies, and for an end along the level, in which direction. */
static Point port_point(const Layered *layered, const Pin *pin) {
  if (pin->way) return edge_exit(layered, pin->end)->at;
  Flow flow = layered->scene->flow;
  return from_page(flow, port_anchor(&layered->scene->nodes[pin->node].outline,
                                     &edge_end(layered, pin->end)->port,
                                     to_page(flow, (Point){pin->side, 0}))
                             .at);
}

static void confine_to_port(const Layered *layered, Pin *pin) {
  const SceneEnd *end = edge_end(layered, pin->end);
  bool on_side = pin->kind == EXIT_SIDE;
  pin->fixed = !end->clipped || (pin->ported && point_length(end->port.facing) > 0);
  if (!pin->ported) return;
  Point at = port_point(layered, pin);
  Size field = box_size(field_of(layered, &end->port));
  double slack = max_double((on_side ? field.height : field.width) / 2 - FIELD_MARGIN, 0);
  pin->along = on_side ? at.y : at.x;
  pin->range = (Interval){pin->along - slack * !pin->fixed, pin->along + slack * !pin->fixed};
}

static Pin pin_for(const Layered *layered, RowEntry entry, int way) {
  const SceneEdge *edge = &layered->scene->edges[entry.end / 2];
  const SceneEnd *end = edge_end(layered, entry.end);
  const Exit *exit = edge_exit(layered, entry.end);
  Pin pin = {.end = entry.end,
             .node = end->node,
             .way = way,
             .kind = takes_track(exit) && !entry.is_foot ? exit->kind : EXIT_STRAIGHT,
             .side = exit->side,
             .ported = port_matters(&layered->scene->nodes[end->node].outline, &end->port),
             .side_track = exit->track,
             .breadth = max_double(end_breadth(edge, (End)(entry.end % 2)), NARROWEST_PIN)};
  if (way == 0) {
    const int *place = layered->graph->place;
    pin.kind = EXIT_SIDE;
    pin.side = place[edge_end(layered, entry.end ^ 1)->node] > place[end->node] ? 1 : -1;
  }
  confine_to_port(layered, &pin);
  return pin;
}

static bool at_one_point(const Pin *a, const Pin *b) {
  return a->fixed && b->fixed && a->kind == b->kind && (!has_side_track(a) || a->side == b->side) &&
         fabs(a->along - b->along) < SAME_X;
}

/* Entries are numbered 2 * end, and one more for its foot. */
static RowEntry entry_of(int number) { return (RowEntry){number / 2, number % 2}; }

static int find_or_add_pin(PinMaker *maker, RowEntry entry, int way, int first, int *last_fixed) {
  OrthogonalPlan *plan = maker->plan;
  Pin pin = pin_for(plan->layered, entry, way);
  int *of_trunk = &maker->pin_of_trunk[edge_end(plan->layered, entry.end)->trunk];
  if (of_trunk > maker->pin_of_trunk && *of_trunk >= first) return *of_trunk;
  if (*last_fixed >= 0 && at_one_point(&plan->pins[*last_fixed], &pin)) return *last_fixed;
  RESERVE(Pin, plan->pins, plan->pin_capacity, plan->pin_count + 1);
  plan->pins[plan->pin_count] = pin;
  if (pin.fixed) *last_fixed = plan->pin_count;
  return *of_trunk = plan->pin_count++;
}

/* A shared pin stands where the middle one of its ends would. */
static void form_row(PinMaker *maker, int row) {
  OrthogonalPlan *plan = maker->plan;
  static const int ways[PIN_ROWS] = {1, -1, 0};
  const int *entries = maker->ends.items + maker->ends.start[row];
  int count = group_size(&maker->ends, row), first = plan->pin_count, last_fixed = -1;
  if (count == 0) return;
  int *pin_of_entry = NEW(int, count), *size = NEW(int, count);
  double *middle = NEW(double, count);
  for (int i = 0; i < count; i++) {
    RowEntry entry = entry_of(entries[i]);
    int own = find_or_add_pin(maker, entry, ways[row % PIN_ROWS], first, &last_fixed) - first;
    pin_of_entry[i] = own;
    plan->pins[first + own].members += !entry.is_foot;
    middle[own] += (i - middle[own]) / ++size[own];
  }
  int made = plan->pin_count - first, *order = ints_counting(made), *place = size;
  sort_by_key(order, made, middle);
  Pin *unsorted = COPY(Pin, plan->pins + first, made);
  for (int i = 0; i < made; i++) plan->pins[first + (place[order[i]] = i)] = unsorted[order[i]];
  for (int i = 0; i < count; i++)
    (entries[i] % 2 ? maker->foot_of : plan->pin_of)[entries[i] / 2] =
        first + place[pin_of_entry[i]];
  free(pin_of_entry);
  free(size);
  free(middle);
  free(order);
  free(unsorted);
}

/* An arc's feet stand outside the fan, and a wider arc's nearer to it. */
static void enter_arc(const Layered *layered, int a, int *row, double *rank) {
  const LevelGraph *graph = layered->graph;
  const Arc *arc = &graph->arcs[a];
  for (End end = END_TAIL; end <= END_HEAD; end++) {
    int own = end == END_HEAD ? arc->head : arc->tail, other = arc->tail + arc->head - own;
    int entry = 2 * (2 * arc->edge + (int)end), run = graph->place[other] - graph->place[own];
    row[entry] = PIN_ROWS * own + (layered->arcs[a].direct ? PINS_ALONG : PINS_BEFORE);
    double nearness = graph->vertex_count - abs(run) - (double)a / graph->arc_count;
    if (layered->arcs[a].direct)
      rank[entry] = layered->arcs[a].offset;
    else
      rank[entry] = run > 0 ? graph->segment_count + nearness : -nearness;
  }
}

/* The entries of each row of pins, from the left: by port, then as their edges lead. */
static Groups ends_by_row(const Layered *layered) {
  const Scene *scene = layered->scene;
  int count = 4 * scene->edge_count, *row = ints_filled(count, -1);
  double *rank = NEW(double, count), *offset = NEW(double, count);
  for (int fan = 0; fan < 2 * scene->node_count; fan++) {
    EndFan own = fan_at(layered, fan / 2, fan % 2);
    for (int i = 0; i < own.count; i++) {
      int entry = 2 * (2 * end_edge(layered, own.ends[i]) + (int)end_of_edge(layered, own.ends[i]));
      row[entry] = PIN_ROWS * (fan / 2) + fan % 2;
      rank[entry] = i;
    }
  }
  for (int a = 0; a < layered->graph->arc_count; a++) enter_arc(layered, a, row, rank);
  for (int entry = 0; entry < count; entry += 2) {
    const Exit *exit = edge_exit(layered, entry / 2);
    if (scene->edges[entry / 4].invisible) row[entry] = -1;
    offset[entry] = takes_track(exit) ? exit->track : exit->at.x;
    if (row[entry] < 0 || exit->kind != EXIT_AROUND) continue;
    row[entry + 1] = row[entry] + (row[entry] % PIN_ROWS == PINS_AFTER ? 1 : -1);
    offset[entry + 1] = exit->at.x;
    rank[entry + 1] =
        exit->side * (2.0 * layered->graph->vertex_count + count + 1 / fabs(exit->track));
  }
  Groups ends = groups_by_key(count, row, PIN_ROWS * scene->node_count);
  for (int r = 0; r < PIN_ROWS * scene->node_count; r++) {
    sort_by_key(ends.items + ends.start[r], group_size(&ends, r), rank);
    sort_by_key(ends.items + ends.start[r], group_size(&ends, r), offset);
  }
  free(row);
  free(rank);
  free(offset);
  return ends;
}

void form_pins(OrthogonalPlan *plan) {
  const Scene *scene = plan->layered->scene;
  int ends = 2 * scene->edge_count, rows = PIN_ROWS * scene->node_count, last_trunk = 0;
  for (int end = 0; end < ends; end++)
    last_trunk = max_int(last_trunk, edge_end(plan->layered, end)->trunk);
  PinMaker maker = {plan, ends_by_row(plan->layered), ints_filled(last_trunk + 1, -1),
                    NEW(int, ends)};
  RESERVE(Pin, plan->pins, plan->pin_capacity, ends + 1);
  plan->pin_of = ints_filled(ends, -1);
  plan->pin_start = NEW(int, rows + 1);
  for (int row = 0; row < rows; row++) {
    form_row(&maker, row);
    plan->pin_start[row + 1] = plan->pin_count;
  }
  for (Pin *pin = plan->pins; pin < plan->pins + plan->pin_count; pin++)
    pin->foot = maker.foot_of[pin->end];
  const LevelGraph *graph = plan->layered->graph;
  for (int i = 0; i < 2 * graph->arc_count; i++) {
    int pin = plan->pin_of[2 * graph->arcs[i / 2].edge + i % 2];
    if (pin >= 0) plan->pins[pin].level_offset = plan->layered->arcs[i / 2].offset;
  }
  groups_free(&maker.ends);
  free(maker.pin_of_trunk);
  free(maker.foot_of);
}

/* From the node's centre: where a pin that stands `along` the face with this normal meets it. */
static Point rim_point(const Layered *layered, const Pin *pin, double along, Point normal) {
  const SceneEnd *end = edge_end(layered, pin->end);
  Flow flow = layered->scene->flow;
  Point inside = normal.x == 0 ? (Point){along, 0} : (Point){0, along};
  if (pin->ported || !end->clipped) {
    Point at = end->clipped ? port_point(layered, pin)
                            : point_scale(from_page(flow, end->port.at), end->port.named);
    return normal.x == 0 ? (Point){along, at.y} : (Point){at.x, along};
  }
  Outline outline = drawn_outline(&layered->scene->nodes[pin->node].outline);
  return from_page(flow, outline_hit(&outline, to_page(flow, inside), to_page(flow, normal)).at);
}

void leave_pin(const OrthogonalPlan *plan, const Pin *pin, Polyline *path) {
  const Layered *layered = plan->layered;
  Point centre = vertex_point(layered, pin->node), at;
  if (pin->kind == EXIT_AROUND)
    at = rim_point(layered, pin, plan->pins[pin->foot].along, (Point){0, -pin->way});
  else if (pin->kind == EXIT_SIDE)
    at = rim_point(layered, pin, pin->along, (Point){pin->side, 0});
  else
    at = rim_point(layered, pin, pin->along, (Point){0, pin->way});
  path->count = 0;
  path_add(path, point_add(centre, at));
  if (pin->kind == EXIT_AROUND) {
    at.y = edge_exit(layered, pin->end)->wrap;
    path_add(path, point_add(centre, at));
  }
  if (has_side_track(pin) && pin->way)
    path_add(path, point_add(centre, (Point){pin->side_track, at.y}));
}
