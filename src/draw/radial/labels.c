#include "draw/radial/labels.h"

#include "graph/radial_travel.h"

/* The segment in the middle of a labelled edge, or -1. */
static int labelled_segment(const LevelGraph *graph, const Scene *scene, int edge) {
  int first = graph->segment_start[edge], end = graph->segment_start[edge + 1];
  return first < end && has_size(scene->edges[edge].labels[LABEL_MAIN]) ? (first + end) / 2 : -1;
}

/* Has one more entry, for the number of rings. */
static int *number_rings(const LevelGraph *graph, const Scene *scene) {
  int *ring = NEW(int, graph->level_count + 1);
  for (int e = 0; e < graph->edge_count; e++) {
    int s = labelled_segment(graph, scene, e);
    if (s >= 0) ring[graph->level[graph->segments[s].lower]] = 1;
  }
  for (int level = 1; level <= graph->level_count; level++) ring[level] += ring[level - 1] + 1;
  return ring;
}

static LevelGraph on_rings(const LevelGraph *graph, const int *ring_of_level) {
  Digraph plain = digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head);
  int *ring = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) ring[v] = ring_of_level[graph->level[v]];
  LevelGraph wider = level_graph_new(&plain, STYLE_RADIAL, ring_of_level[graph->level_count], ring);
  for (int a = 0; a < graph->arc_count; a++) wider.arcs[a].offset = graph->arcs[a].offset;
  free(ring);
  digraph_free(&plain);
  return wider;
}

/* Gives the edge's new segments their offsets, and its new vertices a key for their order. */
static void carry_over(const LevelGraph *graph, const double *angle, int edge, int labelled,
                       LabelRings *rings, double *key) {
  Segment *next = &rings->graph.segments[rings->graph.segment_start[edge]];
  bool backward = runs_backward(graph, edge);
  for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++) {
    const Segment *old = &graph->segments[s];
    int level = graph->level[old->upper];
    bool halved = rings->ring_of_level[level + 1] > rings->ring_of_level[level] + 1;
    Segment *inner = next + (halved && backward), *outer = next + (halved && !backward);
    next += 1 + halved;
    key[inner->upper] = graph->place[old->upper];
    key[outer->lower] = graph->place[old->lower];
    outer->offset = old->offset;
    if (!halved) continue;
    double middle = (angle[old->lower] - segment_travel(graph, old, angle) / 2) / FULL_TURN;
    key[inner->lower] = middle - floor(middle);
    outer->offset = -(int)floor(middle);
    inner->offset = is_centre(graph, level) ? 0 : old->offset - outer->offset;
    if (s == labelled) rings->label_via[edge] = inner->lower;
  }
}

LabelRings label_rings_new(const LevelGraph *graph, const Scene *scene, const double *angle) {
  LabelRings rings = {.ring_of_level = number_rings(graph, scene),
                      .label_via = ints_filled(graph->edge_count, -1)};
  rings.graph = on_rings(graph, rings.ring_of_level);
  double *key = NEW(double, rings.graph.vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = graph->place[v];
  for (int e = 0; e < graph->edge_count; e++)
    carry_over(graph, angle, e, labelled_segment(graph, scene, e), &rings, key);
  level_graph_sort(&rings.graph, key);
  free(key);
  return rings;
}

void label_rings_free(LabelRings *rings) {
  level_graph_free(&rings->graph);
  free(rings->ring_of_level);
  free(rings->label_via);
}
