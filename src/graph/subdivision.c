#include "graph/subdivision.h"

#include "base/memory.h"
#include "graph/radial_travel.h"

#include <math.h>

int *subdivided_levels(int level_count, const bool *halved) {
  int *new_level = NEW(int, level_count + 1);
  for (int level = 0; level < level_count; level++)
    new_level[level + 1] = new_level[level] + 1 + halved[level];
  return new_level;
}

/* Gives the edge's new segments their offsets, and its vias a key for their order. */
static void carry_over(const LevelGraph *graph, const int *new_level, const double *middle,
                       int edge, LevelGraph *wider, double *key) {
  Segment *next = &wider->segments[wider->segment_start[edge]];
  bool backward = runs_backward(graph, edge);
  for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++) {
    const Segment *old = &graph->segments[s];
    int level = graph->level[old->upper];
    bool halved = new_level[level + 1] > new_level[level] + 1;
    Segment *upper = next + (halved && backward), *lower = next + (halved && !backward);
    next += 1 + halved;
    key[upper->upper] = graph->place[old->upper];
    key[lower->lower] = graph->place[old->lower];
    lower->offset = old->offset;
    if (!halved) continue;
    double turns = graph->style == STYLE_RADIAL ? floor(middle[s]) : 0;
    key[upper->lower] = middle[s] - turns;
    lower->offset = -(int)turns;
    if (graph->style == STYLE_RADIAL && !is_centre(graph, level))
      upper->offset = old->offset - lower->offset;
  }
}

LevelGraph subdivided(const LevelGraph *graph, const int *new_level, const double *middle) {
  Digraph plain = digraph_new(graph->node_count, graph->edge_count, graph->tail, graph->head);
  int *level = NEW(int, graph->node_count);
  for (int v = 0; v < graph->node_count; v++) level[v] = new_level[graph->level[v]];
  LevelGraph wider = level_graph_new(&plain, graph->style, new_level[graph->level_count], level);
  for (int a = 0; a < graph->arc_count; a++) wider.arcs[a].offset = graph->arcs[a].offset;
  double *key = NEW(double, wider.vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = graph->place[v];
  for (int e = 0; e < graph->edge_count; e++) carry_over(graph, new_level, middle, e, &wider, key);
  level_graph_sort(&wider, key);
  digraph_free(&plain);
  free(level);
  free(key);
  return wider;
}
