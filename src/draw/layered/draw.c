/* From the x coordinates to the page: claim the gaps, stack the rows, route the edges. */
#include "draw/common/loops.h"
#include "draw/layered/arcs.h"
#include "draw/layered/cluster_boxes.h"
#include "draw/layered/domes.h"
#include "draw/layered/layered.h"

#define SHORTEST_SHAFT 6.0
#define SHAFT_BETWEEN_BOXES 16.0

/* Along the edge: its arrowhead or its label, which grows each time that it has been crowded. */
static double end_length(const Layered *layered, int e, End end) {
  const SceneEdge *edge = &layered->scene->edges[e];
  LabelKind kind = end == END_TAIL ? LABEL_TAIL : LABEL_HEAD;
  Size label = size_from_page(layered->scene->flow, edge->labels[kind]);
  if (edge->end_labels_pinned || !has_size(label)) return edge->ends[end].arrow;
  double crowded = layered->claims->edge_label[e][kind] * max_double(label.height, label.width / 2);
  return max_double(edge->ends[end].arrow, label.height) + crowded;
}

/* An edge that is cut at a box needs its room beyond the last row that the box spans. */
static void claim_room_beyond_box(Layered *layered, int e, End end, double height) {
  int cluster = layered->scene->edges[e].ends[end].cluster;
  if (!cluster || !layered->rows->spans) return;
  const ClusterSpan *span = &layered->rows->spans[cluster];
  int far = layered->graph->level[layered->scene->edges[e].ends[1 - end].node];
  if (span->first_row <= far && far <= span->last_row) return;
  Band *band = &layered->bands[far > span->last_row ? span->last_row : span->first_row - 1];
  band->between_boxes = max_double(band->between_boxes, height);
}

static void claim_room_for_ends(Layered *layered) {
  const LevelGraph *graph = layered->graph;
  for (int e = 0; e < layered->scene->edge_count; e++) {
    int first = graph->segment_start[e], last = graph->segment_start[e + 1] - 1;
    if (last < first || layered->scene->edges[e].invisible) continue;
    double tail = end_length(layered, e, END_TAIL), head = end_length(layered, e, END_HEAD);
    double both = tail + head + (tail + head > 0 ? SHORTEST_SHAFT : 0);
    Size outside =
        size_from_page(layered->scene->flow, layered->scene->edges[e].labels[LABEL_EXTERNAL]);
    both += layered->claims->edge_label[e][LABEL_EXTERNAL] * outside.height;
    claim_gap(layered, graph->level[graph->segments[first].upper], first == last ? both : tail);
    claim_gap(layered, graph->level[graph->segments[last].upper], head);
    /* What is left of an edge that is cut at a box may have no row for its label. */
    double label =
        layered->claims->edge_label[e][LABEL_MAIN] ? edge_label_size(layered, e).height : 0;
    for (End end = END_TAIL; end <= END_HEAD; end++)
      claim_room_beyond_box(layered, e, end, tail + head + SHAFT_BETWEEN_BOXES + label);
  }
}

static void size_gaps(Layered *layered, const EdgeRouter *router, double stretch,
                      Drawing *drawing) {
  shape_direct_arcs(layered);
  shape_domes(layered);
  claim_room_for_ends(layered);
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
  Size page = {0, 0};
  Point stretch = stretch_for_ratio(layered, &page);
  if (stretch.x > 1 || stretch.y > 1) {
    for (int v = 0; v < layered->graph->vertex_count; v++) x[v] *= stretch.x;
    size_gaps(layered, router, stretch.y, drawing);
  }
  if (page.width > 0 || page.height > 0)
    drawing->frames[0].box =
        box_union(drawing->frames[0].box, box_around(to_page(scene->flow, vertex_point(layered, 0)),
                                                     size_from_page(scene->flow, page)));
  router->draw_edges(layered, drawing);
  for (int e = 0; e < scene->edge_count; e++) turn_to_page(scene->flow, &drawing->routes[e]);
  for (int v = 0; v < scene->node_count; v++) {
    drawing->centres[v] = to_page(scene->flow, vertex_point(layered, v));
    loops_draw(scene, &layered->loops, v, side_of_loops(layered, v), drawing);
  }
}
