/* From the x coordinates to the page: claim the gaps, stack the rows, route the edges. */
#include "draw/layered/arcs.h"
#include "draw/layered/cluster_boxes.h"
#include "draw/layered/layered.h"

#define SHORTEST_SHAFT 6.0

static void claim_room_for_arrowheads(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  for (int e = 0; e < layered->scene->edge_count; e++) {
    const SceneEdge *edge = &layered->scene->edges[e];
    int first = graph->segment_start[e], last = graph->segment_start[e + 1] - 1;
    if (last < first || edge->invisible) continue;
    double tail = edge->ends[END_TAIL].arrow, head = edge->ends[END_HEAD].arrow;
    if (first == last) tail = head = tail + head + (tail + head > 0 ? SHORTEST_SHAFT : 0);
    claim_gap(layered, graph->level[graph->segments[first].upper], tail);
    claim_gap(layered, graph->level[graph->segments[last].upper], head);
  }
}

static void size_gaps(Layered *layered, const EdgeRouter *router, double stretch,
                      Drawing *drawing) {
  shape_arcs(layered);
  claim_room_for_arrowheads(layered);
  router->claim_gaps(layered);
  stack_rows(layered, stretch, drawing);
}

static void turn_to_page(Flow flow, Route *route) {
  for (int i = 0; i < route->curve.count; i++)
    route->curve.points[i] = to_page(flow, route->curve.points[i]);
  route->labels[LABEL_MAIN].centre = to_page(flow, route->labels[LABEL_MAIN].centre);
}

void layered_draw(Layered *layered, double *x, const EdgeRouter *router, Drawing *drawing) {
  const Scene *scene = layered->scene;
  layered->x = x;
  size_gaps(layered, router, 1, drawing);
  Point stretch = stretch_for_ratio(layered);
  if (stretch.x > 1 || stretch.y > 1) {
    for (int v = 0; v < layered->graph->vertex_count; v++) x[v] *= stretch.x;
    size_gaps(layered, router, stretch.y, drawing);
  }
  router->draw_edges(layered, drawing);
  for (int e = 0; e < scene->edge_count; e++) turn_to_page(scene->flow, &drawing->routes[e]);
  for (int v = 0; v < scene->node_count; v++) {
    drawing->centres[v] = to_page(scene->flow, vertex_point(layered, v));
    router->draw_loops(scene, &layered->loops, v, loop_side(scene->flow), drawing);
  }
}
