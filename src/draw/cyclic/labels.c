#include "draw/cyclic/labels.h"

#include "draw/cyclic/routes.h"

#define FROM_OWN_EDGE 3.0

static bool has_edge_labels(const Scene *scene) {
  for (const SceneEdge *edge = scene->edges; edge < scene->edges + scene->edge_count; edge++)
    if (!is_loop(edge) &&
        (has_size(edge->labels[LABEL_MAIN]) || has_size(edge->labels[LABEL_EXTERNAL])))
      return true;
  return false;
}

/* The share of the gap that the node hides. */
static double hidden_share(const CyclicLayout *layout, int node) {
  return min_double(0.5, layout->footprints[node].depth /
                             surface_pitch(&layout->surface, layout->x[node]));
}

/* Whether the edge is the innermost of several between the same two nodes. */
static bool has_parallel_outside_only(const CyclicLayout *layout, int segment) {
  const Groups *down = layout->segments[DOWNWARDS];
  const Segment *segments = layout->graph->segments;
  bool seen = false, beside[2] = {false, false};
  for (int k = down->start[segments[segment].upper]; k < down->start[segments[segment].upper + 1];
       k++) {
    if (down->items[k] == segment)
      seen = true;
    else if (segments[down->items[k]].lower == segments[segment].lower)
      beside[seen] = true;
  }
  int out = layout->surface.outward > 0;
  return beside[out] && !beside[!out];
}

static Point spot_by_middle(const CyclicLayout *layout, int edge, Size size) {
  const LevelGraph *graph = layout->graph;
  double from = hidden_share(layout, graph->tail[edge]), t;
  double to = via_count(graph, edge) + 1 - hidden_share(layout, graph->head[edge]);
  int s = segment_at(graph, edge, (from + to) / 2, &t);
  Point across =
      surface_across(&layout->surface, row_of_vertex(layout, graph->segments[s].upper) + t);
  Point normal = point_left(point_unit(segment_velocity(layout, s, t)));
  if ((point_dot(normal, across) * layout->surface.outward < 0) !=
      has_parallel_outside_only(layout, s))
    normal = point_scale(normal, -1);
  return point_step(segment_point(layout, s, t), normal, FROM_OWN_EDGE + size_reach(size, normal));
}

void propose_cyclic_labels(const CyclicLayout *layout, Drawing *drawing) {
  for (int e = 0; e < layout->graph->edge_count; e++) {
    Size size = layout->scene->edges[e].labels[LABEL_MAIN];
    if (has_size(size) && has_segments(layout->graph, e))
      drawing->routes[e].labels[LABEL_MAIN] = (Label){true, spot_by_middle(layout, e, size)};
  }
}

/* On both sides of both ends of the edge's middle segment. */
static void ask_for_room(const CyclicLayout *layout, int edge, Size size, double *lack) {
  const LevelGraph *graph = layout->graph;
  int s = graph->segment_start[edge] + via_count(graph, edge) / 2;
  for (int way = UPWARDS; way <= DOWNWARDS; way++) {
    int v = segment_end(layout, s, way), left = vertex_beside(graph, v, LEFTWARDS);
    double breadth = size_reach(size, surface_across(&layout->surface, row_of_vertex(layout, v)));
    lack[v] = max_double(lack[v], breadth);
    if (left >= 0) lack[left] = max_double(lack[left], breadth);
  }
}

int count_crowded_labels(const CyclicLayout *layout, double *lack) {
  static const LabelKind KINDS[] = {LABEL_MAIN, LABEL_EXTERNAL};
  const Scene *scene = layout->scene;
  if (!has_edge_labels(scene)) return 0;
  Drawing drawing = drawing_new(scene);
  draw_cyclic_routes(layout, &drawing);
  propose_cyclic_labels(layout, &drawing);
  drawing_settle(scene, &drawing);
  int count = 0;
  for (int e = 0; e < scene->edge_count; e++)
    for (const LabelKind *kind = KINDS; kind < KINDS + COUNT_OF(KINDS); kind++) {
      if (!drawing.routes[e].crowded[*kind]) continue;
      count++;
      if (lack && has_segments(layout->graph, e))
        ask_for_room(layout, e, scene->edges[e].labels[*kind], lack);
    }
  drawing_free(&drawing);
  return count;
}
