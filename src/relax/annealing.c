#include "relax/annealing.h"

#include "base/cooling.h"
#include "base/numbers.h"
#include "graph/components.h"
#include "relax/ledger.h"

#define FAIR_ENERGY 12.0 /* of an edge that crosses nothing */
#define LABEL_RANGE 0.35 /* to each side of the middle, as a share of the edge */
#define WORTH_OF_SQUARING 1.5
#define FINEST_STEP 0.01 /* as a share of the longest */
enum { STAGES = 20, WORK_PER_SWEEP = 16000 };

/* A component of what remains when the pivot, if there is one, is taken out of the graph. */
typedef struct {
  int pivot, first; /* a node of it next to the pivot */
  int chain;        /* the edge between those two if it is part of a chain, else NONE */
  IntList nodes;
  bool shares_ring; /* with its pivot, from which it therefore cannot move away */
} Limb;

struct SketchAnnealer {
  Sketch *sketch;
  const Digraph *graph;
  Cycles rings;
  int *ring_of; /* by node, or NONE */
  Limb *limbs;
  int limb_count, limb_capacity;
  Random *random;
  double heat;
  Ledger ledger;
};

static bool is_fixed(const SketchAnnealer *annealer, int node) {
  return annealer->ring_of[node] == 0 && annealer->sketch->hole > 0;
}

static int chain_edge(const SketchAnnealer *annealer, const Limb *limb) {
  const Digraph *graph = annealer->graph;
  for (int e = 0; e < graph->edge_count; e++)
    if (annealer->sketch->in_chain[e] &&
        min_int(graph->tail[e], graph->head[e]) == min_int(limb->pivot, limb->first) &&
        max_int(graph->tail[e], graph->head[e]) == max_int(limb->pivot, limb->first))
      return e;
  return NONE;
}

static void add_limb(SketchAnnealer *annealer, int pivot, int first, const Groups *parts,
                     int part) {
  Limb limb = {.pivot = pivot, .first = first};
  limb.chain = chain_edge(annealer, &limb);
  for (int k = parts->start[part]; k < parts->start[part + 1]; k++) {
    int v = parts->items[k];
    int_list_push(&limb.nodes, v);
    limb.shares_ring |= pivot != NONE && annealer->ring_of[v] != NONE &&
                        annealer->ring_of[v] == annealer->ring_of[pivot];
  }
  RESERVE(Limb, annealer->limbs, annealer->limb_capacity, annealer->limb_count + 1);
  annealer->limbs[annealer->limb_count++] = limb;
}

/* All components next to the pivot, but for that of the main ring or else the largest. */
static void find_limbs(SketchAnnealer *annealer, int pivot) {
  const Digraph *graph = annealer->graph;
  int n = graph->node_count, *parent = ints_counting(n), *part = NEW(int, n), trunk = 0;
  for (int e = 0; e < graph->edge_count; e++)
    if (graph->tail[e] != pivot && graph->head[e] != pivot)
      set_join(parent, graph->tail[e], graph->head[e]);
  int count = sets_number(parent, n, part);
  Groups parts = groups_by_key(n, part, count);
  int *attached = ints_filled(count, NONE);
  for (int v = 0; v < n && pivot == NONE; v++) attached[part[v]] = v;
  for (int e = 0; e < graph->edge_count; e++)
    if ((graph->tail[e] == pivot) != (graph->head[e] == pivot))
      attached[part[digraph_other_end(graph, e, pivot)]] = digraph_other_end(graph, e, pivot);
  for (int p = 0; p < count; p++)
    if (group_size(&parts, p) > group_size(&parts, trunk)) trunk = p;
  for (int v = 0; v < n; v++)
    if (v != pivot && is_fixed(annealer, v)) trunk = part[v];
  for (int p = 0; p < count; p++)
    if (p != trunk && attached[p] != NONE) add_limb(annealer, pivot, attached[p], &parts, p);
  groups_free(&parts);
  free(attached);
  free(parent);
  free(part);
}

SketchAnnealer *sketch_annealer_new(Sketch *sketch, const Digraph *graph, Cycles rings) {
  SketchAnnealer *annealer = NEW(SketchAnnealer, 1);
  *annealer =
      (SketchAnnealer){sketch, graph, rings, .ring_of = ints_filled(graph->node_count, NONE),
                       .ledger = ledger_new(sketch)};
  for (int r = 0; r < rings.count; r++)
    for (int i = 0; i < rings.edges[r].count; i++)
      annealer->ring_of[graph->tail[rings.edges[r].items[i]]] = r;
  for (int pivot = NONE; pivot < graph->node_count; pivot++) find_limbs(annealer, pivot);
  return annealer;
}

void sketch_annealer_free(SketchAnnealer *annealer) {
  for (int i = 0; i < annealer->limb_count; i++) free(annealer->limbs[i].nodes.items);
  free(annealer->limbs);
  free(annealer->ring_of);
  ledger_free(&annealer->ledger);
  free(annealer);
}

static SketchItem *change(SketchAnnealer *annealer, int item) {
  return ledger_change(&annealer->ledger, item);
}

static void move_node(SketchAnnealer *annealer, int node, Point to) {
  const Digraph *graph = annealer->graph;
  change(annealer, node)->centre = to;
  for (int k = graph->out.start[node]; k < graph->out.start[node + 1]; k++)
    change(annealer, graph->node_count + graph->out.items[k]);
  for (int k = graph->in.start[node]; k < graph->in.start[node + 1]; k++)
    change(annealer, graph->node_count + graph->in.items[k]);
}

static bool settle(SketchAnnealer *annealer) {
  return ledger_settle(&annealer->ledger, -annealer->heat * log(1 - random_unit(annealer->random)));
}

static bool one_in(SketchAnnealer *annealer, int count) {
  return random_below(annealer->random, count) == 0;
}

/* Of either sign, and of every order of size alike. */
static double random_step(SketchAnnealer *annealer, double longest) {
  return (one_in(annealer, 2) ? longest : -longest) *
         exp(log(FINEST_STEP) * random_unit(annealer->random));
}

static Point random_offset(SketchAnnealer *annealer, double length) {
  return point_polar(length, 2 * M_PI * random_unit(annealer->random));
}

static Point random_shift(SketchAnnealer *annealer) {
  return random_offset(annealer, random_step(annealer, annealer->sketch->unit));
}

static Point turned(Point p, Point about, Point turn) {
  Point arm = point_sub(p, about);
  return point_step(point_step(about, arm, turn.x), point_left(arm), turn.y);
}

static double whole_energy(Sketch *sketch, int item, double enough) {
  SketchFlaws unused = {0};
  double energy = 0;
  for (int other = sketch->count - 1; other >= 0 && energy < enough; other--)
    if (boxes_meet(sketch->items[item].range, sketch->items[other].range)) {
      energy += energy_of(sketch, item, other, &unused);
      sketch->work++;
    }
  return energy;
}

/* Gives an edge of the move the best of a few bends, where its own is poor. */
static void reroute(SketchAnnealer *annealer, int item) {
  enum { STEPS = 3 };
  Sketch *sketch = annealer->sketch;
  SketchItem *edge = &sketch->items[item], best = *edge;
  double least = whole_energy(sketch, item, INFINITY), phase = random_unit(annealer->random);
  for (int i = -STEPS; i <= STEPS && least > FAIR_ENERGY; i++) {
    edge->bend = i ? copysign(abs(i) - phase, i) * WIDEST_BEND / STEPS : 0;
    sketch_update(sketch, item);
    double energy = whole_energy(sketch, item, least);
    if (energy >= least) continue;
    least = energy;
    best = *edge;
  }
  *edge = best;
}

/* To somewhere near a neighbour. */
static void try_jump(SketchAnnealer *annealer, int node) {
  const Digraph *graph = annealer->graph;
  Sketch *sketch = annealer->sketch;
  int outs = group_size(&graph->out, node), degree = outs + group_size(&graph->in, node);
  if (degree == 0) return;
  int i = random_below(annealer->random, degree);
  int edge = i < outs ? graph->out.items[graph->out.start[node] + i]
                      : graph->in.items[graph->in.start[node] + i - outs];
  double length = natural_length(sketch->scene, edge) * (1 + random_unit(annealer->random));
  move_node(annealer, node,
            point_add(sketch->items[digraph_other_end(graph, edge, node)].centre,
                      random_offset(annealer, length)));
  if (sketch->bare) ledger_update(&annealer->ledger);
  for (int k = 1; k < annealer->ledger.changed_count && sketch->bare; k++)
    if (edge_of_item(sketch, annealer->ledger.changed[k]))
      reroute(annealer, annealer->ledger.changed[k]);
  settle(annealer);
}

static void try_node(SketchAnnealer *annealer, int node) {
  enum { JUMP_ODDS = 4 };
  move_node(annealer, node,
            point_add(annealer->sketch->items[node].centre, random_shift(annealer)));
  settle(annealer);
  if (one_in(annealer, JUMP_ODDS)) try_jump(annealer, node);
}

static void try_directions(SketchAnnealer *annealer, int node) {
  const Sketch *sketch = annealer->sketch;
  if (group_size(&sketch->room->loops, node)) {
    change(annealer, node)->loop_direction = random_below(annealer->random, SKETCH_DIRECTIONS);
    settle(annealer);
  }
  if (has_size(sketch->scene->nodes[node].external_label)) {
    change(annealer, node)->label_direction = random_below(annealer->random, SKETCH_DIRECTIONS);
    settle(annealer);
  }
}

static void try_bend(SketchAnnealer *annealer, int item) {
  enum { STRAIGHT, MIRRORED, ANYHOW, CHOICES = 8 };
  SketchItem *edge = change(annealer, item);
  int choice = random_below(annealer->random, CHOICES);
  if (choice == STRAIGHT) {
    edge->bend = 0;
  } else if (choice == MIRRORED) {
    edge->bend = -edge->bend;
    edge->label_left = !edge->label_left;
  } else if (choice == ANYHOW) {
    edge->bend = WIDEST_BEND * (2 * random_unit(annealer->random) - 1);
    edge->label_left = edge->bend > 0;
  } else {
    edge->bend =
        clamp(edge->bend + random_step(annealer, WIDEST_BEND / 4), -WIDEST_BEND, WIDEST_BEND);
  }
  settle(annealer);
}

static void try_label(SketchAnnealer *annealer, int item) {
  SketchItem *edge = change(annealer, item);
  edge->label_left ^= one_in(annealer, 3);
  edge->label_share = one_in(annealer, 4)
                          ? 0.5
                          : clamp(edge->label_share + random_step(annealer, 2 * LABEL_RANGE),
                                  0.5 - LABEL_RANGE, 0.5 + LABEL_RANGE);
  settle(annealer);
}

static void mirror_edges(SketchAnnealer *annealer) {
  for (int i = 0; i < annealer->ledger.changed_count; i++) {
    SketchItem *item = &annealer->sketch->items[annealer->ledger.changed[i]];
    item->bend = -item->bend;
    item->label_left = !item->label_left;
  }
}

static void try_limb(SketchAnnealer *annealer, const Limb *limb) {
  enum { MIRROR_ODDS = 5 };
  const SketchItem *items = annealer->sketch->items;
  Point about = limb->pivot == NONE ? annealer->sketch->middle : items[limb->pivot].centre;
  Point shift = {0, 0}, turn = {1, 0};
  Point axis = point_unit(point_sub(items[limb->first].centre, about));
  bool mirrored = one_in(annealer, MIRROR_ODDS) && point_dot(axis, axis) > 0;
  if (!limb->shares_ring && !one_in(annealer, 3))
    shift = one_in(annealer, 2)
                ? random_shift(annealer)
                : point_scale(axis, -fabs(random_step(annealer, annealer->sketch->unit)));
  else
    turn = point_polar(1, random_step(annealer, M_PI));
  for (int i = 0; i < limb->nodes.count; i++) {
    Point p = items[limb->nodes.items[i]].centre;
    if (mirrored) p = point_step(p, point_left(axis), -2 * point_cross(axis, point_sub(p, about)));
    move_node(annealer, limb->nodes.items[i], point_add(turned(p, about, turn), shift));
  }
  if (mirrored) mirror_edges(annealer);
  settle(annealer);
}

/* Turns or shifts the limb so that its first edge is straight, and level or upright: on the nearest
 * axis, or so many quarters from it. Chance alone would never quite get there. False if it is. */
static bool square_limb(SketchAnnealer *annealer, const Limb *limb, int quarters, bool turns) {
  const SketchItem *items = annealer->sketch->items;
  Point about = items[limb->pivot].centre, arm = point_sub(items[limb->first].centre, about);
  Point axis =
      fabs(arm.x) > fabs(arm.y) ? (Point){copysign(1, arm.x), 0} : (Point){0, copysign(1, arm.y)};
  if (quarters) axis = point_scale(point_left(axis), quarters);
  Point turn = point_unit((Point){point_dot(arm, axis), point_cross(arm, axis)});
  Point shift = point_sub(point_scale(axis, point_length(arm)), arm);
  if (point_dot(shift, shift) < 1e-6) return false;
  for (int i = 0; i < limb->nodes.count; i++) {
    Point p = items[limb->nodes.items[i]].centre;
    move_node(annealer, limb->nodes.items[i], turns ? turned(p, about, turn) : point_add(p, shift));
  }
  change(annealer, annealer->graph->node_count + limb->chain)->bend = 0;
  return true;
}

static void try_squaring(SketchAnnealer *annealer, const Limb *limb) {
  int quarters = one_in(annealer, 4) ? 2 * random_below(annealer->random, 2) - 1 : 0;
  if (square_limb(annealer, limb, quarters, one_in(annealer, 2))) settle(annealer);
}

/* At the end, since a chain that is nearly upright looks worse than its energy says. A shift leaves
 * the other edges of the chain as they are. */
static void square_chains(SketchAnnealer *annealer) {
  for (const Limb *limb = annealer->limbs; limb < annealer->limbs + annealer->limb_count; limb++)
    if (limb->chain != NONE && square_limb(annealer, limb, 0, false))
      ledger_settle(&annealer->ledger, WORTH_OF_SQUARING);
}

/* Those of its nodes that no ring holds. */
static void try_cluster(SketchAnnealer *annealer, int cluster) {
  const Sketch *sketch = annealer->sketch;
  const Clusters *clusters = &sketch->scene->clusters;
  Point shift = point_scale(random_shift(annealer), 2);
  for (int v = 0; v < annealer->graph->node_count; v++)
    if (cluster_holds(clusters, cluster, clusters->of_node[v]) && !sketch->on_ring[v])
      move_node(annealer, v, point_add(sketch->items[v].centre, shift));
  settle(annealer);
}

static Point ring_centre(const SketchAnnealer *annealer, const IntList *ring) {
  Point centre = {0, 0};
  for (int i = 0; i < ring->count; i++) {
    int node = annealer->graph->tail[ring->items[i]];
    const SketchItem *items =
        annealer->ledger.is_changed[node] ? annealer->ledger.saved : annealer->sketch->items;
    centre = point_step(centre, items[node].centre, 1.0 / ring->count);
  }
  return centre;
}

/* Everything else makes way, or follows; another ring as a whole. */
static void try_main_radius(SketchAnnealer *annealer) {
  Sketch *sketch = annealer->sketch;
  double before = sketch->hole, more = random_step(annealer, before / 4);
  for (int v = 0; v < annealer->graph->node_count; v++) {
    Point p = sketch->items[v].centre;
    int ring = annealer->ring_of[v];
    Point away = ring > 0 ? ring_centre(annealer, &annealer->rings.edges[ring]) : p;
    move_node(annealer, v, point_step(p, away, more / max_double(point_length(away), before)));
  }
  sketch->hole += more;
  if (!settle(annealer)) sketch->hole = before;
}

static void try_turning_all(SketchAnnealer *annealer) {
  Point turn = point_polar(1, random_step(annealer, M_PI));
  for (int v = 0; v < annealer->graph->node_count; v++)
    move_node(annealer, v, turned(annealer->sketch->items[v].centre, (Point){0, 0}, turn));
  settle(annealer);
}

static void try_ring_move(SketchAnnealer *annealer, const IntList *ring) {
  enum { SHIFT, TURN, SCALE, CHOICES };
  const SketchItem *items = annealer->sketch->items;
  const int *tail = annealer->graph->tail;
  Point centre = ring_centre(annealer, ring), shift = {0, 0}, turn = {1, 0};
  int choice = random_below(annealer->random, CHOICES);
  if (choice == SHIFT) shift = random_shift(annealer);
  if (choice == TURN) turn = point_polar(1, random_step(annealer, M_PI));
  if (choice == SCALE) turn.x += random_step(annealer, 0.25);
  for (int i = 0; i < ring->count; i++) {
    int v = tail[ring->items[i]];
    move_node(annealer, v, point_add(turned(items[v].centre, centre, turn), shift));
  }
  settle(annealer);
}

static void sweep(SketchAnnealer *annealer, int number) {
  enum { SWEEPS_PER_WHOLE_MOVE = 4, LIMB_NODES_PER_SWEEP = 2, LIMB_NODES_PER_FINE_SWEEP = 5 };
  const Sketch *sketch = annealer->sketch;
  int n = annealer->graph->node_count;
  for (int v = 0; v < n; v++) {
    if (!sketch->on_ring[v]) try_node(annealer, v);
    try_directions(annealer, v);
  }
  for (int item = n; item < sketch->first_frame; item++) {
    if (is_loop(&sketch->scene->edges[item - n])) continue;
    if (!sketch->on_ring[item]) try_bend(annealer, item);
    if (sketch->items[item].shape_count) try_label(annealer, item);
  }
  /* A large limb takes longer, and so is tried more seldom. */
  for (const Limb *limb = annealer->limbs; limb < annealer->limbs + annealer->limb_count; limb++)
    if (random_below(annealer->random, limb->nodes.count) <
        (sketch->bare ? LIMB_NODES_PER_SWEEP : LIMB_NODES_PER_FINE_SWEEP))
      (limb->chain != NONE && one_in(annealer, 3) ? try_squaring : try_limb)(annealer, limb);
  for (int c = 1; c < sketch->scene->clusters.count; c++) try_cluster(annealer, c);
  for (int r = sketch->hole > 0; r < annealer->rings.count; r++)
    try_ring_move(annealer, &annealer->rings.edges[r]);
  if (sketch->hole > 0 && number % SWEEPS_PER_WHOLE_MOVE == 0) try_main_radius(annealer);
  bool may_turn = point_length(sketch->downstream) > 0 || has_clusters(&sketch->scene->clusters);
  if (may_turn && number % SWEEPS_PER_WHOLE_MOVE == 1) try_turning_all(annealer);
}

double anneal_sketch(SketchAnnealer *annealer, SketchSchedule schedule, Random *random,
                     SketchFlaws *flaws) {
  annealer->random = random;
  annealer->sketch->bare = schedule.bare;
  for (int stage = 0, done = 0; stage < STAGES; stage++) {
    if (stage > 0 && schedule.search && search_expired(schedule.search)) break;
    double share = (double)stage / (STAGES - 1);
    annealer->heat = cool_geometrically(schedule.heat[0], schedule.heat[1], share);
    annealer->sketch->strictness =
        cool_geometrically(schedule.strictness[0], schedule.strictness[1], share);
    ledger_measure(&annealer->ledger, flaws);
    int64_t work_end = annealer->sketch->work + schedule.sweeps * WORK_PER_SWEEP / STAGES;
    for (int i = 0; i * STAGES < schedule.sweeps && annealer->sketch->work < work_end; i++)
      sweep(annealer, done++);
  }
  if (!schedule.bare) square_chains(annealer);
  annealer->sketch->crossing_weight = 1;
  return ledger_measure(&annealer->ledger, flaws);
}
