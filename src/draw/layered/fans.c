#include "draw/layered/fans.h"

#include "draw/common/ends.h"

#define LABEL_SHARE 0.4 /* of its width, for each time after the first */

double segment_breadth(const Layered *layered, int segment) {
  const LevelGraph *graph = layered->graph;
  int e = graph->segments[segment].edge, first = graph->segment_start[e],
      last = graph->segment_start[e + 1] - 1;
  const SceneEdge *edge = &layered->scene->edges[e];
  const int beside[LABEL_KINDS] = {-1, first, last, (first + last) / 2};
  double more = 0;
  for (int kind = 0; kind < LABEL_KINDS; kind++)
    if (segment == beside[kind])
      more = max_double(more, LABEL_SHARE * (layered->claims->edge_label[e][kind] - 1) *
                                  size_from_page(layered->scene->flow, edge->labels[kind]).width);
  return edge_breadth(edge) + more;
}

double end_offset(const Layered *layered, int end) {
  int vertex = end_vertex(layered, end);
  if (!layered->exits || !is_user_node(layered, vertex)) return 0;
  const Exit *exit = exit_at(layered, end_edge(layered, end), vertex);
  return takes_track(exit) ? exit->track : exit->at.x;
}

static void order_fan(const Layered *layered, int *ends, int count, double *key) {
  if (layered->exits) {
    for (int k = 0; k < count; k++) key[ends[k]] = end_offset(layered, ends[k] ^ 1);
    sort_by_key(ends, count, key);
  }
  for (int k = 0; k < count; k++)
    key[ends[k]] = layered->graph->place[end_vertex(layered, ends[k] ^ 1)];
  sort_by_key(ends, count, key);
  if (!layered->exits) return;
  for (int k = 0; k < count; k++) key[ends[k]] = end_offset(layered, ends[k]);
  sort_by_key(ends, count, key);
}

void order_fans(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  double *key = NEW(double, 2 * graph->segment_count);
  for (int before = 0; before <= 1; before++) {
    const Groups *segments = before ? &graph->up : &graph->down;
    int *ends = layered->fans[before] = NEW(int, graph->segment_count);
    for (int k = 0; k < graph->segment_count; k++) ends[k] = 2 * segments->items[k] + before;
    for (int v = 0; v < layered->scene->node_count; v++)
      if (group_size(segments, v) > 1)
        order_fan(layered, ends + segments->start[v], group_size(segments, v), key);
  }
  free(key);
}
