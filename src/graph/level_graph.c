#include "graph/level_graph.h"

#include "base/limits.h"
#include "base/memory.h"
#include "base/message.h"

const char *const STYLE_NAMES[] = {"layered", "radial", "cyclic", "circular", NULL};

int levels_passed(Style style, int level_count, int tail_level, int head_level) {
  if (style == STYLE_CYCLIC) return (head_level - tail_level - 1 + level_count) % level_count;
  return tail_level == head_level ? 0 : abs(head_level - tail_level) - 1;
}

static bool is_arc(const LevelGraph *graph, const int *level, int edge) {
  int tail = graph->tail[edge], head = graph->head[edge];
  return (graph->style != STYLE_CYCLIC || is_shortcut(graph, edge)) && tail != head &&
         level[tail] == level[head];
}

static void count_parts(LevelGraph *graph, const int *level) {
  graph->via_start = NEW(int, graph->edge_count + 1);
  graph->segment_start = NEW(int, graph->edge_count + 1);
  graph->vertex_count = graph->via_start[0] = graph->node_count;
  for (int e = 0; e < graph->edge_count; e++) {
    int tail = graph->tail[e], head = graph->head[e];
    if (is_arc(graph, level, e)) {
      graph->arc_count++;
    } else if (tail != head) {
      int from = level[is_shortcut(graph, e) ? head : tail], to = level[tail] + level[head] - from;
      int passed = levels_passed(graph->style, graph->level_count, from, to);
      if (passed > MAX_PLACES - graph->vertex_count)
        fail("the nodes and the levels that edges pass need more than %d places", MAX_PLACES);
      graph->vertex_count += passed;
      graph->segment_count += passed + 1;
    }
    graph->via_start[e + 1] = graph->vertex_count;
    graph->segment_start[e + 1] = graph->segment_count;
  }
}

static void cut_into_segments(LevelGraph *graph, int edge) {
  bool backward = runs_backward(graph, edge);
  for (int s = graph->segment_start[edge], step = 0; s < graph->segment_start[edge + 1]; s++) {
    int from = edge_vertex(graph, edge, step++), to = edge_vertex(graph, edge, step);
    if (is_via(graph, to))
      graph->level[to] =
          (graph->level[from] + (backward ? graph->level_count - 1 : 1)) % graph->level_count;
    graph->segments[s] = backward ? (Segment){to, from, edge, 0} : (Segment){from, to, edge, 0};
  }
}

static void index_segments(LevelGraph *graph) {
  int *end = NEW(int, graph->segment_count);
  for (int s = 0; s < graph->segment_count; s++) end[s] = graph->segments[s].lower;
  graph->up = groups_by_key(graph->segment_count, end, graph->vertex_count);
  for (int s = 0; s < graph->segment_count; s++) end[s] = graph->segments[s].upper;
  graph->down = groups_by_key(graph->segment_count, end, graph->vertex_count);
  free(end);
}

LevelGraph level_graph_new(const Digraph *graph, Style style, int level_count, const int *level) {
  return level_graph_with_shortcuts(graph, style, level_count, level, NULL);
}

LevelGraph level_graph_with_shortcuts(const Digraph *graph, Style style, int level_count,
                                      const int *level, const bool *shortcut) {
  LevelGraph proper = {.style = style,
                       .level_count = level_count,
                       .node_count = graph->node_count,
                       .edge_count = graph->edge_count,
                       .tail = COPY(int, graph->tail, graph->edge_count),
                       .head = COPY(int, graph->head, graph->edge_count)};
  if (shortcut) proper.shortcut = COPY(bool, shortcut, graph->edge_count);
  count_parts(&proper, level);
  proper.level = NEW(int, proper.vertex_count);
  proper.segments = NEW(Segment, proper.segment_count);
  proper.arcs = NEW(Arc, proper.arc_count);
  for (int v = 0; v < graph->node_count; v++) proper.level[v] = level[v];
  for (int e = 0, arcs = 0; e < graph->edge_count; e++) {
    if (is_arc(&proper, level, e))
      proper.arcs[arcs++] = (Arc){.tail = graph->tail[e], .head = graph->head[e], .edge = e};
    cut_into_segments(&proper, e);
  }
  index_segments(&proper);
  proper.rows = groups_by_key(proper.vertex_count, proper.level, level_count);
  proper.place = NEW(int, proper.vertex_count);
  level_graph_update_places(&proper);
  return proper;
}

LevelGraph level_graph_copy(const LevelGraph *graph) {
  const Digraph ends = {graph->node_count, graph->edge_count, graph->tail, graph->head, {0}, {0}};
  LevelGraph copy = level_graph_with_shortcuts(&ends, graph->style, graph->level_count,
                                               graph->level, graph->shortcut);
  level_graph_set_places(&copy, graph->place);
  for (int s = 0; s < graph->segment_count; s++) copy.segments[s] = graph->segments[s];
  for (int a = 0; a < graph->arc_count; a++) copy.arcs[a] = graph->arcs[a];
  if (graph->tail_port) {
    copy.tail_port = COPY(int, graph->tail_port, graph->edge_count);
    copy.head_port = COPY(int, graph->head_port, graph->edge_count);
  }
  return copy;
}

void level_graph_free(LevelGraph *graph) {
  free(graph->tail);
  free(graph->head);
  free(graph->level);
  free(graph->shortcut);
  groups_free(&graph->rows);
  free(graph->place);
  free(graph->via_start);
  free(graph->segment_start);
  free(graph->segments);
  free(graph->arcs);
  groups_free(&graph->up);
  groups_free(&graph->down);
  clusters_free(&graph->clusters);
  free(graph->tail_port);
  free(graph->head_port);
  *graph = (LevelGraph){0};
}

void level_graph_sort(LevelGraph *graph, const double *key) {
  for (int level = 0; level < graph->level_count; level++)
    sort_by_key(level_row(graph, level), level_width(graph, level), key);
  level_graph_update_places(graph);
}

void level_graph_update_places(LevelGraph *graph) {
  for (int level = 0; level < graph->level_count; level++) {
    const int *row = level_row(graph, level);
    for (int i = 0; i < level_width(graph, level); i++) graph->place[row[i]] = i;
  }
}

void level_graph_set_places(LevelGraph *graph, const int *place) {
  for (int v = 0; v < graph->vertex_count; v++) {
    graph->place[v] = place[v];
    level_row(graph, graph->level[v])[place[v]] = v;
  }
}
