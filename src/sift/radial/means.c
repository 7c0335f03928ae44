#include "sift/radial/means.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <math.h>

/* Directions here are in turns, with each level's vertices spaced evenly from the ray. */
static double direction(const LevelGraph *graph, int vertex) {
  return (graph->place[vertex] + 0.5) / level_width(graph, graph->level[vertex]);
}

typedef struct {
  double x, y;
} Direction;

static void pull_towards(Direction *pull, double turns) {
  pull->x += cos(2 * M_PI * turns);
  pull->y += sin(2 * M_PI * turns);
}

static double pull_direction(Direction pull) { return atan2(pull.y, pull.x) / (2 * M_PI); }
static double within_one_turn(double turns) { return turns - floor(turns); }

/* Sorts the row, with the keys of the pinned vertices dealt out again to keep their order. */
static void sort_row(LevelGraph *graph, int level, const bool *pinned, double *key) {
  int *row = level_row(graph, level), width = level_width(graph, level), count = 0;
  int *kept = NEW(int, width);
  double *keys = NEW(double, width);
  for (int i = 0; i < width; i++)
    if (pinned[row[i]]) kept[count++] = row[i];
  sort_by_key(row, width, key);
  for (int i = 0; i < width; i++) keys[i] = key[row[i]];
  for (int i = 0, next = 0; i < width; i++) {
    if (pinned[row[i]]) key[row[i] = kept[next++]] = keys[i];
    graph->place[row[i]] = i;
  }
  free(kept);
  free(keys);
}

/* Segments and arcs alike. */
static Digraph links_of(const LevelGraph *graph) {
  int count = graph->segment_count + graph->arc_count;
  int *from = NEW(int, count), *to = NEW(int, count);
  for (int i = 0; i < count; i++) {
    int arc = i - graph->segment_count;
    from[i] = arc < 0 ? graph->segments[i].upper : graph->arcs[arc].tail;
    to[i] = arc < 0 ? graph->segments[i].lower : graph->arcs[arc].head;
  }
  Digraph links = digraph_new(graph->vertex_count, count, from, to);
  free(from);
  free(to);
  return links;
}

void order_depth_first(LevelGraph *graph, const bool *pinned) {
  Digraph links = links_of(graph);
  double *met_at = NEW(double, graph->vertex_count), clock = 0;
  IntList waiting = {0};
  for (int i = graph->vertex_count - 1; i >= 0; i--) int_list_push(&waiting, graph->rows.items[i]);
  while (waiting.count) {
    int v = waiting.items[--waiting.count];
    if (met_at[v] > 0) continue;
    met_at[v] = ++clock;
    for (int k = links.in.start[v + 1] - 1; k >= links.in.start[v]; k--)
      int_list_push(&waiting, links.tail[links.in.items[k]]);
    for (int k = links.out.start[v + 1] - 1; k >= links.out.start[v]; k--)
      int_list_push(&waiting, links.head[links.out.items[k]]);
  }
  for (int level = 0; level < graph->level_count; level++) sort_row(graph, level, pinned, met_at);
  free(waiting.items);
  free(met_at);
  digraph_free(&links);
}

typedef struct {
  LevelGraph *graph;
  const bool *pinned;
  bool median, outward;
  const Groups *segments; /* to the level that is looked at */
  double *key, *away;
  int *items;
} RadialSweep;

static double neighbour_direction(const RadialSweep *sweep, int k) {
  const Segment *segment = &sweep->graph->segments[sweep->segments->items[k]];
  return direction(sweep->graph, sweep->outward ? segment->upper : segment->lower);
}

static double wished_direction(const RadialSweep *sweep, int vertex) {
  int first = sweep->segments->start[vertex], count = group_size(sweep->segments, vertex);
  if (count == 1) return neighbour_direction(sweep, first);
  Direction pull = {0};
  for (int i = 0; i < count; i++) pull_towards(&pull, neighbour_direction(sweep, first + i));
  double mean = pull_direction(pull);
  if (!sweep->median) return mean;
  for (int i = 0; i < count; i++) {
    sweep->items[i] = i;
    sweep->away[i] = remainder(neighbour_direction(sweep, first + i) - mean, 1);
  }
  sort_by_key(sweep->items, count, sweep->away);
  return neighbour_direction(sweep, first + sweep->items[(count - 1) / 2]);
}

/* How far the level looked at is turned against this one. */
static double mean_twist(const RadialSweep *sweep, const int *row, int width) {
  Direction pull = {0};
  for (int i = 0; i < width; i++)
    for (int k = sweep->segments->start[row[i]]; k < sweep->segments->start[row[i] + 1]; k++)
      pull_towards(&pull, neighbour_direction(sweep, k) - direction(sweep->graph, row[i]));
  return pull_direction(pull);
}

static void sweep_level(RadialSweep *sweep, int level) {
  LevelGraph *graph = sweep->graph;
  const int *row = level_row(graph, level);
  int width = level_width(graph, level);
  /* A lone vertex lies in every direction. */
  bool has_directions = level_width(graph, sweep->outward ? level - 1 : level + 1) > 1;
  double twist = mean_twist(sweep, row, width);
  for (int i = 0; i < width; i++) {
    bool moves = has_directions && !sweep->pinned[row[i]] && group_size(sweep->segments, row[i]);
    sweep->key[row[i]] =
        moves ? within_one_turn(wished_direction(sweep, row[i]) - twist) : direction(graph, row[i]);
  }
  sort_row(graph, level, sweep->pinned, sweep->key);
  for (int i = 0; i < width && sweep->outward; i++)
    for (int k = graph->up.start[row[i]]; k < graph->up.start[row[i] + 1]; k++)
      graph->segments[graph->up.items[k]].offset =
          (int)lround(neighbour_direction(sweep, k) - twist - sweep->key[row[i]]);
}

static void sweep_means(LevelGraph *graph, const bool *pinned, bool median, bool outward) {
  RadialSweep sweep = {graph,
                       pinned,
                       median,
                       outward,
                       outward ? &graph->up : &graph->down,
                       NEW(double, graph->vertex_count),
                       NEW(double, graph->segment_count),
                       NEW(int, graph->segment_count)};
  for (int i = 1; i < graph->level_count; i++)
    sweep_level(&sweep, outward ? i : graph->level_count - 1 - i);
  free(sweep.key);
  free(sweep.away);
  free(sweep.items);
}

void sweep_means_outward(LevelGraph *graph, const bool *pinned, bool median) {
  sweep_means(graph, pinned, median, true);
}

void sweep_means_inward(LevelGraph *graph, const bool *pinned, bool median) {
  sweep_means(graph, pinned, median, false);
}

static void shift_offsets(LevelGraph *graph, const Groups *segments, int vertex, int turns) {
  for (int k = segments->start[vertex]; k < segments->start[vertex + 1]; k++)
    graph->segments[segments->items[k]].offset += turns;
}

static double travel(const LevelGraph *graph, const Segment *segment) {
  return direction(graph, segment->lower) + segment->offset - direction(graph, segment->upper);
}

/* The mean of what the segments that arrive on a level travel. */
static double mean_travel(const LevelGraph *graph, const int *row, int width) {
  double sum = 0, count = 0;
  for (int i = 0; i < width; i++)
    for (int k = graph->up.start[row[i]]; k < graph->up.start[row[i] + 1]; k++, count++)
      sum += travel(graph, &graph->segments[graph->up.items[k]]);
  return count > 0 ? sum / count : 0;
}

/* Moves every vertex on by `places`, from 0 to the width; the last ones pass the ray. */
static void turn_row(LevelGraph *graph, int *row, int width, int places) {
  int *old = COPY(int, row, width);
  for (int i = 0; i < width; i++) {
    int v = old[i], passes = i + places >= width;
    row[graph->place[v] = i + places - passes * width] = v;
    shift_offsets(graph, &graph->up, v, passes);
    shift_offsets(graph, &graph->down, v, -passes);
  }
  free(old);
}

void untwist_levels(LevelGraph *graph, const bool *pinned) {
  for (int level = 1; level < graph->level_count; level++) {
    int *row = level_row(graph, level), width = level_width(graph, level);
    bool turns = width > 1 && (level > 1 || level_width(graph, 0) > 1);
    for (int i = 0; i < width; i++) turns &= !pinned[row[i]];
    if (turns) {
      double behind = within_one_turn(-mean_travel(graph, row, width));
      turn_row(graph, row, width, (int)lround(behind * width) % width);
    }
    int whole_turns = (int)lround(mean_travel(graph, row, width));
    for (int i = 0; i < width; i++) shift_offsets(graph, &graph->up, row[i], -whole_turns);
  }
}

double total_winding(const LevelGraph *graph) {
  double sum = 0;
  for (int level = level_width(graph, 0) > 1 ? 1 : 2; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    double twist = mean_travel(graph, row, level_width(graph, level));
    for (int i = 0; i < level_width(graph, level); i++)
      for (int k = graph->up.start[row[i]]; k < graph->up.start[row[i] + 1]; k++) {
        double turns = travel(graph, &graph->segments[graph->up.items[k]]) - twist;
        sum += turns * turns;
      }
  }
  for (const Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++) {
    double turns = remainder(direction(graph, arc->head) - direction(graph, arc->tail), 1);
    sum += turns * turns;
  }
  return sum;
}
