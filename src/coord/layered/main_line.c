#include "coord/layered/main_line.h"

#include "base/memory.h"
#include "base/numbers.h"

#define MAIN_LINE_FACTOR 2.5
enum { MOST_LEAVES_BESIDE = 2, FEWEST_STEPS = 3 };

static int lower_end(const LevelGraph *graph, int edge) {
  return runs_backward(graph, edge) ? graph->tail[edge] : graph->head[edge];
}

/* The one edge by which the flow goes on from the node, or NONE. */
static int onward_edge(const LevelGraph *graph, int node) {
  int count = group_size(&graph->down, node), onward = NONE;
  if (count > MOST_LEAVES_BESIDE + 1) return NONE;
  for (int k = graph->down.start[node]; k < graph->down.start[node + 1]; k++) {
    int edge = graph->segments[graph->down.items[k]].edge, next = lower_end(graph, edge);
    if (count > 1 && group_size(&graph->up, next) + group_size(&graph->down, next) == 1) continue;
    if (onward != NONE) return NONE;
    onward = edge;
  }
  return onward;
}

/* With two leaves on one side, the node stands better over the middle of all three. */
static bool is_lopsided(const LevelGraph *graph, int node, int onward) {
  const int *first = graph->down.items + graph->down.start[node];
  int count = group_size(&graph->down, node), balance = 0, own = 0;
  for (const int *s = first; s < first + count; s++)
    if (graph->segments[*s].edge == onward) own = graph->place[graph->segments[*s].lower];
  for (const int *s = first; s < first + count; s++) {
    int place = graph->place[graph->segments[*s].lower];
    balance += (place > own) - (place < own);
  }
  return abs(balance) > 1;
}

void favour_main_lines(const RowGraph *rows, Spacing *spacing) {
  const LevelGraph *graph = &rows->graph;
  int count = graph->node_count, *onward = NEW(int, count);
  int *steps_before = NEW(int, count), *steps_after = NEW(int, count);
  for (int i = 0; i < graph->vertex_count; i++) {
    int v = graph->rows.items[i];
    if (is_via(graph, v) || (onward[v] = onward_edge(graph, v)) == NONE) continue;
    int next = lower_end(graph, onward[v]);
    steps_before[next] = max_int(steps_before[next], steps_before[v] + 1);
  }
  for (int i = graph->vertex_count - 1; i >= 0; i--) {
    int v = graph->rows.items[i], edge = is_via(graph, v) ? NONE : onward[v];
    if (edge == NONE) continue;
    steps_after[v] = steps_after[lower_end(graph, edge)] + 1;
    if (steps_before[v] + steps_after[v] < FEWEST_STEPS || group_size(&graph->down, v) == 1 ||
        is_lopsided(graph, v, edge))
      continue;
    for (int s = graph->segment_start[edge]; s < graph->segment_start[edge + 1]; s++)
      spacing->weight[s] *= MAIN_LINE_FACTOR;
  }
  free(onward);
  free(steps_before);
  free(steps_after);
}
