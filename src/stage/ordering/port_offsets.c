#include "stage/ordering/ordering.h"

#include "dot/measuring/measure.h"
#include "draw/layered/port_exit.h"

void measure_port_offsets(const Document *document, LevelGraph *graph) {
  free(graph->tail_port);
  free(graph->head_port);
  graph->tail_port = graph->head_port = NULL;
  if (!has_ports(document)) return;
  const Scene *scene = measured_scene(document);
  for (int e = 0; e < graph->edge_count; e++)
    for (End end = END_TAIL; end <= END_HEAD; end++) {
      const SceneEnd *at = &scene->edges[e].ends[end];
      const Outline *outline = &scene->nodes[at->node].outline;
      int offset = port_exit(outline, &at->port, scene->flow, way_out(graph, e, end)).offset;
      if (offset && !graph->tail_port) {
        graph->tail_port = NEW(int, graph->edge_count);
        graph->head_port = NEW(int, graph->edge_count);
      }
      if (offset) (end == END_HEAD ? graph->head_port : graph->tail_port)[e] = offset;
    }
}
