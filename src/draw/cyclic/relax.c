#include "draw/cyclic/relax.h"

#include "draw/cyclic/annealing.h"
#include "draw/cyclic/stress.h"
#include "graph/components.h"
#include "graph/crossings.h"

#include <string.h>

#define FIRST_BEND 0.3        /* of edges that have another beside them */
#define LONGEST_UPRIGHT 800.0 /* a longer outline is laid on its side, to suit a screen */
#define POOR_LABEL 20.0
#define UNFIT 1e6 /* for a collision, or a crossing more than the order has */
enum { MOST_ITEMS = 400, ATTEMPTS = 8, FEWEST_ATTEMPTS = 3, ITEMS_IN_ALL_ATTEMPTS = 800 };

static const SketchSchedule OUTLINE = {160, {1.5, 0.1}, {0.1, 1}};
static const SketchSchedule DETAIL = {400, {0.4, 0.001}, {1, 2}};

typedef struct {
  Digraph graph;
  const Surface *surface;
  const Drawing *on_rays;
  int64_t most_crossings;
  Cycles rings;
  bool has_main;
  double *wanted;
  Sketch sketch;
  SketchAnnealer *annealer;
  Random random;
} RingRelaxer;

/* The longest cycle that goes once round comes first, if there is one, and stands for its strong
 * component. */
static void choose_rings(RingRelaxer *relaxer, const LevelGraph *levels) {
  const Digraph *graph = &relaxer->graph;
  int *span = NEW(int, graph->edge_count), *component = NEW(int, graph->node_count);
  for (int e = 0; e < graph->edge_count; e++)
    span[e] = is_shortcut(levels, e) ? 0 : via_count(levels, e) + 1;
  Cycles round = long_cycles(graph, span, levels->level_count);
  Cycles *rings = &relaxer->rings;
  *rings = long_cycles(graph, NULL, graph->node_count);
  strong_components(graph, component);
  for (int r = 0; r < rings->count && round.count && !relaxer->has_main; r++) {
    IntList other = rings->edges[r];
    if (component[graph->tail[other.items[0]]] != component[graph->tail[round.edges[0].items[0]]])
      continue;
    rings->edges[r] = rings->edges[0];
    rings->edges[0] = round.edges[0];
    round.edges[0] = other;
    relaxer->has_main = true;
  }
  cycles_free(&round);
  free(span);
  free(component);
}

/* The regular polygon that is nearest to a ring's nodes. */
typedef struct {
  Point centre;
  double radius, first_angle, sense;
} RingFit;

static RingFit fit_ring(const Digraph *graph, const IntList *ring, const Point *centres) {
  RingFit best = {.sense = 1};
  for (int i = 0; i < ring->count; i++)
    best.centre = point_step(best.centre, centres[graph->tail[ring->items[i]]], 1.0 / ring->count);
  for (int sense = -1; sense <= 1; sense += 2) {
    Point sum = {0, 0};
    for (int i = 0; i < ring->count; i++) {
      Point arm = point_sub(centres[graph->tail[ring->items[i]]], best.centre);
      Point regular = point_polar(1.0 / ring->count, sense * 2 * M_PI * i / ring->count);
      sum = point_add(sum, (Point){point_dot(regular, arm), point_cross(regular, arm)});
    }
    if (point_length(sum) > best.radius)
      best = (RingFit){best.centre, point_length(sum), atan2(sum.y, sum.x), sense};
  }
  return best;
}

static void turn_all(Point *centres, int count, Point about, double angle, double mirror) {
  Point turn = point_polar(1, angle);
  for (int v = 0; v < count; v++) {
    Point arm = point_sub(centres[v], about);
    arm.y *= mirror;
    centres[v] = point_step(point_scale(arm, turn.x), point_left(arm), turn.y);
  }
}

/* The angle of the principal axis, along which most edges run; and the length on that axis. */
static double main_axis(const Digraph *graph, const Point *centres, double *length) {
  int n = graph->node_count;
  Point mean = {0, 0}, squares = {0, 0}, flow = {0, 0};
  for (int v = 0; v < n; v++) mean = point_step(mean, centres[v], 1.0 / n);
  for (int v = 0; v < n; v++) {
    Point p = point_sub(centres[v], mean);
    squares = point_add(squares, (Point){p.x * p.x - p.y * p.y, 2 * p.x * p.y});
  }
  for (int e = 0; e < graph->edge_count; e++)
    flow = point_add(flow, point_sub(centres[graph->head[e]], centres[graph->tail[e]]));
  double angle = atan2(squares.y, squares.x) / 2, low = INFINITY, high = -INFINITY;
  for (int v = 0; v < n; v++) {
    low = min_double(low, point_dot(centres[v], point_polar(1, angle)));
    high = max_double(high, point_dot(centres[v], point_polar(1, angle)));
  }
  *length = high - low;
  return angle + (point_dot(flow, point_polar(1, angle)) < 0 ? M_PI : 0);
}

/* The main ring gets the place, the sense and, if that suits, the turn that it has on rays. */
static void orient(const RingRelaxer *relaxer, Point *centres) {
  const Digraph *graph = &relaxer->graph;
  int n = graph->node_count;
  if (relaxer->has_main) {
    RingFit now = fit_ring(graph, relaxer->rings.edges, centres);
    RingFit was = fit_ring(graph, relaxer->rings.edges, relaxer->on_rays->centres);
    double mirror = now.sense * (relaxer->surface->clockwise ? -1 : 1);
    turn_all(centres, n, now.centre, was.first_angle - mirror * now.first_angle, mirror);
  }
  double length, axis = main_axis(graph, centres, &length);
  if (!relaxer->has_main || length > LONGEST_UPRIGHT)
    turn_all(centres, n, (Point){0, 0}, 2 * M_PI * relaxer->surface->turn - axis, 1);
}

static void make_rings_regular(RingRelaxer *relaxer, const Point *centres) {
  Sketch *sketch = &relaxer->sketch;
  for (int r = 0; r < relaxer->rings.count; r++) {
    const IntList *ring = &relaxer->rings.edges[r];
    RingFit fit = fit_ring(&relaxer->graph, ring, centres);
    fit.radius = max_double(fit.radius, natural_radius(sketch->scene, ring));
    if (r == 0 && relaxer->has_main) {
      fit = (RingFit){{0, 0}, fit.radius, fit.first_angle, relaxer->surface->clockwise ? -1 : 1};
      sketch->hole = fit.radius;
    }
    double step = fit.sense * 2 * M_PI / ring->count;
    for (int i = 0; i < ring->count; i++) {
      int edge = ring->items[i], node = relaxer->graph.tail[edge];
      sketch->items[node].centre =
          point_add(fit.centre, point_polar(fit.radius, fit.first_angle + i * step));
      sketch_edge(sketch, edge)->bend = -step / 2;
      sketch_edge(sketch, edge)->label_left = step < 0;
      sketch->on_ring[node] = sketch->on_ring[relaxer->graph.node_count + edge] = true;
    }
  }
}

/* Of the arc through the curve's ends and its middle. */
static double bend_of(const Curve *curve) {
  Point middle = curve_at(curve, curve_pieces(curve) / 2.0);
  Point first = point_sub(middle, curve->points[0]), second = point_sub(curve_end(curve), middle);
  return clamp(atan2(point_cross(second, first), point_dot(first, second)), -WIDEST_BEND,
               WIDEST_BEND);
}

/* Parts the edges between the same two nodes. */
static double first_bend(const RingRelaxer *relaxer, int edge) {
  const Digraph *graph = &relaxer->graph;
  int earlier = 0, opposite = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    earlier +=
        e < edge && graph->tail[e] == graph->tail[edge] && graph->head[e] == graph->head[edge];
    opposite |= graph->tail[e] == graph->head[edge] && graph->head[e] == graph->tail[edge];
  }
  double bend = min_double(FIRST_BEND * (earlier + opposite), WIDEST_BEND);
  return relaxer->surface->clockwise ? bend : -bend;
}

/* Attempt 0 starts from the rays, 1 from there with low stress, and the others at random. */
static void start(RingRelaxer *relaxer, int attempt) {
  Sketch *sketch = &relaxer->sketch;
  int n = relaxer->graph.node_count;
  Point *centres = COPY(Point, relaxer->on_rays->centres, n);
  for (int v = 0; v < n && attempt > 1; v++)
    centres[v] = point_polar(sketch->spread, 2 * M_PI * random_unit(&relaxer->random));
  if (attempt > 0) {
    lower_stress(relaxer->wanted, n, centres);
    orient(relaxer, centres);
  }
  for (int v = 0; v < n; v++) sketch->items[v] = (SketchItem){.centre = centres[v]};
  for (int e = 0; e < relaxer->graph.edge_count; e++) {
    double bend = attempt ? first_bend(relaxer, e) : bend_of(&relaxer->on_rays->routes[e].curve);
    *sketch_edge(sketch, e) =
        (SketchItem){.bend = bend, .label_share = 0.5, .label_left = bend > 0};
  }
  make_rings_regular(relaxer, centres);
  free(centres);
}

static double anneal(RingRelaxer *relaxer, SketchSchedule schedule, SketchFlaws *flaws) {
  double energy = anneal_sketch(relaxer->annealer, schedule, &relaxer->random, flaws);
  double excess = max_double((double)(flaws->crossings - relaxer->most_crossings), 0);
  return energy + POOR_LABEL * flaws->poor_labels + UNFIT * (excess + flaws->collisions);
}

/* Leaves the sketch at the best that it finds, and returns whether that will do. */
static bool search(RingRelaxer *relaxer) {
  Sketch *sketch = &relaxer->sketch;
  SketchItem *best = NEW(SketchItem, sketch->count);
  size_t size = (size_t)sketch->count * sizeof *best;
  double least = INFINITY, best_hole = 0;
  SketchFlaws flaws;
  int attempts =
      (int)clamp((double)ITEMS_IN_ALL_ATTEMPTS / sketch->count, FEWEST_ATTEMPTS, ATTEMPTS);
  for (int attempt = 0; attempt < attempts; attempt++) {
    start(relaxer, attempt);
    if (attempt == 0)
      relaxer->annealer = sketch_annealer_new(sketch, &relaxer->graph, &relaxer->rings);
    double cost = anneal(relaxer, OUTLINE, &flaws);
    if (cost >= least) continue;
    least = cost;
    best_hole = sketch->hole;
    memcpy(best, sketch->items, size);
  }
  sketch->hole = best_hole;
  memcpy(sketch->items, best, size);
  least = anneal(relaxer, DETAIL, &flaws);
  sketch_annealer_free(relaxer->annealer);
  free(best);
  return least < UNFIT;
}

bool relax_ring(const LevelGraph *graph, const Scene *scene, const Surface *surface,
                Drawing *drawing) {
  if (graph->node_count + graph->edge_count > MOST_ITEMS) return false;
  RingRelaxer relaxer = {
      digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head),
      surface,
      drawing,
      total_crossings(count_crossings(graph)),
      .sketch = sketch_new(scene),
      .random = random_seeded(1, 0)};
  choose_rings(&relaxer, graph);
  relaxer.wanted = wanted_distances(scene, &relaxer.graph, &relaxer.rings);
  bool found = search(&relaxer);
  if (found) {
    drawing_free(drawing);
    *drawing = drawing_new(scene);
    sketch_draw(&relaxer.sketch, drawing);
  }
  free(relaxer.wanted);
  sketch_free(&relaxer.sketch);
  cycles_free(&relaxer.rings);
  digraph_free(&relaxer.graph);
  return found;
}
