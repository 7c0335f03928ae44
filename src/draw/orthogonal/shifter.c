#include "draw/orthogonal/shifter.h"

#include "draw/common/ends.h"
#include "draw/orthogonal/faces.h"
#include "draw/orthogonal/spreading.h"

/* Costs for each point, where a point of an edge's length costs 1. */
#define NODE_INERTIA 0.1
#define VIA_INERTIA 0.02
/* Costs of sliding a pin by half its face. */
#define LONE_PIN_OFF_CENTRE 45.0
#define PIN_OFF_ITS_PLACE 12.0
#define SQUEEZE_AT_NEED 0.7 /* of the distance between pins, to be rid of a short jog */
#define OFF_A_STRANGER 2.0  /* more than their breadth, between long edges with no common node */
enum { WORK_PER_ITEM = 400, LEAST_WORK = 2000000 };

static void add_vertices(Shifter *shifter) {
  const Layered *layered = shifter->plan->layered;
  const LevelGraph *graph = layered->graph;
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i], above = v;
    bool is_node = is_user_node(layered, v);
    if (!is_node && group_size(&graph->up, v))
      above = graph->segments[graph->up.items[graph->up.start[v]]].upper;
    if (above != v && !is_user_node(layered, above) &&
        fabs(layered->x[above] - layered->x[v]) < SAME_X)
      shifter->item_of[v] = shifter->item_of[above];
    else
      shifter->item_of[v] =
          slack_add_item(&shifter->system, layered->x[v], is_node ? NODE_INERTIA : VIA_INERTIA);
  }
}

static int pin_item(const Shifter *shifter, const Pin *pin) {
  return shifter->first_pin + (int)(pin - shifter->plan->pins);
}

static void limit_face_pin(Shifter *shifter, const Pin *pin, bool alone) {
  SlackSystem *system = &shifter->system;
  int node = shifter->item_of[pin->node], own = pin_item(shifter, pin);
  double half = max_double((pin->range.high - pin->range.low) / 2, 1);
  slack_add_limit(system, node, own, pin->range.low, true);
  slack_add_limit(system, own, node, -pin->range.high, true);
  slack_add_pull(system, node, own, pin->along,
                 (alone && !pin->ported ? LONE_PIN_OFF_CENTRE : PIN_OFF_ITS_PLACE) / half, false);
}

/* `inner` stays at least `least` nearer to the node than `outer`, on this side of it. */
static void limit_outward(Shifter *shifter, int side, int inner, int outer, double least) {
  slack_add_limit(&shifter->system, side > 0 ? inner : outer, side > 0 ? outer : inner, least,
                  false);
}

static void limit_side_track(Shifter *shifter, const Pin *pin) {
  const Layered *layered = shifter->plan->layered;
  int node = shifter->item_of[pin->node], own = pin_item(shifter, pin);
  double least = node_size(layered, pin->node).width / 2 + stub_length(layered->scene, pin->end);
  limit_outward(shifter, pin->side, node, own, pin->ported ? fabs(pin->side_track) : least);
  slack_add_pull(&shifter->system, node, own, 0, 1, false);
}

static void limit_pin_row(Shifter *shifter, PinRun run) {
  int on_face = 0;
  for (int i = 0; i < run.count; i++) on_face += !has_side_track(&run.pins[i]);
  for (const Pin *pin = run.pins; pin < run.pins + run.count; pin++) {
    if (has_side_track(pin))
      limit_side_track(shifter, pin);
    else
      limit_face_pin(shifter, pin, on_face == 1);
    if (pin == run.pins) continue;
    double apart = has_side_track(pin) || has_side_track(pin - 1)
                       ? SIDE_TRACK_PITCH
                       : pins_apart(shifter->plan, pin - 1, pin);
    slack_add_wish(&shifter->system, pin_item(shifter, pin - 1), pin_item(shifter, pin), apart,
                   SQUEEZE_AT_NEED * apart);
  }
}

/* The side tracks of ports may pass each other, one up and one down, so all keep their order. */
static void limit_port_side_tracks(Shifter *shifter, int node, IntList *side_tracks, double *key) {
  const OrthogonalPlan *plan = shifter->plan;
  side_tracks->count = 0;
  for (int p = plan->pin_start[PIN_ROWS * node]; p < plan->pin_start[PIN_ROWS * node + 2]; p++) {
    key[p] = plan->pins[p].side_track;
    if (plan->pins[p].ported && has_side_track(&plan->pins[p])) int_list_push(side_tracks, p);
  }
  sort_by_key(side_tracks->items, side_tracks->count, key);
  for (int i = 1; i < side_tracks->count; i++)
    slack_add_limit(&shifter->system, shifter->first_pin + side_tracks->items[i - 1],
                    shifter->first_pin + side_tracks->items[i], SIDE_TRACK_PITCH, false);
}

/* What reaches farthest on one side of a vertex: itself, and its outermost side tracks. */
typedef struct {
  int count, items[3];
  double reach[3];
} Outposts;

static Outposts outposts_of(const Shifter *shifter, int vertex, int side) {
  const OrthogonalPlan *plan = shifter->plan;
  const Layered *layered = plan->layered;
  Outposts posts = {
      1, {shifter->item_of[vertex]}, {(side > 0 ? layered->right : layered->left)[vertex]}};
  if (!is_user_node(layered, vertex)) return posts;
  posts.reach[0] -= plan->faces[vertex].side_tracks[side > 0];
  for (PinRow row = PINS_AFTER; row <= PINS_BEFORE; row++) {
    PinRun run = pin_row(plan, vertex, row);
    if (run.count == 0) continue;
    const Pin *pin = side > 0 ? run.pins + run.count - 1 : run.pins;
    if (has_side_track(pin) && pin->side == side)
      posts.items[posts.count++] = pin_item(shifter, pin);
  }
  return posts;
}

/* Long edges may come as close as the pins of a node, since each would else need a jog to reach its pin. */
static double closest_vias(const Layered *layered, int u, int v) {
  const LevelGraph *graph = layered->graph;
  if (!is_bare_via(layered, u) || !is_bare_via(layered, v)) return INFINITY;
  int a = edge_of_via(graph, u), b = edge_of_via(graph, v);
  bool siblings = graph->tail[a] == graph->tail[b] || graph->head[a] == graph->head[b] ||
                  graph->tail[a] == graph->head[b] || graph->head[a] == graph->tail[b];
  double breadth =
      (edge_breadth(&layered->scene->edges[a]) + edge_breadth(&layered->scene->edges[b])) / 2;
  return breadth + (siblings ? 0 : OFF_A_STRANGER);
}

static void limit_neighbours(Shifter *shifter, int u, int v) {
  const Layered *layered = shifter->plan->layered;
  Outposts left = outposts_of(shifter, u, 1), right = outposts_of(shifter, v, -1);
  double gap = shifter->spacing.distance[u] - layered->right[u] - layered->left[v];
  double side_track_gap = max_double(side_track_clearance(layered->scene), gap * 2 / 3);
  gap = min_double(gap, closest_vias(layered, u, v));
  if (is_bare_via(layered, u) || is_bare_via(layered, v))
    side_track_gap = min_double(side_track_gap, side_track_clearance(layered->scene));
  for (int i = 0; i < left.count; i++)
    for (int j = 0; j < right.count; j++)
      slack_add_limit(&shifter->system, left.items[i], right.items[j],
                      left.reach[i] + (i || j ? side_track_gap : gap) + right.reach[j], false);
}

static void add_limits(Shifter *shifter) {
  const OrthogonalPlan *plan = shifter->plan;
  const LevelGraph *graph = plan->layered->graph;
  for (int i = 1; i < graph->vertex_count; i++)
    if (graph->place[graph->rows.items[i]] > 0)
      limit_neighbours(shifter, graph->rows.items[i - 1], graph->rows.items[i]);
  IntList side_tracks = {0};
  double *key = NEW(double, plan->pin_count);
  for (int v = 0; v < plan->layered->scene->node_count; v++) {
    limit_pin_row(shifter, pin_row(plan, v, PINS_AFTER));
    limit_pin_row(shifter, pin_row(plan, v, PINS_BEFORE));
    limit_port_side_tracks(shifter, v, &side_tracks, key);
  }
  free(side_tracks.items);
  free(key);
}

static void add_pulls(Shifter *shifter) {
  const Layered *layered = shifter->plan->layered;
  const Spacing *spacing = &shifter->spacing;
  for (int s = 0; s < edge_segment_count(layered); s++)
    slack_add_pull(&shifter->system, end_item(shifter, 2 * s), end_item(shifter, 2 * s + 1), 0,
                   spacing->weight[s], is_seen(layered, s));
  for (const Tie *tie = spacing->ties; tie < spacing->ties + spacing->tie_count; tie++) {
    int left = shifter->item_of[tie->left], right = shifter->item_of[tie->right];
    slack_add_limit(&shifter->system, left, right, tie->distance, false);
    slack_add_pull(&shifter->system, left, right, 0, min_double(tie->weight, 1), false);
  }
}

Shifter shifter_new(OrthogonalPlan *plan) {
  const Layered *layered = plan->layered;
  Shifter shifter = {.plan = plan,
                     .spacing = layered_spacing(layered),
                     .item_of = NEW(int, layered->graph->vertex_count)};
  add_vertices(&shifter);
  shifter.first_pin = shifter.system.item_count;
  for (const Pin *pin = plan->pins; pin < plan->pins + plan->pin_count; pin++)
    slack_add_item(&shifter.system, layered->x[pin->node] + pin_offset(pin), 0);
  add_limits(&shifter);
  add_pulls(&shifter);
  shifter.system.budget = LEAST_WORK + (int64_t)WORK_PER_ITEM * shifter.system.item_count;
  return shifter;
}

void shifter_finish(Shifter *shifter) {
  OrthogonalPlan *plan = shifter->plan;
  Layered *layered = plan->layered;
  const SlackItem *items = shifter->system.items;
  for (int v = 0; v < layered->graph->vertex_count; v++)
    layered->x[v] = items[shifter->item_of[v]].x;
  for (Pin *pin = plan->pins; pin < plan->pins + plan->pin_count; pin++)
    if (pin->way)
      *(has_side_track(pin) ? &pin->side_track : &pin->along) =
          items[pin_item(shifter, pin)].x - layered->x[pin->node];
  spacing_free(&shifter->spacing);
  slack_free(&shifter->system);
  free(shifter->item_of);
}
