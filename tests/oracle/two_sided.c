#include "oracle/two_sided.h"

#include "base/memory.h"
#include "base/numbers.h"

typedef struct {
  int left, right;
} Interval;

static Interval interval_of(const LevelGraph *graph, int arc) {
  int tail = graph->place[graph->arcs[arc].tail], head = graph->place[graph->arcs[arc].head];
  return (Interval){min_int(tail, head), max_int(tail, head)};
}

static bool overlaps_from_left(Interval i, Interval j) {
  return i.left < j.left && j.left < i.right && i.right < j.right;
}

static bool overlap(Interval i, Interval j) {
  return overlaps_from_left(i, j) || overlaps_from_left(j, i);
}

SidesScore score_sides(const LevelGraph *graph, Minimize minimize) {
  SidesScore score = {0};
  for (int a = 0; a < graph->arc_count; a++) {
    bool outside = graph->arcs[a].outside;
    int crossed = 0;
    for (int b = 0; b < graph->arc_count; b++)
      crossed += graph->arcs[b].outside == outside &&
                 overlap(interval_of(graph, a), interval_of(graph, b));
    score.outside += outside;
    if (outside) score.most_crossed = max_int(score.most_crossed, crossed);
    if (!outside || minimize == MINIMIZE_TOTAL) score.crossings += crossed;
  }
  score.crossings /= 2;
  return score;
}

SidesScore two_sided_brute_force(const LevelGraph *graph, Goal goal) {
  int m = graph->arc_count;
  unsigned *crossers = NEW(unsigned, m);
  for (int a = 0; a < m; a++)
    for (int b = 0; b < m; b++)
      crossers[a] |= (unsigned)overlap(interval_of(graph, a), interval_of(graph, b)) << b;
  SidesScore best = {.crossings = INT64_MAX};
  for (unsigned set = 0; set < 1U << m; set++) {
    SidesScore score = {.outside = __builtin_popcount(set)};
    for (int a = 0; a < m && score.most_crossed <= goal.k; a++) {
      bool outside = set >> a & 1;
      int crossed = __builtin_popcount(crossers[a] & (outside ? set : ~set));
      if (outside) score.most_crossed = max_int(score.most_crossed, crossed);
      if (!outside || goal.minimize == MINIMIZE_TOTAL) score.crossings += crossed;
    }
    score.crossings /= 2;
    if (score.most_crossed > goal.k || score.crossings > best.crossings) continue;
    if (score.crossings < best.crossings || score.outside < best.outside) best = score;
  }
  free(crossers);
  return best;
}

/* The paper needs distinct ends. Those at one node are drawn apart so that no new pair overlaps:
 * first the intervals that end there, inner before outer, then those that begin, outer first. The
 * ends become 1 to 2m. */
static Interval *distinct_intervals(const LevelGraph *graph) {
  int m = graph->arc_count, n = graph->node_count, *ends = ints_counting(2 * m);
  double *key = NEW(double, 2 * m);
  for (int a = 0; a < m; a++) {
    Interval i = interval_of(graph, a);
    key[2 * a] = ((2.0 * i.left + 1) * n + (n - 1 - i.right)) * m + a;
    key[2 * a + 1] = (2.0 * i.right * n + (n - 1 - i.left)) * m + (m - 1 - a);
  }
  sort_by_key(ends, 2 * m, key);
  Interval *intervals = NEW(Interval, m);
  for (int at = 0; at < 2 * m; at++) {
    Interval *i = &intervals[ends[at] / 2];
    *(ends[at] % 2 ? &i->right : &i->left) = at + 1;
  }
  free(ends);
  free(key);
  return intervals;
}

typedef struct {
  const Interval *intervals;
  int count, k, pair_weight, width;
  int *weight;
  int64_t *table; /* for the intervals strictly between two ends */
} Recurrence;

static int64_t *cell(const Recurrence *r, int x, int y) { return &r->table[x * r->width + y]; }

static bool lies_between(Interval i, int x, int y) { return x < i.left && i.right < y; }

/* T1 and T2 for one interval of the left set. */
static int64_t best_split_along(const Recurrence *r, int x, int y, int chosen) {
  Interval i = r->intervals[chosen];
  int64_t best =
      *cell(r, x, i.left) + *cell(r, i.left, i.right) + *cell(r, i.right, y) + r->weight[chosen];
  for (int other = 0; other < r->count && r->k > 0; other++) {
    Interval j = r->intervals[other];
    if (!lies_between(j, x, y) || !overlap(i, j)) continue;
    Interval first = i.left < j.left ? i : j, second = i.left < j.left ? j : i;
    const int cuts[] = {x, first.left, second.left, first.right, second.right, y};
    int64_t weight = r->weight[chosen] + r->weight[other] - r->pair_weight;
    for (int part = 0; part < 5; part++) weight += *cell(r, cuts[part], cuts[part + 1]);
    if (weight > best) best = weight;
  }
  return best;
}

static void fill_cell(const Recurrence *r, int x, int y) {
  Interval leftmost = {y, y};
  for (int i = 0; i < r->count; i++)
    if (lies_between(r->intervals[i], x, y) && r->intervals[i].left < leftmost.left)
      leftmost = r->intervals[i];
  for (int i = 0; i < r->count; i++) {
    if (!lies_between(r->intervals[i], x, y) || r->intervals[i].left > leftmost.right) continue;
    int64_t weight = best_split_along(r, x, y, i);
    if (weight > *cell(r, x, y)) *cell(r, x, y) = weight;
  }
}

int64_t two_sided_recurrence(const LevelGraph *graph, Goal goal) {
  int m = graph->arc_count, width = 2 * m + 2;
  Interval *intervals = distinct_intervals(graph);
  Recurrence r = {intervals,
                  m,
                  goal.k,
                  goal.minimize == MINIMIZE_TOTAL ? 2 : 1,
                  width,
                  NEW(int, m),
                  NEW(int64_t, width * width)};
  int64_t degrees = 0;
  for (int i = 0; i < m; i++) {
    for (int j = 0; j < m; j++) r.weight[i] += overlap(intervals[i], intervals[j]);
    degrees += r.weight[i];
  }
  for (int x = width - 1; x >= 0; x--)
    for (int y = x + 1; y < width; y++) fill_cell(&r, x, y);
  int64_t crossings = degrees / 2 - *cell(&r, 0, width - 1);
  free(intervals);
  free(r.weight);
  free(r.table);
  return crossings;
}
