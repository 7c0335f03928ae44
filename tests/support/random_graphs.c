#include "support/random_graphs.h"

#include "base/memory.h"
#include "base/text.h"

Digraph random_digraph(Random *random, int node_count, int edge_count) {
  int *tail = NEW(int, edge_count), *head = NEW(int, edge_count);
  for (int e = 0; e < edge_count; e++) {
    tail[e] = random_below(random, node_count);
    head[e] = random_below(random, node_count);
  }
  Digraph graph = digraph_new(node_count, edge_count, tail, head);
  free(tail);
  free(head);
  return graph;
}

void shuffle_order(Random *random, LevelGraph *graph) {
  for (int level = 0; level < graph->level_count; level++)
    random_shuffle(random, level_row(graph, level), level_width(graph, level));
  level_graph_update_places(graph);
}

static void wind_at_random(Random *random, LevelGraph *graph) {
  for (int s = 0; s < graph->segment_count; s++)
    graph->segments[s].offset = random_below(random, 3) - 1;
  for (Arc *arc = graph->arcs; arc < graph->arcs + graph->arc_count; arc++)
    if (random_below(random, 2))
      arc->offset = graph->place[arc->tail] > graph->place[arc->head] ? 1 : -1;
}

LevelGraph random_level_graph(Random *random, Style style, int level_count, int node_count,
                              int edge_count) {
  Digraph plain = random_digraph(random, node_count, edge_count);
  int *level = NEW(int, node_count);
  for (int v = 0; v < node_count; v++) level[v] = random_below(random, level_count);
  LevelGraph graph = level_graph_new(&plain, style, level_count, level);
  shuffle_order(random, &graph);
  if (style == STYLE_RADIAL) wind_at_random(random, &graph);
  digraph_free(&plain);
  free(level);
  return graph;
}

char *digraph_as_dot(const Digraph *graph) {
  Text text = {0};
  text_add(&text, "digraph {\n");
  for (int v = 0; v < graph->node_count; v++) text_add_format(&text, "n%d\n", v);
  for (int e = 0; e < graph->edge_count; e++)
    text_add_format(&text, "n%d -> n%d\n", graph->tail[e], graph->head[e]);
  text_add(&text, "}\n");
  return text.bytes;
}

LevelGraph random_shortcut_graph(Random *random, int level_count, int node_count, int edge_count) {
  Digraph plain = random_digraph(random, node_count, edge_count);
  int *level = NEW(int, node_count);
  bool *shortcut = NEW(bool, edge_count);
  for (int v = 0; v < node_count; v++) level[v] = random_below(random, level_count);
  for (int e = 0; e < edge_count; e++) shortcut[e] = random_below(random, 2);
  LevelGraph graph = level_graph_with_shortcuts(&plain, STYLE_CYCLIC, level_count, level, shortcut);
  shuffle_order(random, &graph);
  digraph_free(&plain);
  free(level);
  free(shortcut);
  return graph;
}
