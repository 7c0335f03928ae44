#include "coord/layered/separations.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

typedef struct {
  int *left, *right, *last_from;
  double *distance;
  int count;
} Distances;

/* Two long edges side by side would otherwise repeat one distance on every row. */
static void keep_apart(Distances *list, int left, int right, double distance) {
  int at = list->last_from[left];
  if (at < 0 || list->right[at] != right) {
    at = list->last_from[left] = list->count++;
    list->left[at] = left;
    list->right[at] = right;
  }
  list->distance[at] = max_double(list->distance[at], ceil(distance - 1e-6));
}

Separations separations_new(const LevelGraph *graph, const Spacing *spacing, const int *above) {
  int *block = NEW(int, graph->vertex_count), count = 0;
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    block[v] = above[v] < 0 ? count++ : block[graph->segments[above[v]].upper];
  }
  bool priced = spacing->width_price > 0;
  count += 2 * has_walls(spacing) + priced;
  int most = graph->vertex_count + spacing->tie_count + 2 * graph->level_count + 2;
  Distances list = {NEW(int, most), NEW(int, most), ints_filled(count, -1), NEW(double, most), 0};
  for (int i = 1; i < graph->vertex_count; i++) {
    int u = graph->rows.items[i - 1], v = graph->rows.items[i];
    if (graph->place[v] > 0) keep_apart(&list, block[u], block[v], spacing->distance[u]);
  }
  for (const Tie *tie = spacing->ties; tie < spacing->ties + spacing->tie_count; tie++)
    if (tie->distance > 0) keep_apart(&list, block[tie->left], block[tie->right], tie->distance);
  for (int row = 0; has_walls(spacing) && row < graph->level_count; row++) {
    int width = level_width(graph, row);
    if (width == 0) continue;
    int first = level_row(graph, row)[0], last = level_row(graph, row)[width - 1];
    keep_apart(&list, count - 2, block[first], priced ? spacing->reach[0][first] : 0);
    keep_apart(&list, block[last], count - 1, priced ? spacing->reach[1][last] : 0);
  }
  if (priced) {
    keep_apart(&list, count - 2, count - 3, spacing->free_width);
    keep_apart(&list, count - 1, count - 3, 0);
  }
  Separations blocks = {block, digraph_new(count, list.count, list.left, list.right),
                        list.distance};
  free(list.left);
  free(list.right);
  free(list.last_from);
  return blocks;
}

void separations_free(Separations *blocks) {
  free(blocks->block);
  digraph_free(&blocks->order);
  free(blocks->distance);
}

int *segments_above(const LevelGraph *graph, const bool *upright) {
  int *above = ints_filled(graph->vertex_count, -1);
  for (int s = 0; s < graph->segment_count; s++)
    if (upright[s]) above[graph->segments[s].lower] = s;
  return above;
}

XExtent extent_of(const double *x, int count) {
  XExtent extent = {INFINITY, -INFINITY};
  for (int v = 0; v < count; v++)
    extent = (XExtent){min_double(extent.low, x[v]), max_double(extent.high, x[v])};
  return extent;
}

XExtent reach_of(const Spacing *spacing, const double *x, int count) {
  XExtent extent = extent_of(x, count);
  for (int v = 0; spacing->width_price > 0 && v < count; v++)
    extent = (XExtent){min_double(extent.low, x[v] - ceil(spacing->reach[0][v])),
                       max_double(extent.high, x[v] + ceil(spacing->reach[1][v]))};
  return extent;
}

double widest_packed_row(const LevelGraph *graph, const Spacing *spacing) {
  double widest = 0;
  for (int row = 0; row < graph->level_count; row++) {
    double width = 0;
    for (int i = 0; i < level_width(graph, row); i++)
      width += spacing->distance[level_row(graph, row)[i]];
    widest = max_double(widest, width);
  }
  return widest;
}
