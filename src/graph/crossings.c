#include "graph/crossings.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "graph/fenwick.h"

static int level_after(const LevelGraph *graph, int level) {
  return (level + 1) % graph->level_count;
}

/* Needs no sorting, since the rows give the upper ends in order. */
static int64_t count_plain_gap(const LevelGraph *graph, int level) {
  int width = level_width(graph, level_after(graph, level)), seen = 0;
  int *tree = NEW(int, width + 1);
  const int *row = level_row(graph, level);
  int64_t count = 0;
  for (int i = 0; i < level_width(graph, level); i++) {
    int first = graph->down.start[row[i]], end = graph->down.start[row[i] + 1];
    for (int k = first; k < end; k++)
      count +=
          seen - fenwick_below(tree, graph->place[graph->segments[graph->down.items[k]].lower] + 1);
    for (int k = first; k < end; k++)
      fenwick_add(tree, width, graph->place[graph->segments[graph->down.items[k]].lower], 1);
    seen += end - first;
  }
  free(tree);
  return count;
}

/* The pairs with first[i] < first[j] and second[i] > second[j], or >= with `ties`. */
static int64_t count_discordant(const double *first, const double *second, int count, bool ties) {
  int *items = ints_counting(count), *rank = NEW(int, count), *tree = NEW(int, count + 1);
  sort_by_key(items, count, second);
  for (int i = 1; i < count; i++)
    rank[items[i]] = rank[items[i - 1]] + (second[items[i]] > second[items[i - 1]]);
  sort_by_key(items, count, first);
  int64_t pairs = 0;
  for (int i = 0, entered = 0; i < count; i++) {
    for (; first[items[entered]] < first[items[i]]; entered++)
      fenwick_add(tree, count, rank[items[entered]], 1);
    pairs += entered - fenwick_below(tree, rank[items[i]] + !ties);
  }
  free(items);
  free(rank);
  free(tree);
  return pairs;
}

static int64_t sum_of_differences(const double *values, int count) {
  int *items = ints_counting(count);
  sort_by_key(items, count, values);
  int64_t sum = 0;
  for (int i = 0; i < count; i++) sum += (int64_t)values[items[i]] * (2 * (int64_t)i + 1 - count);
  free(items);
  return sum;
}

static double end_position(const LevelGraph *graph, const Segment *segment, int vertex) {
  return graph->place[vertex] + segment_port(graph, segment, vertex) * 0x1p-24;
}

/* Lemma 4.2 as sums. Unrolled by their offsets, two segments cross once if their ends are in
 * opposite orders, and once more for each whole turn that fits strictly between their lower ends.
 */
static int64_t count_general_gap(const LevelGraph *graph, int level) {
  const int *row = level_row(graph, level);
  int count = 0, turn = level_width(graph, level_after(graph, level));
  for (int i = 0; i < level_width(graph, level); i++) count += group_size(&graph->down, row[i]);
  double *upper = NEW(double, 4 * (int64_t)count), *lower = upper + count;
  double *offset = lower + count, *unrolled = offset + count;
  for (int i = 0, n = 0; i < level_width(graph, level); i++)
    for (int k = graph->down.start[row[i]]; k < graph->down.start[row[i] + 1]; k++, n++) {
      const Segment *segment = &graph->segments[graph->down.items[k]];
      upper[n] = end_position(graph, segment, segment->upper);
      lower[n] = end_position(graph, segment, segment->lower);
      offset[n] = segment->offset;
      unrolled[n] = lower[n] + offset[n] * turn;
    }
  int64_t crossings = count_discordant(upper, unrolled, count, false);
  if (graph->style == STYLE_RADIAL)
    crossings += sum_of_differences(offset, count) - count_discordant(offset, lower, count, true);
  free(upper);
  return crossings;
}

int64_t count_gap_crossings(const LevelGraph *graph, int level) {
  return graph->style == STYLE_RADIAL || graph->tail_port ? count_general_gap(graph, level)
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

/* An arc crosses the segments that arrive at the vertices under it. */
static int64_t count_mixed_crossings(const LevelGraph *graph) {
  if (graph->arc_count == 0) return 0;
  int *before = NEW(int, graph->vertex_count + 1);
  for (int at = 0; at < graph->vertex_count; at++)
    before[at + 1] = before[at] + group_size(&graph->up, graph->rows.items[at]);
  int64_t count = 0;
  for (int a = 0; a < graph->arc_count; a++) {
    const Arc *arc = &graph->arcs[a];
    int tail = row_index(graph, arc->tail), head = row_index(graph, arc->head);
    int left = min_int(tail, head), right = max_int(tail, head);
    const int *row_start = &graph->rows.start[graph->level[arc->tail]];
    count += arc->offset == 0
                 ? before[right] - before[left + 1]
                 : before[left] - before[row_start[0]] + before[row_start[1]] - before[right + 1];
  }
  free(before);
  return count;
}

Crossings count_crossings(const LevelGraph *graph) {
  Crossings crossings = {.intra = count_arc_crossings(graph, false),
                         .mixed = count_mixed_crossings(graph)};
  if (graph->style == STYLE_CIRCULAR) crossings.intra += count_arc_crossings(graph, true);
  for (int level = 0; level < graph->level_count; level++)
    crossings.inter += count_gap_crossings(graph, level);
  return crossings;
}
