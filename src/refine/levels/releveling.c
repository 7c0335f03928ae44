#include "refine/levels/releveling.h"

#include "base/memory.h"
#include "base/numbers.h"

LevelGraph graph_on_levels(const LevelGraph *graph, const int *level) {
  int level_count = 0;
  for (int v = 0; v < graph->node_count; v++) level_count = max_int(level_count, level[v] + 1);
  const Digraph ends = {graph->node_count, graph->edge_count, .tail = graph->tail,
                        .head = graph->head};
  return level_graph_new(&ends, STYLE_LAYERED, level_count, level);
}

void replace_rows(LevelGraph *graph, LevelGraph other) {
  other.clusters = graph->clusters;
  other.tail_port = graph->tail_port;
  other.head_port = graph->head_port;
  graph->clusters = (Clusters){0};
  graph->tail_port = graph->head_port = NULL;
  level_graph_free(graph);
  *graph = other;
}

/* Level i of the result copies level source[i], which must not fall. The first copy gets the nodes;
 * on the others the edges that leave them stand side by side. -1 is a level before all. */
static LevelGraph copy_levels(const RefineProblem *problem, const LevelGraph *graph,
                              const IntList *source) {
  int *first_copy = NEW(int, graph->level_count), *level = NEW(int, graph->node_count);
  for (int i = source->count - 1; i >= 0; i--)
    if (source->items[i] >= 0) first_copy[source->items[i]] = i;
  for (int v = 0; v < graph->node_count; v++) level[v] = first_copy[graph->level[v]];
  LevelGraph copy = level_graph_new(&problem->graph, STYLE_LAYERED, source->count, level);
  double *key = NEW(double, copy.vertex_count);
  for (int v = 0; v < graph->node_count; v++) key[v] = graph->place[v];
  for (int e = 0; e < graph->edge_count; e++)
    for (int via = copy.via_start[e]; via < copy.via_start[e + 1]; via++) {
      int step = source->items[copy.level[via]] - graph->level[graph->tail[e]];
      key[via] = graph->place[edge_vertex(graph, e, step)] +
                 (double)graph->place[edge_vertex(graph, e, step + 1)] / graph->vertex_count;
    }
  level_graph_sort(&copy, key);
  free(first_copy);
  free(level);
  free(key);
  return copy;
}

LevelGraph without_empty_levels(const RefineProblem *problem, const LevelGraph *graph) {
  const Digraph *dag = &problem->graph;
  Groups nodes = groups_by_key(graph->node_count, graph->level, graph->level_count);
  int *renumbered = NEW(int, graph->level_count);
  IntList source = {0};
  for (int level = 0, previous = 0; level < graph->level_count; level++) {
    if (group_size(&nodes, level) == 0) continue;
    int least = source.count;
    for (const int *v = nodes.items + nodes.start[level]; v < nodes.items + nodes.start[level + 1];
         v++)
      for (int i = dag->in.start[*v]; i < dag->in.start[*v + 1]; i++) {
        int e = dag->in.items[i];
        least =
            max_int(least, renumbered[graph->level[dag->tail[e]]] + problem->edges[e].min_length);
      }
    while (source.count < least) int_list_push(&source, min_int(++previous, level - 1));
    previous = level;
    renumbered[level] = least;
    int_list_push(&source, level);
  }
  LevelGraph result = copy_levels(problem, graph, &source);
  groups_free(&nodes);
  free(renumbered);
  free(source.items);
  return result;
}

LevelGraph with_empty_levels(const RefineProblem *problem, const LevelGraph *graph, int count,
                             Random *random) {
  int *before = NEW(int, graph->level_count + 1);
  while (count-- > 0) before[random_below(random, graph->level_count + 1)]++;
  IntList source = {0};
  for (int level = 0; level <= graph->level_count; level++) {
    while (before[level]-- > 0) int_list_push(&source, level - 1);
    if (level < graph->level_count) int_list_push(&source, level);
  }
  LevelGraph result = copy_levels(problem, graph, &source);
  free(before);
  free(source.items);
  return result;
}
