#include "draw/spline/upright.h"

#include "draw/layered/port_tracks.h"

#define LEAST_PITCH                                                                                \
  1e-5 /* keeps the ends of a fan in their order, where they start from one point */
#define WIDEST_PITCH 9.0
#define HANDLE_SHARE 0.2 /* of the gap */

double *upright_ends(const Layered *layered, double share) {
  const LevelGraph *graph = layered->graph;
  double *x = NEW(double, 2 * graph->segment_count);
  for (int v = 0; v < graph->vertex_count; v++)
    for (int before = 0; before <= 1 && !cluster_side(layered->rows, v); before++) {
      EndFan fan = fan_at(layered, v, before);
      double previous = -INFINITY, pitch = 0;
      if (fan.count > 1)
        pitch = min_double(share * node_size(layered, v).width / fan.count, WIDEST_PITCH);
      for (int k = 0; k < fan.count && pitch > 0; k++)
        if (exit_of(layered, fan.ends[k])->kind != EXIT_CENTRE) pitch = 0;
      for (int k = 0; k < fan.count; k++) {
        double offset = end_offset(layered, fan.ends[k]) + pitch * (k - (fan.count - 1) / 2.0);
        x[fan.ends[k]] = previous = max_double(previous + LEAST_PITCH, layered->x[v] + offset);
      }
    }
  return x;
}

static void cross_gap(const Layered *layered, int row, double from_x, double to_x, Curve *curve) {
  Interval gap = free_part_of_gap(layered, row);
  double handle = HANDLE_SHARE * (gap.high - gap.low);
  curve_line_to(curve, (Point){from_x, gap.low});
  if (layered->scene->splines == SPLINES_CURVED)
    curve_cubic_to(curve, (Point){from_x, gap.low + handle}, (Point){to_x, gap.high - handle},
                   (Point){to_x, gap.high});
  else
    curve_line_to(curve, (Point){to_x, gap.high});
}

/* Starts the curve on the way from the node to the gap. Tells whether it needs no clipping. */
static bool leave_node(const Layered *layered, const double *end_x, int end, Curve *curve) {
  const Exit *exit = exit_of(layered, end);
  int node = end_vertex(layered, end);
  const Band *band = &layered->bands[layered->graph->level[node]];
  Point at = point_add(vertex_point(layered, node), exit->at);
  if (exit->kind == EXIT_CENTRE && scene_end_of(layered, end)->clipped) at.x = end_x[end];
  if (takes_track(exit))
    draw_exit(layered, exit, node, end % 2 ? -band->up : band->down, curve);
  else
    curve_start(curve, at);
  return exit->kind != EXIT_CENTRE;
}

void draw_upright(const Layered *layered, const double *end_x, int edge, Route *route) {
  const LevelGraph *graph = layered->graph;
  int vias = via_count(graph, edge), via = layered->label_via[edge];
  bool backward = runs_backward(graph, edge);
  Curve last = {0};
  route->ended[backward] =
      leave_node(layered, end_x, 2 * segment_from_top(graph, edge, 0), &route->curve);
  route->ended[!backward] =
      leave_node(layered, end_x, 2 * segment_from_top(graph, edge, vias) + 1, &last);
  for (int step = 0; step <= vias; step++) {
    int segment = segment_from_top(graph, edge, step);
    if (fabs(end_x[2 * segment] - end_x[2 * segment + 1]) > 0.01)
      cross_gap(layered, graph->level[graph->segments[segment].upper], end_x[2 * segment],
                end_x[2 * segment + 1], &route->curve);
  }
  curve_line_to(&route->curve, curve_end(&last));
  curve_append_reversed(&route->curve, &last);
  curve_free(&last);
  if (backward) curve_reverse(&route->curve);
  if (via < 0) return;
  double across = LABEL_OFFSET + edge_label_size(layered, edge).width / 2;
  route->labels[LABEL_MAIN] =
      (Label){true, point_add(vertex_point(layered, via),
                              (Point){layered->right[via] > 0 ? across : -across, 0})};
}
