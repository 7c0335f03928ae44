#include "coord/layered/squeeze.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "coord/layered/separations.h"
#include "coord/layered/tighten.h"

#include <math.h>

#define WORTH_BENDING 1.08 /* long edges bend to make the picture narrower by this factor */

/* By block, how far it must stay from the right wall, which is the last block. */
static double *room_to_the_right(const Separations *blocks, const int *sorted) {
  const Digraph *order = &blocks->order;
  double *room = NEW(double, order->node_count);
  for (int i = order->node_count - 1; i >= 0; i--)
    for (int b = sorted[i], k = order->out.start[b]; k < order->out.start[b + 1]; k++) {
      int e = order->out.items[k];
      room[b] = max_double(room[b], blocks->distance[e] + room[order->head[e]]);
    }
  return room;
}

/* Scales x to the width, pushes apart what then overlaps, and returns the width that it took. */
static double scale_to_fit(const LevelGraph *graph, const Spacing *spacing, const bool *upright,
                           XExtent from, double *x) {
  int *above = segments_above(graph, upright);
  Separations blocks = separations_new(graph, spacing, above);
  const Digraph *order = &blocks.order;
  int *sorted = digraph_sorted(order);
  double *room = room_to_the_right(&blocks, sorted), *at = NEW(double, order->node_count);
  double width = max_double(floor(spacing->most_width), room[left_wall(&blocks)]);
  for (int v = 0; v < graph->vertex_count; v++)
    at[blocks.block[v]] = floor((x[v] - from.low) / (from.high - from.low) * width);
  for (int i = 0; i < order->node_count; i++) {
    int b = sorted[i];
    at[b] = min_double(at[b], width - room[b]);
    for (int k = order->in.start[b]; k < order->in.start[b + 1]; k++) {
      int e = order->in.items[k];
      at[b] = max_double(at[b], at[order->tail[e]] + blocks.distance[e]);
    }
  }
  for (int v = 0; v < graph->vertex_count; v++) x[v] = at[blocks.block[v]];
  free(above);
  free(sorted);
  free(room);
  free(at);
  separations_free(&blocks);
  return width;
}

void squeeze(const RowGraph *rows, const Spacing *spacing, const bool *upright, double *x) {
  const LevelGraph *graph = &rows->graph;
  XExtent from = extent_of(x, graph->vertex_count);
  if (from.high - from.low <= spacing->most_width) return;
  bool *sides = NEW(bool, graph->segment_count), all_upright = true;
  for (int s = 0; s < graph->segment_count; s++) {
    sides[s] = cluster_side(rows, graph->segments[s].upper);
    all_upright &= !upright[s] || x[graph->segments[s].upper] == x[graph->segments[s].lower];
  }
  double *straight = COPY(double, x, graph->vertex_count);
  Spacing walled = *spacing;
  walled.walled = true;
  double bent_width = scale_to_fit(graph, &walled, sides, from, x);
  bool keeps_straight = all_upright && scale_to_fit(graph, &walled, upright, from, straight) <=
                                           WORTH_BENDING * bent_width;
  for (int v = 0; keeps_straight && v < graph->vertex_count; v++) x[v] = straight[v];
  tighten(rows, &walled, keeps_straight ? upright : sides, x);
  free(sides);
  free(straight);
}
