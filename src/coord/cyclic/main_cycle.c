#include "coord/cyclic/main_cycle.h"

#include "base/memory.h"
#include "base/numbers.h"

#include <limits.h>

enum { MOST_STARTS = 16, SEGMENTS_FOR_ALL_STARTS = 500000, NO_PATH = -1 };

/* Marks the segments that cross one which starts on their left (step +1) or right (step -1). */
static void mark_crossed(const LevelGraph *graph, int level, int step, bool *crossed) {
  int width = level_width(graph, level), farthest = INT_MIN;
  for (int i = step > 0 ? 0 : width - 1; i >= 0 && i < width; i += step) {
    int v = level_row(graph, level)[i], before = farthest;
    for (int j = graph->down.start[v]; j < graph->down.start[v + 1]; j++) {
      int s = graph->down.items[j], end = step * graph->place[graph->segments[s].lower];
      crossed[s] |= end < before;
      farthest = max_int(farthest, end);
    }
  }
}

/* A node outweighs any number of crossings; of equal cycles the least crossed is the plainest. */
static int64_t *segment_worths(const Aligner *aligner) {
  const LevelGraph *graph = aligner->graph;
  bool *crossed = NEW(bool, graph->segment_count);
  for (int level = 0; level < graph->level_count; level++) {
    mark_crossed(graph, level, 1, crossed);
    mark_crossed(graph, level, -1, crossed);
  }
  int64_t *worth = NEW(int64_t, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) {
    int64_t for_node = is_via(graph, graph->segments[s].lower) ? 0 : graph->level_count + 1;
    bool usable = !aligner->barred[s] && !is_shortcut(graph, graph->segments[s].edge);
    worth[s] = !usable ? NO_PATH : for_node + !crossed[s];
  }
  free(crossed);
  return worth;
}

/* The worth of the best cycle through `start`; entry[v] is the segment by which it enters v. */
static int64_t best_cycle(const LevelGraph *graph, const int64_t *worth, int start, int64_t *sum,
                          int *entry) {
  for (int step = 1; step <= graph->level_count; step++) {
    int level = (graph->level[start] + step) % graph->level_count;
    for (int i = 0; i < level_width(graph, level); i++) {
      int v = level_row(graph, level)[i];
      sum[v] = NO_PATH;
      for (int j = graph->up.start[v]; j < graph->up.start[v + 1]; j++) {
        int s = graph->up.items[j], upper = graph->segments[s].upper;
        int64_t before = step > 1 ? sum[upper] : upper == start ? 0 : NO_PATH;
        if (before == NO_PATH || worth[s] == NO_PATH || before + worth[s] <= sum[v]) continue;
        sum[v] = before + worth[s];
        entry[v] = s;
      }
    }
  }
  return sum[start];
}

static int narrowest_level(const LevelGraph *graph) {
  int narrowest = 0;
  for (int level = 1; level < graph->level_count; level++)
    if (level_width(graph, level) < level_width(graph, narrowest)) narrowest = level;
  return narrowest;
}

/* A vertex of the main cycle, or -1; `entry` then leads back round it. */
static int find_main_cycle(const Aligner *aligner, int *entry) {
  const LevelGraph *graph = aligner->graph;
  int level = narrowest_level(graph), width = level_width(graph, level), best_start = -1;
  int64_t *worth = segment_worths(aligner), *sum = NEW(int64_t, graph->vertex_count);
  int64_t best = NO_PATH;
  int starts = (int)clamp(SEGMENTS_FOR_ALL_STARTS / (1.0 + graph->segment_count), 1, MOST_STARTS);
  int stride = 1 + max_int(width - 1, 0) / starts;
  for (int i = stride / 2; i < width; i += stride) {
    int start = level_row(graph, level)[i];
    int64_t found = best_cycle(graph, worth, start, sum, entry);
    if (found <= best) continue;
    best = found;
    best_start = start;
  }
  if (best_start >= 0) best_cycle(graph, worth, best_start, sum, entry);
  free(worth);
  free(sum);
  return best_start;
}

Aligner aligner_with_main_cycle(const LevelGraph *graph) {
  Aligner aligner = aligner_new(graph, NULL);
  if (graph->level_count < 2) return aligner;
  int *entry = NEW(int, graph->vertex_count), v = find_main_cycle(&aligner, entry);
  if (v >= 0) {
    int64_t *priority = NEW(int64_t, graph->segment_count);
    for (int s = 0; s < graph->segment_count; s++) priority[s] = aligner.kept[s];
    for (int step = 0; step < graph->level_count; step++, v = graph->segments[entry[v]].upper)
      priority[entry[v]] = 1;
    aligner_free(&aligner);
    aligner = aligner_new(graph, priority);
    free(priority);
  }
  free(entry);
  return aligner;
}
