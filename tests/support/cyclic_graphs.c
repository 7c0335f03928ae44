#include "support/cyclic_graphs.h"

#include "base/memory.h"
#include "base/text.h"

static LevelGraph cyclic_graph(int node_count, int edge_count, int *tail, int *head,
                               int level_count, int *level) {
  Digraph plain = digraph_new(node_count, edge_count, tail, head);
  LevelGraph graph = level_graph_new(&plain, STYLE_CYCLIC, level_count, level);
  digraph_free(&plain);
  free(tail);
  free(head);
  free(level);
  return graph;
}

LevelGraph helical_graph(Random *random, int level_count, int strands, int links) {
  int n = 2 * strands, m = strands + links;
  int *tail = NEW(int, m), *head = NEW(int, m), *level = NEW(int, n);
  for (int v = 0; v < n; v++) level[v] = random_below(random, level_count);
  for (int e = 0; e < m; e++) {
    tail[e] = e < strands ? 2 * e : random_below(random, n);
    head[e] = e < strands ? 2 * e + 1 : random_below(random, n);
  }
  LevelGraph graph = cyclic_graph(n, m, tail, head, level_count, level);
  double *key = NEW(double, graph.vertex_count);
  double slope = (random_below(random, 2) ? 1 : -1) * (0.2 + random_unit(random)) / level_count;
  for (int e = 0; e < m; e++) {
    double start = random_unit(random);
    int is_link = e >= strands;
    for (int step = is_link; step <= via_count(&graph, e) + !is_link; step++)
      key[edge_vertex(&graph, e, step)] = start + slope * step;
  }
  level_graph_sort(&graph, key);
  free(key);
  return graph;
}

/* Each of the 2n + 1 strands goes once round from level 0, from one key to another. Its halves meet
 * on level 1, side by side. */
LevelGraph quadratic_graph(int n, int level_count) {
  int strands = 2 * n + 1;
  int *tail = NEW(int, 2 * strands), *head = NEW(int, 2 * strands), *level = NEW(int, 4 * strands);
  for (int e = 0; e < 2 * strands; e++) {
    tail[e] = 2 * e;
    head[e] = 2 * e + 1;
    level[e % 2 ? tail[e] : head[e]] = 1;
  }
  LevelGraph graph = cyclic_graph(4 * strands, 2 * strands, tail, head, level_count, level);
  double *key = NEW(double, graph.vertex_count);
  for (int s = 0; s < strands; s++) {
    /* From the left: (a_n, b_n), (c_n, d_n), ... (a_1, b_1), (c_1, d_1), (u, v). */
    bool against_the_ring = s % 2;
    key[4 * s] = s;
    key[4 * s + 3] = against_the_ring ? s - 1.5 : s - 2.25;
    key[4 * s + 1] = s + (against_the_ring ? 0.1 : -0.1);
    key[4 * s + 2] = s - (against_the_ring ? 0.1 : -0.1);
    for (int v = graph.via_start[2 * s + 1]; v < graph.via_start[2 * s + 2]; v++) key[v] = s;
  }
  level_graph_sort(&graph, key);
  free(key);
  return graph;
}

char *ordered_cyclic_dot(const LevelGraph *graph, const char *defaults) {
  Text text = {0};
  text_add_format(&text, "digraph {\n%s\nsugi_style=cyclic sugi_levels=%d\n", defaults,
                  graph->level_count);
  if (graph->shortcut) text_add(&text, "sugi_format=2\n");
  for (int v = 0; v < graph->node_count; v++)
    text_add_format(&text, "n%d [sugi_level=%d sugi_order=%d]\n", v, graph->level[v],
                    graph->place[v]);
  for (int e = 0; e < graph->edge_count; e++) {
    text_add_format(&text, "n%d -> n%d [sugi_via=\"", graph->tail[e], graph->head[e]);
    for (int v = graph->via_start[e]; v < graph->via_start[e + 1]; v++)
      text_add_format(&text, " %d", graph->place[v]);
    text_add(&text, is_shortcut(graph, e) ? "\" sugi_shortcut=true]\n" : "\"]\n");
  }
  text_add(&text, "}\n");
  return text.bytes;
}
