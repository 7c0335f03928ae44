#include "draw/cyclic/cylinder.h"

#include "draw/common/obstacles.h"
#include "draw/cyclic/labels.h"
#include "draw/cyclic/routes.h"

#define GROWTH 1.12
#define NODE_MARGIN 7.0  /* half the way between two nodes, so that an arrow fits */
#define SLENDEREST 3.5   /* the cylinder's length over its radius */
#define OVERLAP_COST 6.0 /* where an edge through a node costs 1 */
#define NEAR_THE_HORIZON 0.4
#define STUB_COST 3.0
#define HOMELESS_LABEL_COST 3.0
#define GROWTH_COST 0.7 /* the power of the size by which the faults are multiplied */
enum { SIZES_TRIED = 12, FEWEST_SIZES = 3, ROLLS_TRIED = 6, SAMPLES = 32, SEARCH_WORK = 100000 };

static Obstacles node_obstacles(const CyclicLayout *layout, double margin, int *overlaps) {
  int n = layout->graph->node_count;
  Box *boxes = NEW(Box, n), area = EMPTY_BOX;
  for (int v = 0; v < n; v++) {
    boxes[v] =
        box_grown(box_around(node_point(layout, v), layout->scene->nodes[v].outline.size), margin);
    area = box_union(area, boxes[v]);
  }
  Obstacles obstacles = obstacles_new(area);
  for (int v = 0; v < n; v++) {
    *overlaps += obstacles_cost(&obstacles, boxes[v], 1) > 0;
    obstacles_add_box(&obstacles, boxes[v]);
  }
  free(boxes);
  return obstacles;
}

static bool is_by(const CyclicLayout *layout, int node, double margin, Point p) {
  Box box = box_around(node_point(layout, node), layout->scene->nodes[node].outline.size);
  return box_contains(box_grown(box, margin), p);
}

static bool meets_a_node(const CyclicLayout *layout, Obstacles *nodes, double margin, int segment) {
  const Segment *ends = &layout->graph->segments[segment];
  for (int i = 0; i < SAMPLES; i += 2) {
    Point p = segment_point(layout, segment, (double)i / SAMPLES);
    if (obstacles_cost(nodes, (Box){p, p}, 1) > 0 &&
        !is_by(layout, layout->graph->tail[ends->edge], margin, p) &&
        !is_by(layout, layout->graph->head[ends->edge], margin, p))
      return true;
  }
  return false;
}

/* Near the horizon an edge is seen almost end on. */
static bool is_stub(const CyclicLayout *layout, int edge) {
  const LevelGraph *graph = layout->graph;
  int tail = graph->tail[edge], head = graph->head[edge];
  if (tail == head || via_count(graph, edge) > 0) return false;
  Point way = point_sub(node_point(layout, head), node_point(layout, tail));
  double hidden = outline_reach(&layout->scene->nodes[tail].outline, point_unit(way)) +
                  outline_reach(&layout->scene->nodes[head].outline, point_unit(way));
  return point_length(way) - hidden < layout->scene->level_gap / 2;
}

static double faults(const CyclicLayout *layout) {
  double margin = min_double(NODE_MARGIN, layout->scene->node_gap / 2);
  int overlaps = 0, through = 0, stubs = 0;
  Obstacles nodes = node_obstacles(layout, margin, &overlaps);
  for (int s = 0; s < layout->graph->segment_count; s++)
    through += meets_a_node(layout, &nodes, margin, s);
  obstacles_free(&nodes);
  for (int e = 0; e < layout->graph->edge_count; e++) stubs += is_stub(layout, e);
  /* Near the horizon the edges of a lens, or an arch and its level, fall on one line. */
  for (const FlatEdge *flat = layout->flat_edges;
       flat < layout->flat_edges + layout->graph->arc_count; flat++)
    stubs += flat->depth != 0 &&
             fabs(surface_nearness(&layout->surface, layout->graph->level[flat->ends[0]])) <
                 NEAR_THE_HORIZON;
  return OVERLAP_COST * overlaps + through + STUB_COST * stubs +
         HOMELESS_LABEL_COST * count_crowded_labels(layout, NULL);
}

typedef struct {
  int sizes;
  double slender_pitch; /* any less would make the cylinder a rod */
  Surface best;
  double least_cost;
} CylinderSearch;

static void try_sizes(CyclicLayout *layout, Surface surface, CylinderSearch *search) {
  double found = INFINITY;
  for (int i = 0; i < search->sizes && found > 0; i++) {
    double steps = i * (double)SIZES_TRIED / search->sizes;
    layout->surface = surface;
    layout->surface.pitch = max_double(surface.pitch * pow(GROWTH, steps), search->slender_pitch);
    found = faults(layout);
    double cost = (found + 1) * pow(layout->surface.pitch, GROWTH_COST);
    if (cost >= search->least_cost) continue;
    search->least_cost = cost;
    search->best = layout->surface;
  }
}

/* At rest, level 0 is somewhere in the first gap of the near side; `turn` counts from there. */
void roll_up(CyclicLayout *layout, double turn) {
  const LevelGraph *graph = layout->graph;
  Surface surface = layout->surface;
  surface.view = VIEW_CYLINDER;
  /* However few the levels, the radius is no less than the strip's pitch. */
  surface.pitch *= max_double(1, surface_step(&surface));
  double length = 0, work = (double)SEARCH_WORK / (graph->vertex_count + graph->segment_count);
  for (int v = 0; v < graph->vertex_count; v++) length = max_double(length, layout->x[v]);
  CylinderSearch search = {(int)clamp(work, FEWEST_SIZES, SIZES_TRIED),
                           length / SLENDEREST * surface_step(&surface), surface, INFINITY};
  int rolls = (int)clamp(work / SIZES_TRIED / 2, 1, ROLLS_TRIED);
  double first_gap = (surface.clockwise ? -1.0 : 1) / max_int(graph->level_count, 2);
  for (int i = 0; i < (rolls > 1 ? 2 * rolls : 1); i++) {
    surface.turn = first_gap * (i % rolls + 0.5) / (rolls + 1);
    surface.from_right = i >= rolls;
    try_sizes(layout, surface, &search);
  }
  if (turn != 0) {
    surface.turn = search.best.turn + turn;
    surface.from_right = search.best.from_right;
    search.least_cost = INFINITY;
    try_sizes(layout, surface, &search);
  }
  layout->surface = search.best;
}

static bool is_far(const CyclicLayout *layout, double y) {
  return surface_nearness(&layout->surface, y) < -1e-9;
}

bool node_is_far(const CyclicLayout *layout, int node) {
  return is_far(layout, layout->graph->level[node]);
}

static bool is_hidden_by(const CyclicLayout *layout, int node, Point p) {
  return outline_contains(&layout->scene->nodes[node].outline,
                          point_sub(p, node_point(layout, node)));
}

Stretches edge_stretches(const CyclicLayout *layout, int edge, const Route *route, Point moved) {
  const LevelGraph *graph = layout->graph;
  int tail = graph->tail[edge], first = graph->segment_start[edge];
  int samples = SAMPLES * (graph->segment_start[edge + 1] - first);
  Stretches stretches = {node_is_far(layout, tail), node_is_far(layout, tail), 0, {0}};
  Point before = node_point(layout, tail),
        label = point_sub(route->labels[LABEL_MAIN].centre, moved);
  double length = 0, to_label = INFINITY;
  for (int i = 1; i < samples; i++) {
    double t;
    int segment = segment_at(graph, edge, (double)i / SAMPLES, &t);
    Point p = segment_point(layout, segment, t);
    double step = point_distance(before, p);
    before = p;
    if (is_hidden_by(layout, tail, p) || is_hidden_by(layout, graph->head[edge], p)) continue;
    bool far = is_far(layout, graph->level[graph->segments[segment].upper] + t);
    if (stretches.count == 0) stretches.starts_far = far;
    if (far == (stretches.starts_far != stretches.count % 2) && stretches.count < MOST_STRETCHES)
      stretches.count++;
    stretches.share[stretches.count - 1] += step;
    length += step;
    if (point_distance(p, label) < to_label) stretches.label_far = far;
    to_label = min_double(to_label, point_distance(p, label));
  }
  if (length == 0) return (Stretches){stretches.starts_far, stretches.label_far, 1, {1}};
  for (int i = 0; i < stretches.count; i++) stretches.share[i] /= length;
  return stretches;
}
