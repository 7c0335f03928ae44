#include "sift/ordering.h"

#include "base/memory.h"
#include "base/random.h"

enum { STARTS = 6, SWEEPS = 12 };

static void sort_level(LevelGraph *graph, int level, bool downward, double *key) {
  const Groups *side = downward ? &graph->up : &graph->down;
  int *row = level_row(graph, level), width = level_width(graph, level);
  for (int i = 0; i < width; i++) {
    int v = row[i];
    double sum = 0;
    for (int k = side->start[v]; k < side->start[v + 1]; k++) {
      const Segment *segment = &graph->segments[side->items[k]];
      sum += graph->place[downward ? segment->upper : segment->lower];
    }
    key[v] = group_size(side, v) ? sum / group_size(side, v) : i ? key[row[i - 1]] : -1;
  }
  sort_by_key(row, width, key);
  for (int i = 0; i < width; i++) graph->place[row[i]] = i;
}

void sift_levels(LevelGraph *graph, const SiftOptions *options) {
  double *key = NEW(double, graph->vertex_count);
  int *best = COPY(int, graph->place, graph->vertex_count);
  int64_t least = weighted_crossings(count_crossings(graph), options->weights);
  Random random = random_seeded(options->search.seed, 0);
  for (int sweep = 1; sweep <= STARTS * SWEEPS && least > 0; sweep++) {
    for (int i = 0; i < graph->level_count; i++) {
      int level = sweep % 2 ? i : graph->level_count - 1 - i;
      if (options->fixed[level]) continue;
      if (sweep % SWEEPS == 0)
        random_shuffle(&random, level_row(graph, level), level_width(graph, level));
      else
        sort_level(graph, level, sweep % 2, key);
    }
    level_graph_update_places(graph);
    int64_t cost = weighted_crossings(count_crossings(graph), options->weights);
    if (cost >= least) continue;
    least = cost;
    for (int v = 0; v < graph->vertex_count; v++) best[v] = graph->place[v];
  }
  level_graph_set_places(graph, best);
  free(key);
  free(best);
}
