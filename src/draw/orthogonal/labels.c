#include "draw/orthogonal/labels.h"

/* Whether the via and its neighbour on this side both lead to a face with no room for `width`. */
static bool is_pinched(const OrthogonalPlan *plan, int via, int side, double width) {
  const Layered *layered = plan->layered;
  const LevelGraph *graph = layered->graph;
  int place = graph->place[via] + side;
  if (place < 0 || place >= level_width(graph, graph->level[via])) return false;
  int neighbour = level_row(graph, graph->level[via])[place];
  for (int before = 0; before <= 1 && is_via(graph, neighbour); before++) {
    int node = end_vertex(layered, fan_at(layered, via, before).ends[0] ^ 1);
    if (node == end_vertex(layered, fan_at(layered, neighbour, before).ends[0] ^ 1) &&
        is_user_node(layered, node) && !plan->faces[node].pointed[!before] &&
        2 * plan->faces[node].easy[!before] < width + layered->scene->node_gap)
      return true;
  }
  return false;
}

void choose_label_sides(OrthogonalPlan *plan) {
  Layered *layered = plan->layered;
  for (int e = 0; e < layered->scene->edge_count; e++) {
    int via = layered->label_via[e];
    if (via < 0) continue;
    int side = layered->right[via] > 0 ? 1 : -1;
    double width = layered->left[via] + layered->right[via];
    if (!is_pinched(plan, via, side, width) || is_pinched(plan, via, -side, width)) continue;
    layered->left[via] = width - layered->left[via];
    layered->right[via] = width - layered->right[via];
  }
}

void propose_label(const Layered *layered, int edge, Label *label) {
  int via = layered->label_via[edge];
  if (via < 0) return;
  double offset = LABEL_OFFSET + edge_label_size(layered, edge).width / 2;
  Point side = {layered->right[via] > 0 ? 1 : -1, 0};
  *label = (Label){true, point_step(vertex_point(layered, via), side, offset)};
}
