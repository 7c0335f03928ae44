#include "relax/starts.h"

#include "graph/components.h"
#include "relax/stress.h"

#include <string.h>

#define FIRST_BEND 0.3    /* of edges that have another beside them */
#define LONG_BRANCHES 5.0 /* in edges */

typedef enum { OLD_RINGS, OLD_RINGS_AND_NEW_EDGES, ANY_EDGES } RingEdges;

/* With `levels`, those that go once round forwards. */
static Cycles cycles_among(const SketchStarts *starts, RingEdges which, const LevelGraph *levels) {
  const Digraph *graph = &starts->graph;
  int *span = NEW(int, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++) {
    const ItemRecord *record =
        which == ANY_EDGES ? NULL : &starts->record->items[graph->node_count + e];
    if (record && (record->known ? record->numbers[RECORD_ON_RING] == 0 : which == OLD_RINGS))
      continue;
    span[e] = !levels ? 1 : is_shortcut(levels, e) ? 0 : via_count(levels, e) + 1;
  }
  Cycles cycles = long_cycles(graph, span, levels ? levels->level_count : graph->node_count);
  free(span);
  return cycles;
}

/* A box cannot hold two stretches of a circle without what lies between them. */
static bool suits_clusters(const SketchStarts *starts, const IntList *ring) {
  const Clusters *clusters = &starts->sketch->scene->clusters;
  for (int c = 1; c < clusters->count; c++) {
    int entries = 0;
    for (const int *e = ring->items; e < ring->items + ring->count; e++)
      entries += cluster_holds(clusters, c, clusters->of_node[starts->graph.head[*e]]) &&
                 !cluster_holds(clusters, c, clusters->of_node[starts->graph.tail[*e]]);
    if (entries > 1) return false;
  }
  return true;
}

/* The longest cycle that goes once round comes first, if there is one, and stands for its strong
 * component. */
static void choose_rings(SketchStarts *starts, const LevelGraph *levels, const int *component) {
  const int *tail = starts->graph.tail;
  Cycles round = {0}, *rings = &starts->rings;
  for (RingEdges which = starts->record->items ? OLD_RINGS : ANY_EDGES;
       which <= ANY_EDGES && !round.count; which++) {
    cycles_free(&round);
    round = cycles_among(starts, which, levels);
  }
  Cycles all =
      cycles_among(starts, starts->record->items ? OLD_RINGS_AND_NEW_EDGES : ANY_EDGES, NULL);
  bool *taken = NEW(bool, starts->graph.node_count); /* by component */
  *rings = (Cycles){0, NEW(IntList, all.count + 1)};
  starts->has_main = round.count > 0 && suits_clusters(starts, round.edges);
  for (int r = -starts->has_main; r < all.count; r++) {
    IntList *ring = r < 0 ? round.edges : &all.edges[r];
    if (taken[component[tail[ring->items[0]]]] || !suits_clusters(starts, ring)) continue;
    taken[component[tail[ring->items[0]]]] = true;
    rings->edges[rings->count++] = *ring;
    *ring = (IntList){0};
  }
  cycles_free(&round);
  cycles_free(&all);
  free(taken);
}

/* The edges of the other paths by which one can go round forwards. */
static void mark_round_edges(SketchStarts *starts, const LevelGraph *levels) {
  const Digraph *graph = &starts->graph;
  const IntList *ring = starts->rings.edges;
  int n = graph->node_count, *head = COPY(int, graph->head, graph->edge_count);
  for (int e = 0; e < graph->edge_count; e++)
    if (is_shortcut(levels, e)) head[e] = graph->tail[e];
  Digraph forward = digraph_new(n, graph->edge_count, graph->tail, head);
  int *component = NEW(int, n);
  bool *on_main = NEW(bool, n);
  strong_components(&forward, component);
  for (int i = 0; i < ring->count; i++) on_main[graph->tail[ring->items[i]]] = true;
  for (int e = 0, main = component[graph->tail[ring->items[0]]]; e < graph->edge_count; e++)
    if (!is_shortcut(levels, e) && component[graph->tail[e]] == main &&
        component[head[e]] == main && !(on_main[graph->tail[e]] && on_main[head[e]]))
      starts->sketch->flows[e] = RUNS_ROUND;
  digraph_free(&forward);
  free(head);
  free(component);
  free(on_main);
}

/* Whether the graph is a path of rings and branches rather than one ring with a few. */
static bool is_elongated(const SketchStarts *starts, const int *component) {
  if (!starts->has_main) return true;
  int n = starts->graph.node_count, with_main = 0;
  for (int v = 0; v < n; v++)
    with_main += component[v] == component[starts->graph.tail[starts->rings.edges->items[0]]];
  if (with_main == n) return false;
  double longest = 0, diameter = 2 * natural_radius(starts->sketch->scene, starts->rings.edges);
  for (int i = 0; i < n * n; i++) longest = max_double(longest, starts->wanted[i]);
  return 2 * with_main < n || longest > 2 * diameter + LONG_BRANCHES * starts->sketch->unit;
}

/* The edges that lie on no cycle follow rankdir. */
static void mark_downstream(SketchStarts *starts, const int *component) {
  const Digraph *graph = &starts->graph;
  for (int e = 0; e < graph->edge_count; e++)
    if (component[graph->tail[e]] != component[graph->head[e]])
      starts->sketch->flows[e] = RUNS_DOWNSTREAM;
  Point flow = to_page(starts->sketch->scene->flow, (Point){0, 1});
  starts->sketch->downstream = point_polar(1, atan2(flow.y, flow.x) + 2 * M_PI * starts->pose.turn);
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

/* The main ring gets the place, the sense and the turn that it has on rays. An elongated graph is
 * then turned downstream. */
static void orient(const SketchStarts *starts, Point *centres) {
  const Digraph *graph = &starts->graph;
  int n = graph->node_count;
  if (starts->has_main) {
    RingFit now = fit_ring(graph, starts->rings.edges, centres);
    RingFit was = fit_ring(graph, starts->rings.edges, starts->on_rays->centres);
    double mirror = now.sense * starts->sketch->sense;
    turn_all(centres, n, now.centre, was.first_angle - mirror * now.first_angle, mirror);
  }
  if (!starts->elongated) return;
  Point flow = {0, 0}, downstream = starts->sketch->downstream;
  for (int e = 0; e < graph->edge_count; e++)
    flow = point_add(flow, point_sub(centres[graph->head[e]], centres[graph->tail[e]]));
  turn_all(centres, n, (Point){0, 0},
           atan2(point_cross(flow, downstream), point_dot(flow, downstream)), 1);
}

bool main_ring_has_sense(const SketchStarts *starts, const Point *centres) {
  return !starts->has_main ||
         fit_ring(&starts->graph, starts->rings.edges, centres).sense == starts->sketch->sense;
}

/* An old ring keeps its size, which is known to suit. */
static bool is_anchored(const Sketch *sketch, const IntList *ring) {
  for (int i = 0; i < ring->count; i++)
    if (!sketch->anchored[sketch->scene->node_count + ring->items[i]]) return false;
  return true;
}

void make_rings_regular(SketchStarts *starts, int ring_count, const Point *centres) {
  Sketch *sketch = starts->sketch;
  memset(sketch->on_ring, 0, (size_t)sketch->count * sizeof *sketch->on_ring);
  sketch->hole = 0;
  for (int r = 0; r < ring_count; r++) {
    const IntList *ring = &starts->rings.edges[r];
    RingFit fit = fit_ring(&starts->graph, ring, centres);
    bool anchored = is_anchored(sketch, ring);
    fit.radius = max_double(fit.radius, anchored ? 1 : natural_radius(sketch->scene, ring));
    if (r == 0 && starts->has_main) {
      fit = (RingFit){{0, 0}, fit.radius, fit.first_angle, starts->sketch->sense};
      sketch->hole = fit.radius;
    }
    double step = fit.sense * 2 * M_PI / ring->count;
    for (int i = 0; i < ring->count; i++) {
      int edge = ring->items[i], node = starts->graph.tail[edge];
      sketch->items[node].centre =
          point_add(fit.centre, point_polar(fit.radius, fit.first_angle + i * step));
      sketch_edge(sketch, edge)->bend = -step / 2;
      if (!anchored) sketch_edge(sketch, edge)->label_left = step < 0;
      sketch->on_ring[node] = sketch->on_ring[starts->graph.node_count + edge] = true;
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

static SketchItem edge_item(double bend) {
  return (SketchItem){.bend = bend, .label_share = 0.5, .label_left = bend > 0};
}

/* Parts the edges between the same two nodes. */
SketchItem first_edge_item(const SketchStarts *starts, int edge) {
  const Digraph *graph = &starts->graph;
  int earlier = 0, opposite = 0;
  for (int e = 0; e < graph->edge_count; e++) {
    earlier +=
        e < edge && graph->tail[e] == graph->tail[edge] && graph->head[e] == graph->head[edge];
    opposite |= graph->tail[e] == graph->head[edge] && graph->head[e] == graph->tail[edge];
  }
  return edge_item(-starts->sketch->sense *
                   min_double(FIRST_BEND * (earlier + opposite), WIDEST_BEND));
}

void start_sketch(SketchStarts *starts, int attempt, int ring_count, Random *random) {
  Sketch *sketch = starts->sketch;
  int n = starts->graph.node_count;
  Point *centres = COPY(Point, starts->on_rays->centres, n);
  for (int v = 0; v < n && attempt > 1; v++)
    centres[v] = point_polar(sketch->spread, 2 * M_PI * random_unit(random));
  if (attempt > 0) {
    lower_stress(starts->wanted, n, centres);
    orient(starts, centres);
    for (int v = 0; v < n; v++) centres[v] = point_scale(centres[v], SKETCH_GROWTH);
  }
  for (int v = 0; v < n; v++) sketch->items[v] = (SketchItem){.centre = centres[v]};
  for (int e = 0; e < starts->graph.edge_count; e++)
    *sketch_edge(sketch, e) = attempt ? first_edge_item(starts, e)
                                      : edge_item(bend_of(&starts->on_rays->routes[e].curve));
  make_rings_regular(starts, ring_count, centres);
  free(centres);
}

SketchStarts sketch_starts_new(const LevelGraph *graph, RingPose pose, const Drawing *on_rays,
                               const SketchRecord *record, Sketch *sketch) {
  SketchStarts starts = {
      digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head), pose, on_rays,
      record, .sketch = sketch};
  int *component = NEW(int, graph->node_count);
  strong_components(&starts.graph, component);
  sketch->sense = pose.clockwise ? -1 : 1;
  choose_rings(&starts, graph, component);
  if (starts.has_main) mark_round_edges(&starts, graph);
  starts.wanted = wanted_distances(sketch->scene, &starts.graph, &starts.rings);
  starts.elongated = is_elongated(&starts, component);
  if (starts.elongated) mark_downstream(&starts, component);
  free(component);
  return starts;
}

void sketch_starts_free(SketchStarts *starts) {
  digraph_free(&starts->graph);
  cycles_free(&starts->rings);
  free(starts->wanted);
}
