#include "relax/annealing.h"

#include "base/cooling.h"
#include "base/numbers.h"
#include "graph/components.h"

#define FAIR_ENERGY 12.0 /* of an edge that crosses nothing */
#define LABEL_RANGE 0.35 /* to each side of the middle, as a share of the edge */
#define FINEST_STEP 0.01 /* as a share of the longest */
enum { STAGES = 20, WORK_PER_SWEEP = 16000 };

/* A component of what remains when the pivot, if there is one, is taken out of the graph. */
typedef struct {
  int pivot, first; /* a node of it next to the pivot */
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
  double *energy; /* by pair of items; that of a single item is on the diagonal */

  /* The move at hand. */
  int *changed, changed_count;
  bool *is_changed;
  SketchItem *saved;  /* by item */
  double *new_energy; /* a row for each changed item */
};

static bool is_fixed(const SketchAnnealer *annealer, int node) {
  return annealer->ring_of[node] == 0 && annealer->sketch->hole > 0;
}

static void add_limb(SketchAnnealer *annealer, int pivot, int first, const Groups *parts,
                     int part) {
  Limb limb = {.pivot = pivot, .first = first};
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
  int count = sketch->count;
  SketchAnnealer *annealer = NEW(SketchAnnealer, 1);
  *annealer = (SketchAnnealer){sketch,
                               graph,
                               rings,
                               .ring_of = ints_filled(graph->node_count, NONE),
                               .energy = NEW(double, (int64_t)count *count),
                               .changed = NEW(int, count),
                               .is_changed = NEW(bool, count),
                               .saved = NEW(SketchItem, count),
                               .new_energy = NEW(double, (int64_t)count *count)};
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
  free(annealer->energy);
  free(annealer->changed);
  free(annealer->is_changed);
  free(annealer->saved);
  free(annealer->new_energy);
  free(annealer);
}

static double *row_of(double *table, const Sketch *sketch, int item) {
  return table + (ptrdiff_t)item * sketch->count;
}

static double energy_of(const Sketch *sketch, int a, int b, SketchFlaws *flaws) {
  return a == b ? item_energy(sketch, a, flaws) : pair_energy(sketch, a, b, flaws);
}

static double measure_all(SketchAnnealer *annealer, SketchFlaws *flaws) {
  Sketch *sketch = annealer->sketch;
  int n = annealer->graph->node_count;
  sketch->middle = (Point){0, 0};
  for (int v = 0; v < n; v++)
    sketch->middle = point_step(sketch->middle, sketch->items[v].centre, 1.0 / n);
  *flaws = (SketchFlaws){0};
  double total = 0;
  for (int a = 0; a < sketch->count; a++) {
    sketch_update(sketch, a);
    for (int b = 0; b <= a; b++)
      total += row_of(annealer->energy, sketch, a)[b] = row_of(annealer->energy, sketch, b)[a] =
          energy_of(sketch, a, b, flaws);
  }
  return total;
}

/* Enters the item in the move, and returns it to be changed. */
static SketchItem *change(SketchAnnealer *annealer, int item) {
  if (!annealer->is_changed[item]) {
    annealer->is_changed[item] = true;
    annealer->changed[annealer->changed_count++] = item;
    annealer->saved[item] = annealer->sketch->items[item];
  }
  return &annealer->sketch->items[item];
}

static void move_node(SketchAnnealer *annealer, int node, Point to) {
  const Digraph *graph = annealer->graph;
  change(annealer, node)->centre = to;
  for (int k = graph->out.start[node]; k < graph->out.start[node + 1]; k++)
    change(annealer, graph->node_count + graph->out.items[k]);
  for (int k = graph->in.start[node]; k < graph->in.start[node + 1]; k++)
    change(annealer, graph->node_count + graph->in.items[k]);
}

/* A pair of changed items belongs to the lower. */
static bool owns_pair(const SketchAnnealer *annealer, int item, int other) {
  return other >= item || !annealer->is_changed[other];
}

/* Stops as soon as the new energy exceeds what the heat allows. */
static bool move_is_good(SketchAnnealer *annealer) {
  Sketch *sketch = annealer->sketch;
  const int *changed = annealer->changed;
  double left = -annealer->heat * log(1 - random_unit(annealer->random));
  for (int edges = 0; edges < 2; edges++)
    for (int i = 0; i < annealer->changed_count; i++)
      if ((changed[i] >= annealer->graph->node_count) == edges) sketch_update(sketch, changed[i]);
  for (int i = 0; i < annealer->changed_count; i++) {
    const double *old = row_of(annealer->energy, sketch, changed[i]);
    for (int b = 0; b < sketch->count; b++) left += owns_pair(annealer, changed[i], b) ? old[b] : 0;
  }
  SketchFlaws unused = {0};
  for (int i = 0; i < annealer->changed_count; i++) {
    double *row = row_of(annealer->new_energy, sketch, i);
    Box range = sketch->items[changed[i]].range;
    left -= row[changed[i]] = item_energy(sketch, changed[i], &unused);
    for (int b = 0; b < sketch->count && left >= 0; b++) {
      if (b == changed[i] || !owns_pair(annealer, changed[i], b)) continue;
      bool near = boxes_meet(range, sketch->items[b].range);
      sketch->work += near;
      left -= row[b] = near ? pair_energy(sketch, changed[i], b, &unused) : 0;
    }
    if (left < 0) return false;
  }
  return true;
}

/* Keeps the move or takes it back, and returns which. */
static bool settle(SketchAnnealer *annealer) {
  Sketch *sketch = annealer->sketch;
  bool good = move_is_good(annealer);
  for (int i = 0; i < annealer->changed_count; i++) {
    int a = annealer->changed[i];
    if (!good) sketch->items[a] = annealer->saved[a];
    for (int b = 0; b < sketch->count && good; b++)
      if (owns_pair(annealer, a, b))
        row_of(annealer->energy, sketch, a)[b] = row_of(annealer->energy, sketch, b)[a] =
            row_of(annealer->new_energy, sketch, i)[b];
  }
  while (annealer->changed_count > 0)
    annealer->is_changed[annealer->changed[--annealer->changed_count]] = false;
  return good;
}

static bool one_in(SketchAnnealer *annealer, int count) {
  return random_below(annealer->random, count) == 0;
}

/* Of either sign, and of every order of size alike. */
static double random_step(SketchAnnealer *annealer, double longest) {
  return (one_in(annealer, 2) ? longest : -longest) *
         pow(FINEST_STEP, random_unit(annealer->random));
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
  for (int k = 0; k < annealer->changed_count; k++) sketch_update(sketch, annealer->changed[k]);
  for (int k = 1; k < annealer->changed_count && sketch->bare; k++)
    reroute(annealer, annealer->changed[k]);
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
  for (int i = 0; i < annealer->changed_count; i++) {
    SketchItem *item = &annealer->sketch->items[annealer->changed[i]];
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

static Point ring_centre(const SketchAnnealer *annealer, const IntList *ring) {
  Point centre = {0, 0};
  for (int i = 0; i < ring->count; i++) {
    int node = annealer->graph->tail[ring->items[i]];
    const SketchItem *items =
        annealer->is_changed[node] ? annealer->saved : annealer->sketch->items;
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
  for (int item = n; item < sketch->count; item++) {
    if (is_loop(&sketch->scene->edges[item - n])) continue;
    if (!sketch->on_ring[item]) try_bend(annealer, item);
    if (sketch->items[item].shape_count) try_label(annealer, item);
  }
  /* A large limb takes longer, and so is tried more seldom. */
  for (const Limb *limb = annealer->limbs; limb < annealer->limbs + annealer->limb_count; limb++)
    if (random_below(annealer->random, limb->nodes.count) <
        (sketch->bare ? LIMB_NODES_PER_SWEEP : LIMB_NODES_PER_FINE_SWEEP))
      try_limb(annealer, limb);
  for (int r = sketch->hole > 0; r < annealer->rings.count; r++)
    try_ring_move(annealer, &annealer->rings.edges[r]);
  if (sketch->hole > 0 && number % SWEEPS_PER_WHOLE_MOVE == 0) try_main_radius(annealer);
  if (point_length(sketch->downstream) > 0 && number % SWEEPS_PER_WHOLE_MOVE == 1)
    try_turning_all(annealer);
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
    measure_all(annealer, flaws);
    int64_t work_end = annealer->sketch->work + schedule.sweeps * WORK_PER_SWEEP / STAGES;
    for (int i = 0; i * STAGES < schedule.sweeps && annealer->sketch->work < work_end; i++)
      sweep(annealer, done++);
  }
  annealer->sketch->crossing_weight = 1;
  return measure_all(annealer, flaws);
}
