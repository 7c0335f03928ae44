#include "draw/cyclic_cylinder.h"

#include "draw/cyclic_labels.h"
#include "draw/cyclic_routes.h"
#include "draw/obstacles.h"

#define GROWTH 1.1
#define NODE_MARGIN 7.0 /* half the way between two nodes, so that an arrow fits */
enum { SIZES_TRIED = 14, SAMPLES = 32, OVERLAP_COST = 4, ENOUGH_TO_COUNT = 1000 };

static int count_overlaps(const CyclicLayout *layout) {
  int n = layout->graph->node_count, overlaps = 0;
  Box *boxes = NEW(Box, n), area = EMPTY_BOX;
  for (int v = 0; v < n; v++) {
    boxes[v] = box_grown(box_around(node_point(layout, v), layout->scene->nodes[v].outline.size),
                         min_double(NODE_MARGIN, layout->scene->node_gap / 2));
    area = box_union(area, boxes[v]);
  }
  Obstacles obstacles = obstacles_new(area);
  for (int v = 0; v < n && overlaps < ENOUGH_TO_COUNT; v++) {
    overlaps += obstacles_cost(&obstacles, boxes[v], 1) > 0;
    obstacles_add(&obstacles, OBSTACLE_BOX, boxes[v].low, boxes[v].high);
  }
  obstacles_free(&obstacles);
  free(boxes);
  return overlaps;
}

void roll_up(CyclicLayout *layout, double turn) {
  Surface *surface = &layout->surface;
  surface->view = VIEW_CYLINDER;
  surface->turn = turn;
  /* The cylinder is to be higher than a strip of three levels, however few it has. */
  surface->pitch = max_double(surface->pitch, surface->pitch * surface_step(surface));
  double best_pitch = surface->pitch;
  int fewest = INT32_MAX;
  for (int i = 0; i < SIZES_TRIED && fewest > 0; i++, surface->pitch *= GROWTH) {
    int faults = OVERLAP_COST * count_overlaps(layout) + count_homeless_labels(layout, NULL);
    if (faults >= fewest) continue;
    fewest = faults;
    best_pitch = surface->pitch;
  }
  surface->pitch = best_pitch;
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
    Point p = segment_point(layout, first + i / SAMPLES, (double)(i % SAMPLES) / SAMPLES);
    double step = point_distance(before, p);
    before = p;
    if (is_hidden_by(layout, tail, p) || is_hidden_by(layout, graph->head[edge], p)) continue;
    bool far = is_far(layout, graph->level[tail] + (double)i / SAMPLES);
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
