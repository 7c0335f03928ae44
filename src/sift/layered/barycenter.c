#include "sift/layered/barycenter.h"

#include "sift/layered/linear_order.h"

typedef struct {
  Part *part;
  Centre centre;
  double *key;  /* by vertex */
  double *ends; /* room for the segments of one vertex */
  int *items;   /* and for a row, or those segments */
  int *movers;
} LayerSweep;

static double median(const LayerSweep *sweep, int count) {
  for (int i = 0; i < count; i++) sweep->items[i] = i;
  sort_by_key(sweep->items, count, sweep->ends);
  return (sweep->ends[sweep->items[(count - 1) / 2]] + sweep->ends[sweep->items[count / 2]]) / 2;
}

static double centre_of(const LayerSweep *sweep, int vertex, bool downward) {
  const LevelGraph *graph = &sweep->part->graph;
  const Groups *side = downward ? &graph->up : &graph->down;
  int count = 0;
  double sum = 0;
  for (int k = side->start[vertex]; k < side->start[vertex + 1]; k++) {
    const Segment *segment = &graph->segments[side->items[k]];
    int end = downward ? segment->upper : segment->lower;
    sum += sweep->ends[count++] = graph->place[end] + segment_port(graph, segment, end) * 0x1p-24;
  }
  return sweep->centre == BY_MEDIAN && count > 2 ? median(sweep, count) : sum / count;
}

/* Returns whether anything moved. */
static bool sort_level(const LayerSweep *sweep, int level, bool downward) {
  LevelGraph *graph = &sweep->part->graph;
  const Groups *side = downward ? &graph->up : &graph->down;
  int *row = level_row(graph, level), width = level_width(graph, level), count = 0;
  for (int i = 0; i < width; i++) {
    if (!group_size(side, row[i])) continue;
    sweep->key[row[i]] = centre_of(sweep, row[i], downward);
    sweep->movers[count++] = row[i];
  }
  sort_by_key(sweep->movers, count, sweep->key);
  bool moved = false;
  for (int i = 0, next = 0; i < width; i++) {
    if (!group_size(side, row[i])) continue;
    moved |= row[i] != sweep->movers[next];
    row[i] = sweep->movers[next++];
    graph->place[row[i]] = i;
  }
  if (moved) obey_rules_on_level(sweep->part, level);
  return moved;
}

static bool pass(const LayerSweep *sweep, bool downward) {
  int levels = sweep->part->graph.level_count;
  bool moved = false;
  for (int i = 1; i <= levels; i++) {
    int level = downward ? i % levels : (2 * levels - 1 - i) % levels;
    if (!sweep->part->frozen[level]) moved |= sort_level(sweep, level, downward);
  }
  obey_rules(sweep->part);
  return moved;
}

void sweep_by_centres(Attempt *attempt, Centre centre, int sweeps) {
  const LevelGraph *graph = &attempt->part.graph;
  LayerSweep sweep = {&attempt->part,
                      centre,
                      NEW(double, graph->vertex_count),
                      NEW(double, graph->edge_count),
                      NEW(int, graph->edge_count),
                      NEW(int, graph->vertex_count)};
  for (int i = 0, idle = 0; i < 2 * sweeps && idle < 2 && !attempt_is_over(attempt); i++) {
    idle = pass(&sweep, i % 2 == 0) ? 0 : idle + 1;
    if (!idle) attempt_offer(attempt, part_cost(&attempt->part));
    attempt_show_progress(attempt, 0, 1);
  }
  attempt_return_to_best(attempt);
  free(sweep.key);
  free(sweep.ends);
  free(sweep.items);
  free(sweep.movers);
}
