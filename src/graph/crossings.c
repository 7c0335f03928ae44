#include "graph/crossings.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/fenwick.h"

static int level_after(const LevelGraph *graph, int level) {
  return (level + 1) % graph->level_count;
}

/* Needs no sorting, since the rows give the upper ends in order. The lower ends are gathered first, a
 * step at a time, so that on a large graph the misses of the cache overlap. */
static int64_t count_plain_gap(const LevelGraph *graph, int level) {
  int upper_width = level_width(graph, level), seen = 0, all = 0;
  int width = level_width(graph, level_after(graph, level));
  const int *row = level_row(graph, level);
  for (int i = 0; i < upper_width; i++) all += group_size(&graph->down, row[i]);
  int *tree = NEW(int, (int64_t)width + 1 + all), *lower = tree + width + 1;
  for (int i = 0, n = 0; i < upper_width; i++)
    for (int k = graph->down.start[row[i]]; k < graph->down.start[row[i] + 1]; k++)
      lower[n++] = graph->down.items[k];
  for (int n = 0; n < all; n++) lower[n] = graph->segments[lower[n]].lower;
  for (int n = 0; n < all; n++) lower[n] = graph->place[lower[n]];
  int64_t count = 0;
  for (int i = 0; i < upper_width; i++) {
    int end = seen + group_size(&graph->down, row[i]);
    for (int n = seen; n < end; n++) count += seen - fenwick_below(tree, lower[n] + 1);
    for (; seen < end; seen++) fenwick_add(tree, width, lower[seen], 1);
  }
  free(tree);
  return count;
}

/* Where counts are wanted by edge: each item's share is added to its edge's. */
typedef struct {
  int64_t *of_edge;
  const int *edge; /* by item */
} Shares;

static int64_t share_out(const Shares *shares, int item, int64_t count) {
  if (shares) shares->of_edge[shares->edge[item]] += count;
  return count;
}

/* `sign` times the pairs with first[i] < first[j] and second[i] > second[j], or >= with `ties`. A
 * pair is the share of j. */
static int64_t count_discordant(const double *first, const double *second, int count, bool ties,
                                int sign, const Shares *shares) {
  int *items = ints_counting(count), *rank = NEW(int, count), *tree = NEW(int, count + 1);
  sort_by_key(items, count, second);
  for (int i = 1; i < count; i++)
    rank[items[i]] = rank[items[i - 1]] + (second[items[i]] > second[items[i - 1]]);
  sort_by_key(items, count, first);
  int64_t pairs = 0;
  for (int i = 0, entered = 0; i < count; i++) {
    for (; first[items[entered]] < first[items[i]]; entered++)
      fenwick_add(tree, count, rank[items[entered]], 1);
    pairs +=
        share_out(shares, items[i], sign * (entered - fenwick_below(tree, rank[items[i]] + !ties)));
  }
  free(items);
  free(rank);
  free(tree);
  return pairs;
}

/* A pair's is the share of its greater item. */
static int64_t sum_of_differences(const double *values, int count, const Shares *shares) {
  int *items = ints_counting(count);
  sort_by_key(items, count, values);
  int64_t sum = 0, below = 0;
  for (int i = 0; i < count; below += (int64_t)values[items[i++]])
    sum += share_out(shares, items[i], (int64_t)values[items[i]] * i - below);
  free(items);
  return sum;
}

/* Mirrored, each pair is the share of its other item. */
static void mirror(double *values, int64_t count) {
  for (int64_t i = 0; i < count; i++) values[i] = -values[i];
}

static double end_position(const LevelGraph *graph, const Segment *segment, int vertex) {
  return graph->place[vertex] + segment_port(graph, segment, vertex) * 0x1p-24;
}

/* Lemma 4.2 as sums. Unrolled by their offsets, two segments cross once if their ends are in
 * opposite orders, and once more for each whole turn that fits strictly between their lower ends.
 */
static int64_t count_general_gap(const LevelGraph *graph, int level, int64_t *of_edge) {
  const int *row = level_row(graph, level);
  int count = 0, turn = level_width(graph, level_after(graph, level));
  for (int i = 0; i < level_width(graph, level); i++) count += group_size(&graph->down, row[i]);
  double *upper = NEW(double, 4 * (int64_t)count), *lower = upper + count;
  double *offset = lower + count, *unrolled = offset + count;
  int *edge = NEW(int, count);
  for (int i = 0, n = 0; i < level_width(graph, level); i++)
    for (int k = graph->down.start[row[i]]; k < graph->down.start[row[i] + 1]; k++, n++) {
      const Segment *segment = &graph->segments[graph->down.items[k]];
      upper[n] = end_position(graph, segment, segment->upper);
      lower[n] = end_position(graph, segment, segment->lower);
      edge[n] = segment->edge;
      offset[n] = segment->offset;
      unrolled[n] = lower[n] + offset[n] * turn;
    }
  const Shares *shares = of_edge ? &(Shares){of_edge, edge} : NULL;
  int64_t crossings = 0;
  for (int pass = 0; pass < (shares ? 2 : 1); pass++) {
    if (pass) mirror(upper, 4 * (int64_t)count);
    crossings = count_discordant(upper, unrolled, count, false, 1, shares);
    if (graph->style == STYLE_RADIAL)
      crossings += sum_of_differences(offset, count, shares) +
                   count_discordant(offset, lower, count, true, -1, shares);
  }
  free(edge);
  free(upper);
  return crossings;
}

int64_t count_gap_crossings(const LevelGraph *graph, int level) {
  return graph->style == STYLE_RADIAL || graph->tail_port ? count_general_gap(graph, level, NULL)
                                                          : count_plain_gap(graph, level);
}

/* With the rows laid end to end, arcs of different levels cannot interleave. */
int64_t count_arc_crossings(const LevelGraph *graph, bool outside) {
  if (graph->arc_count < 2) return 0;
  int *left = NEW(int, graph->arc_count), *right = NEW(int, graph->arc_count);
  for (int a = 0; a < graph->arc_count; a++) {
    int tail = row_index(graph, graph->arcs[a].tail), head = row_index(graph, graph->arcs[a].head);
    left[a] = graph->arcs[a].outside == outside ? min_int(tail, head) : -1;
    right[a] = max_int(tail, head);
  }
  Groups by_left = groups_by_key(graph->arc_count, left, graph->vertex_count);
  int *right_ends = NEW(int, graph->vertex_count + 1);
  int64_t count = 0;
  for (int at = 0; at < graph->vertex_count; at++) {
    for (int k = by_left.start[at]; k < by_left.start[at + 1]; k++)
      count +=
          fenwick_below(right_ends, right[by_left.items[k]]) - fenwick_below(right_ends, at + 1);
    for (int k = by_left.start[at]; k < by_left.start[at + 1]; k++)
      fenwick_add(right_ends, graph->vertex_count, right[by_left.items[k]], 1);
  }
  groups_free(&by_left);
  free(right_ends);
  free(left);
  free(right);
  return count;
}

/* Of two arcs that cross, one starts first and ends under the other. Those are the pairs that do not
 * nest, less the pairs that lie apart. */
static void share_arc_crossings(const LevelGraph *graph, bool outside, int64_t *of_edge) {
  int count = 0, *edge = NEW(int, graph->arc_count), size = graph->vertex_count;
  double *left = NEW(double, graph->arc_count), *right = NEW(double, graph->arc_count);
  int *ended_by = NEW(int, size + 1), *started_before = NEW(int, size + 1);
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    if (arc->outside != outside) continue;
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    ended_by[max_int(tail, head)]++;
    started_before[min_int(tail, head) + 1]++;
    left[count] = min_int(tail, head);
    right[count] = -max_int(tail, head);
    edge[count++] = arc->edge;
  }
  for (int at = 0; at < size; at++) {
    ended_by[at + 1] += ended_by[at];
    started_before[at + 1] += started_before[at];
  }
  for (int a = 0; a < count; a++)
    of_edge[edge[a]] -= ended_by[(int)left[a]] + count - started_before[(int)-right[a]];
  for (int pass = 0; pass < 2; pass++) {
    count_discordant(left, right, count, false, 1, &(Shares){of_edge, edge});
    mirror(left, count);
    mirror(right, count);
  }
  free(edge);
  free(left);
  free(right);
  free(ended_by);
  free(started_before);
}

/* An arc crosses the segments that arrive at the vertices under it. `of_edge` may be NULL. */
static int64_t count_mixed_crossings(const LevelGraph *graph, int64_t *of_edge) {
  if (graph->arc_count == 0) return 0;
  int *before = NEW(int, graph->vertex_count + 1), *covers = NEW(int, graph->vertex_count + 1);
  for (int at = 0; at < graph->vertex_count; at++)
    before[at + 1] = before[at] + group_size(&graph->up, graph->rows.items[at]);
  int64_t count = 0;
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    int left = min_int(tail, head), right = max_int(tail, head);
    const int *row_start = &graph->rows.start[graph->level[arc->tail]];
    const int between[] = {left + 1, right, 0, 0};
    const int beyond[] = {row_start[0], left, right + 1, row_start[1]};
    const int *runs = arc->offset == 0 ? between : beyond;
    for (const int *run = runs; run < runs + COUNT_OF(beyond); run += 2) {
      count += before[run[1]] - before[run[0]];
      if (of_edge) of_edge[arc->edge] += before[run[1]] - before[run[0]];
      covers[run[0]]++;
      covers[run[1]]--;
    }
  }
  for (int at = 0; of_edge && at < graph->vertex_count; at++) {
    for (int v = graph->rows.items[at], k = graph->up.start[v]; k < graph->up.start[v + 1]; k++)
      of_edge[graph->segments[graph->up.items[k]].edge] += covers[at];
    covers[at + 1] += covers[at];
  }
  free(before);
  free(covers);
  return count;
}

int64_t *count_crossings_by_edge(const LevelGraph *graph) {
  int64_t *of_edge = NEW(int64_t, graph->edge_count);
  share_arc_crossings(graph, false, of_edge);
  share_arc_crossings(graph, true, of_edge);
  count_mixed_crossings(graph, of_edge);
  for (int level = 0; level < graph->level_count; level++) count_general_gap(graph, level, of_edge);
  return of_edge;
}

Crossings count_crossings(const LevelGraph *graph) {
  Crossings crossings = {.intra = count_arc_crossings(graph, false),
                         .mixed = count_mixed_crossings(graph, NULL)};
  if (graph->style == STYLE_CIRCULAR) crossings.intra += count_arc_crossings(graph, true);
  for (int level = 0; level < graph->level_count; level++)
    crossings.inter += count_gap_crossings(graph, level);
  return crossings;
}
