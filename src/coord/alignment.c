#include "coord/alignment.h"

#include "base/memory.h"

static int end_of(const LevelGraph *graph, int segment, bool upper) {
  return upper ? graph->segments[segment].upper : graph->segments[segment].lower;
}

/* Going through the far ends in row order fills each list already sorted. */
static Groups sorted_adjacency(const LevelGraph *graph, bool up) {
  const Groups *own = up ? &graph->up : &graph->down, *far = up ? &graph->down : &graph->up;
  Groups sorted = {COPY(int, own->start, graph->vertex_count + 1), NEW(int, graph->segment_count)};
  int *next = COPY(int, own->start, graph->vertex_count);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    for (int k = far->start[v]; k < far->start[v + 1]; k++)
      sorted.items[next[end_of(graph, far->items[k], !up)]++] = far->items[k];
  }
  free(next);
  return sorted;
}

typedef struct {
  const int64_t *priority;
  int64_t *weight; /* of the heaviest chain that ends in each segment */
  int *previous;   /* the segment before it in that chain, or -1 */
  int *best;       /* a Fenwick tree of the heaviest chain's last segment, by lower place */
} Chains;

static int64_t priority_of(const LevelGraph *graph, const Chains *chains, int segment) {
  if (chains->priority) return chains->priority[segment];
  return is_via(graph, graph->segments[segment].upper) &&
         is_via(graph, graph->segments[segment].lower);
}

static bool heavier(const Chains *chains, int a, int b) {
  return a >= 0 && (b < 0 || chains->weight[a] > chains->weight[b]);
}

static int heaviest_below(const Chains *chains, int end) {
  int found = -1;
  for (; end > 0; end &= end - 1)
    if (heavier(chains, chains->best[end], found)) found = chains->best[end];
  return found;
}

/* A heaviest increasing subsequence. A vertex's segments are taken from the right, so that no two
 * of them can follow each other. */
static void keep_heaviest(Aligner *aligner, Chains *chains, int level) {
  const LevelGraph *graph = aligner->graph;
  int width = level_width(graph, (level + 1) % graph->level_count);
  for (int i = 0; i <= width; i++) chains->best[i] = -1;
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = level_row(graph, level)[i];
    for (int k = aligner->down.start[v + 1] - 1; k >= aligner->down.start[v]; k--) {
      int s = aligner->down.items[k], place = graph->place[graph->segments[s].lower];
      int64_t priority = priority_of(graph, chains, s);
      if (priority <= 0) continue;
      int before = chains->previous[s] = heaviest_below(chains, place);
      chains->weight[s] = priority + (before < 0 ? 0 : chains->weight[before]);
      for (int at = place + 1; at <= width; at += at & -at)
        if (heavier(chains, s, chains->best[at])) chains->best[at] = s;
    }
  }
  for (int s = heaviest_below(chains, width); s >= 0; s = chains->previous[s])
    aligner->kept[s] = true;
}

/* Bars the segments that reach the kept one last passed, going through the row in `direction`. */
static void bar_crossing(Aligner *aligner, int level, int direction) {
  const LevelGraph *graph = aligner->graph;
  int width = level_width(graph, level), kept_place = -1;
  for (int i = 0; i < width; i++) {
    int v = level_row(graph, level)[direction > 0 ? i : width - 1 - i];
    const int *first = aligner->down.items + aligner->down.start[v];
    const int *end = first + group_size(&aligner->down, v);
    for (const int *s = first; s < end; s++)
      if (aligner->kept[*s]) kept_place = graph->place[graph->segments[*s].lower];
    for (const int *s = first; s < end && kept_place >= 0; s++)
      if (!aligner->kept[*s] &&
          (graph->place[graph->segments[*s].lower] - kept_place) * direction <= 0)
        aligner->barred[*s] = true;
  }
}

Aligner aligner_new(const LevelGraph *graph, const int64_t *priority) {
  Aligner aligner = {.graph = graph,
                     .up = sorted_adjacency(graph, true),
                     .down = sorted_adjacency(graph, false),
                     .kept = NEW(bool, graph->segment_count),
                     .barred = NEW(bool, graph->segment_count)};
  Chains chains = {priority, NEW(int64_t, graph->segment_count), NEW(int, graph->segment_count),
                   NEW(int, graph->vertex_count + 1)};
  for (int level = 0; level < graph->level_count; level++) {
    keep_heaviest(&aligner, &chains, level);
    bar_crossing(&aligner, level, 1);
    bar_crossing(&aligner, level, -1);
  }
  free(chains.weight);
  free(chains.previous);
  free(chains.best);
  return aligner;
}

void aligner_free(Aligner *aligner) {
  groups_free(&aligner->up);
  groups_free(&aligner->down);
  free(aligner->kept);
  free(aligner->barred);
}

void align(const Aligner *aligner, bool to_upper, bool from_left, int *above, int *below) {
  const LevelGraph *graph = aligner->graph;
  const Groups *neighbours = to_upper ? &aligner->up : &aligner->down;
  for (int v = 0; v < graph->vertex_count; v++) above[v] = below[v] = -1;
  for (int s = 0; s < graph->segment_count; s++)
    if (aligner->kept[s]) above[graph->segments[s].lower] = below[graph->segments[s].upper] = s;
  for (int level = 0; level < graph->level_count; level++) {
    int width = level_width(graph, level), reached = INT32_MIN;
    for (int i = 0; i < width; i++) {
      int v = level_row(graph, level)[from_left ? i : width - 1 - i];
      int degree = group_size(neighbours, v);
      for (int m = (degree - 1) / 2; degree > 0 && m <= degree / 2; m++) {
        int s = neighbours->items[neighbours->start[v] + (from_left ? m : degree - 1 - m)];
        int place = graph->place[end_of(graph, s, to_upper)] * (from_left ? 1 : -1);
        if (aligner->barred[s] || place <= reached) continue;
        above[graph->segments[s].lower] = below[graph->segments[s].upper] = s;
        reached = place;
        break;
      }
    }
  }
}
