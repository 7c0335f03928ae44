#include "draw/layered/bulk.h"

#include "draw/common/loops.h"
#include "draw/layered/layered.h"

#define AROUND_TITLE 4.0
#define HEAVIEST_EDGE 1e5
#define GROUP_FACTOR 50.0
#define COLUMN_OVER_LIGHTEST 10.0
#define COLUMN_OVER_RIVAL 4.0

static Bulk bulk_on_page(Flow flow, Size size) {
  size = size_from_page(flow, size);
  return (Bulk){size.width, size.height};
}

static BoxMargins margins_of_frame(const SceneFrame *frame, Flow flow) {
  BoxMargins margins = {frame->margin, frame->margin, frame->margin, 0};
  if (!has_size(frame->label)) return margins;
  double title = frame->label.height + AROUND_TITLE;
  if (flow == FLOW_RIGHT || flow == FLOW_LEFT) {
    margins.side += title / 2;
    return margins;
  }
  *(frame->label_on_top == (flow == FLOW_DOWN) ? &margins.before : &margins.after) += title;
  margins.least_breadth = frame->label.width + 4 * AROUND_TITLE;
  return margins;
}

Measures measures_of_scene(const Scene *scene) {
  Measures measures = {.nodes = NEW(Bulk, scene->node_count),
                       .boxes = NEW(BoxMargins, scene->clusters.count),
                       .node_gap = scene->node_gap,
                       .level_gap = scene->level_gap,
                       .rooms = rooms_of_scene(scene)};
  Groups loops = loops_by_node(scene);
  for (int v = 0; v < scene->node_count; v++)
    measures.nodes[v] =
        bulk_on_page(scene->flow, box_size(loops_bounds(scene, &loops, v, loop_side(scene->flow))));
  groups_free(&loops);
  for (int e = 0; e < scene->edge_count; e++) {
    Bulk label = bulk_on_page(scene->flow, scene->edges[e].labels[LABEL_MAIN]);
    if (label.breadth + label.depth <= 0 || is_loop(&scene->edges[e])) continue;
    if (!measures.labels) measures.labels = NEW(Bulk, scene->edge_count);
    measures.labels[e] = (Bulk){label.breadth + 2 * LABEL_OFFSET, label.depth + LABEL_OFFSET};
  }
  for (int c = 1; c < scene->clusters.count; c++)
    measures.boxes[c] = margins_of_frame(&scene->frames[c], scene->flow);
  return measures;
}

double pull_of_scene_edge(const Scene *scene, int edge) {
  const SceneEdge *own = &scene->edges[edge];
  int group = scene->nodes[own->ends[END_TAIL].node].group;
  bool grouped = group && group == scene->nodes[own->ends[END_HEAD].node].group;
  return min_double(own->weight, HEAVIEST_EDGE) * (grouped ? GROUP_FACTOR : 1);
}

/* Counts, in `ends`, the edge that outweighs all others on this side of the node. */
static void count_heaviest(const Scene *scene, const LevelGraph *graph, const Groups *side,
                           int node, int *ends) {
  int heaviest = NONE;
  double first = 0, second = 0;
  for (int k = side->start[node]; k < side->start[node + 1]; k++) {
    int edge = graph->segments[side->items[k]].edge;
    double pull = pull_of_scene_edge(scene, edge);
    second = max_double(second, min_double(first, pull));
    if (pull <= first) continue;
    first = pull;
    heaviest = edge;
  }
  if (heaviest != NONE && first >= COLUMN_OVER_RIVAL * second) ends[heaviest]++;
}

bool *column_edges(const Scene *scene, const LevelGraph *graph) {
  bool *column = NEW(bool, scene->edge_count);
  double lightest = INFINITY;
  for (int e = 0; e < scene->edge_count; e++)
    lightest = min_double(lightest, max_double(scene->edges[e].weight, 1));
  int *ends = NEW(int, scene->edge_count);
  for (int v = 0; v < scene->node_count; v++) {
    count_heaviest(scene, graph, &graph->up, v, ends);
    count_heaviest(scene, graph, &graph->down, v, ends);
  }
  for (int e = 0; e < scene->edge_count; e++)
    column[e] = ends[e] == 2 && pull_of_scene_edge(scene, e) >= COLUMN_OVER_LIGHTEST * lightest;
  free(ends);
  return column;
}
