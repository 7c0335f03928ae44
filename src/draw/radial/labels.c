#include "draw/radial/labels.h"

#include "graph/radial_travel.h"
#include "graph/subdivision.h"

/* The segment in the middle of a labelled edge, or -1. */
static int labelled_segment(const LevelGraph *graph, const Scene *scene, int edge) {
  int first = graph->segment_start[edge], end = graph->segment_start[edge + 1];
  return first < end && has_size(scene->edges[edge].labels[LABEL_MAIN]) ? (first + end) / 2 : -1;
}

LabelRings label_rings_new(const LevelGraph *graph, const Scene *scene, const double *angle) {
  bool *halved = NEW(bool, graph->level_count);
  for (int e = 0; e < graph->edge_count; e++) {
    int s = labelled_segment(graph, scene, e);
    if (s >= 0) halved[graph->level[graph->segments[s].upper]] = true;
  }
  double *middle = NEW(double, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    const Segment *segment = &graph->segments[s];
    middle[s] = (angle[segment->lower] - segment_travel(graph, segment, angle) / 2) / FULL_TURN;
  }
  LabelRings rings = {.ring_of_level = subdivided_levels(graph->level_count, halved),
                      .label_via = ints_filled(graph->edge_count, -1)};
  rings.graph = subdivided(graph, rings.ring_of_level, middle);
  for (int e = 0; e < graph->edge_count; e++) {
    int s = labelled_segment(graph, scene, e);
    if (s < 0) continue;
    int ring = rings.ring_of_level[graph->level[graph->segments[s].upper]] + 1;
    rings.label_via[e] =
        edge_vertex(&rings.graph, e, abs(ring - rings.graph.level[graph->tail[e]]));
  }
  free(halved);
  free(middle);
  return rings;
}

void label_rings_free(LabelRings *rings) {
  level_graph_free(&rings->graph);
  free(rings->ring_of_level);
  free(rings->label_via);
}
