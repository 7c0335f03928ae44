#include "level/radial/value_levels.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "base/sort.h"

#include <math.h>

enum { FEWEST_CHOSEN = 3, MOST_CHOSEN = 10, LARGEST_TABLE = 20000000 };
#define LONG_TAIL_SKEWNESS 1.0

/* The distinct values, rising and scaled to run from 0 to 1. */
typedef struct {
  int count;
  double *at;
  int *weight; /* how many nodes have it */
} Points;

static double skewness(const Points *points) {
  double total = 0, mean = 0, square = 0, cube = 0;
  for (int i = 0; i < points->count; i++) {
    total += points->weight[i];
    mean += points->weight[i] * points->at[i];
  }
  for (int i = 0; i < points->count; i++) {
    double away = points->at[i] - mean / total;
    square += points->weight[i] * away * away / total;
    cube += points->weight[i] * away * away * away / total;
  }
  return square > 0 ? cube / (square * sqrt(square)) : 0;
}

/* point_of[node] gets the index of its value. */
static Points distinct_points(const double *value, int count, int *point_of) {
  int *rising = ints_counting(count);
  sort_by_key(rising, count, value);
  Points points = {0, NEW(double, count), NEW(int, count)};
  /* Halved, so that the difference of two huge values stays finite. */
  double low = value[rising[0]] / 2, span = value[rising[count - 1]] / 2 - low;
  for (int i = 0; i < count; i++) {
    if (i == 0 || value[rising[i]] > value[rising[i - 1]])
      points.at[points.count++] = span > 0 ? (value[rising[i]] / 2 - low) / span : 0;
    points.weight[point_of[rising[i]] = points.count - 1]++;
  }
  if (skewness(&points) > LONG_TAIL_SKEWNESS)
    for (int i = 0; i < points.count; i++) points.at[i] = sqrt(points.at[i]);
  free(rising);
  return points;
}

typedef struct {
  double weight, sum, squares;
} Moments;

/* One row of the table: the best clusters of the first `end` points, for each `end`. */
typedef struct {
  const Moments *before; /* of the points before each index */
  const double *with_one_less;
  double *cost;
  int *last_start;
} TableRow;

static double spread(const Moments *before, int start, int end) {
  double sum = before[end].sum - before[start].sum;
  return before[end].squares - before[start].squares -
         sum * sum / (before[end].weight - before[start].weight);
}

/* The last cluster's start rises with its end, so halving the ends halves the starts to try. */
static void fill_row(const TableRow *row, int low, int high, int first_start, int last_start) {
  if (low > high) return;
  int end = low + (high - low) / 2, best = first_start;
  row->cost[end] = INFINITY;
  for (int start = first_start; start <= last_start && start < end; start++) {
    double cost = row->with_one_less[start] + spread(row->before, start, end);
    if (cost >= row->cost[end]) continue;
    row->cost[end] = cost;
    best = start;
  }
  row->last_start[end] = best;
  fill_row(row, low, end - 1, first_start, best);
  fill_row(row, end + 1, high, best, last_start);
}

static void cut_by_least_squares(const Points *points, int clusters, bool *starts_cluster) {
  int n = points->count, *last_start = NEW(int, clusters *(n + 1));
  Moments *before = NEW(Moments, n + 1);
  double *costs[2] = {NEW(double, n + 1), NEW(double, n + 1)};
  for (int i = 0; i < n; i++) {
    double weight = points->weight[i], at = points->at[i];
    before[i + 1] = (Moments){before[i].weight + weight, before[i].sum + weight * at,
                              before[i].squares + weight * at * at};
    costs[0][i + 1] = spread(before, 0, i + 1);
  }
  for (int k = 1; k < clusters; k++) {
    TableRow row = {before, costs[(k - 1) % 2], costs[k % 2], last_start + k * (n + 1)};
    fill_row(&row, k + 1, n, k, n - 1);
  }
  for (int k = clusters - 1, end = n; k > 0; k--)
    starts_cluster[end = last_start[k * (n + 1) + end]] = true;
  free(costs[0]);
  free(costs[1]);
  free(before);
  free(last_start);
}

static void cut_at_widest_gaps(const Points *points, int clusters, bool *starts_cluster) {
  int gaps = points->count - 1, *widest = ints_counting(gaps);
  double *narrowness = NEW(double, gaps);
  for (int i = 0; i < gaps; i++) narrowness[i] = points->at[i] - points->at[i + 1];
  sort_by_key(widest, gaps, narrowness);
  for (int i = 0; i < clusters - 1; i++) starts_cluster[widest[i] + 1] = true;
  free(narrowness);
  free(widest);
}

int levels_from_values(const double *value, int count, int wanted, int *level) {
  if (count == 0) return 0;
  if (wanted == 0) wanted = (int)clamp(round(log2(count)), FEWEST_CHOSEN, MOST_CHOSEN);
  int *point_of = NEW(int, count);
  Points points = distinct_points(value, count, point_of);
  int clusters = min_int(wanted, points.count), *level_of = NEW(int, points.count);
  bool *starts_cluster = NEW(bool, points.count);
  if (clusters <= MOST_CHOSEN || (int64_t)clusters * points.count <= LARGEST_TABLE)
    cut_by_least_squares(&points, clusters, starts_cluster);
  else
    cut_at_widest_gaps(&points, clusters, starts_cluster);
  for (int i = points.count - 1; i > 0; i--) level_of[i - 1] = level_of[i] + starts_cluster[i];
  for (int v = 0; v < count; v++) level[v] = level_of[point_of[v]];
  free(starts_cluster);
  free(level_of);
  free(points.at);
  free(points.weight);
  free(point_of);
  return clusters;
}
