#include "graph/cluster_directions.h"

#include "base/memory.h"
#include "base/sort.h"

#include <math.h>

#define NO_PULL 1e-9

/* The items are the clusters, and then the nodes. Returns the direction of each. */
static double *mean_directions(const Clusters *clusters, const int *parent, int count,
                               const double *direction) {
  double *x = NEW(double, count), *y = NEW(double, count), *mean = NEW(double, count);
  for (int item = count - 1; item > 0; item--) {
    if (item >= clusters->count && !isnan(direction[item - clusters->count])) {
      x[item] = cos(2 * M_PI * direction[item - clusters->count]);
      y[item] = sin(2 * M_PI * direction[item - clusters->count]);
    }
    x[parent[item]] += x[item];
    y[parent[item]] += y[item];
  }
  mean[0] = 0.5 - NO_PULL; /* so that the row starts at direction 0 */
  for (int item = 1; item < count; item++)
    mean[item] = hypot(x[item], y[item]) > NO_PULL ? atan2(y[item], x[item]) / (2 * M_PI)
                                                   : mean[parent[item]];
  free(x);
  free(y);
  return mean;
}

int *gather_by_direction(const Clusters *clusters, int node_count, const double *direction) {
  int count = clusters->count + node_count, *parent = NEW(int, count);
  for (int item = 0; item < count; item++)
    parent[item] =
        item < clusters->count ? clusters->parent[item] : clusters->of_node[item - clusters->count];
  double *mean = mean_directions(clusters, parent, count, direction), *aside = NEW(double, count);
  for (int item = 1; item < count; item++)
    aside[item] = remainder(mean[item] - mean[parent[item]], 1);
  Groups children = groups_by_key(count, parent, clusters->count);
  int *row = NEW(int, node_count), *stack = NEW(int, count), placed = 0;
  for (int depth = 1; depth > 0;) {
    int item = stack[--depth];
    if (item >= clusters->count) {
      row[placed++] = item - clusters->count;
      continue;
    }
    int *inner = children.items + children.start[item];
    sort_by_key(inner, group_size(&children, item), aside);
    for (int i = group_size(&children, item) - 1; i >= 0; i--) stack[depth++] = inner[i];
  }
  groups_free(&children);
  free(stack);
  free(aside);
  free(mean);
  free(parent);
  return row;
}
