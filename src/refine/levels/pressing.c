#include "refine/levels/pressing.h"

#include "base/memory.h"
#include "base/numbers.h"
#include "refine/levels/releveling.h"

#include <math.h>

/* The rules for levels as relations between classes, by the levels of their first nodes. */
static Relations class_relations(const RefineProblem *problem, const LevelGraph *graph) {
  Relations all = {0};
  for (int e = 0; e < graph->edge_count; e++)
    relations_add(&all, (Relation){problem->graph.tail[e], problem->graph.head[e],
                                   problem->edges[e].min_length});
  for (int r = 0; r < problem->relations.count; r++)
    if (problem->relations.items[r].distance != STANDS_RIGHT)
      relations_add(&all, problem->relations.items[r]);
  int *level = NEW(int, all.count);
  for (int r = 0; r < all.count; r++) level[r] = graph->level[all.items[r].first];
  Groups by_level = groups_by_key(all.count, level, graph->level_count);
  Relations sorted = {0};
  for (int i = 0; i < all.count; i++) {
    Relation next = all.items[by_level.items[i]];
    relations_add(&sorted, (Relation){problem->class_of[next.first], problem->class_of[next.second],
                                      next.distance});
  }
  groups_free(&by_level);
  free(level);
  free(all.items);
  return sorted;
}

/* Raises each class's distance from the first or the last level until all relations hold. */
static void push_along(const Relations *relations, Travel heading, int *distance) {
  for (bool pushed = true; pushed;) {
    pushed = false;
    for (int i = 0; i < relations->count; i++) {
      Relation next = relations->items[heading == DOWNWARD ? i : relations->count - 1 - i];
      int from = heading == DOWNWARD ? next.first : next.second,
          to = next.first + next.second - from;
      pushed |= distance[to] < distance[from] + next.distance;
      distance[to] = max_int(distance[to], distance[from] + next.distance);
    }
  }
}

static double share_on_left(const LevelGraph *graph, int vertex) {
  return (graph->place[vertex] + 0.5) / level_width(graph, graph->level[vertex]);
}

static LevelGraph on_levels(const LevelGraph *graph, const int *level) {
  LevelGraph pressed = graph_on_levels(graph, level);
  double *key = NEW(double, pressed.vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = share_on_left(graph, v);
  for (int e = 0; e < graph->edge_count; e++)
    for (int step = 1, vias = via_count(&pressed, e); step <= vias; step++) {
      int former = (int)lround((double)step * (via_count(graph, e) + 1) / (vias + 1));
      key[edge_vertex(&pressed, e, step)] = share_on_left(graph, edge_vertex(graph, e, former));
    }
  level_graph_sort(&pressed, key);
  free(key);
  return pressed;
}

int press_levels(LevelGraph *graph, const RefineWishes *wishes, int most_levels) {
  RefineProblem problem = problem_new(graph, wishes);
  Relations relations = class_relations(&problem, graph);
  int count = graph->node_count, *below = NEW(int, count), *of_class = NEW(int, count), fewest = 1;
  push_along(&relations, UPWARD, below);
  for (int v = 0; v < count; v++) {
    int class = problem.class_of[v];
    fewest = max_int(fewest, below[class] + 1);
    of_class[class] = min_int((int)((int64_t)graph->level[v] * most_levels / graph->level_count),
                              most_levels - 1 - below[class]);
  }
  if (fewest <= most_levels) {
    push_along(&relations, DOWNWARD, of_class);
    int *level = NEW(int, count);
    for (int v = 0; v < count; v++) level[v] = of_class[problem.class_of[v]];
    replace_rows(graph, on_levels(graph, level));
    free(level);
  }
  free(below);
  free(of_class);
  free(relations.items);
  problem_free(&problem);
  return fewest;
}
