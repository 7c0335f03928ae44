#include "refine/sweep/layered_start.h"

#include "graph/crossings.h"

/* Writes the places of a path, from after its first node up to before its last. */
static void copy_path(const LayeredStart *start, int edge, double *key) {
  const LevelGraph *layered = start->layered;
  for (; edge != NONE; edge = start->pieces->onward[edge]) {
    int whole = start->edge[edge], vias = via_count(layered, whole);
    for (int step = 1; step <= vias + (start->pieces->onward[edge] != NONE); step++) {
      int along = runs_backward(layered, whole) ? vias + 1 - step : step;
      *key++ = layered->place[edge_vertex(layered, whole, along)];
    }
  }
}

static LevelGraph layered_piece(const LayeredStart *start, const Piece *piece) {
  const LevelGraph *layered = start->layered;
  int count = piece->graph.node_count, *level = NEW(int, count);
  for (int v = 0; v < count; v++) level[v] = layered->level[start->node[piece->node[v]]];
  LevelGraph part = level_graph_new(&piece->graph, STYLE_LAYERED, layered->level_count, level);
  double *key = NEW(double, part.vertex_count);
  for (int v = 0; v < count; v++) key[v] = layered->place[start->node[piece->node[v]]];
  for (int e = 0; e < part.edge_count; e++)
    copy_path(start, piece->first_edge[e], key + part.via_start[e]);
  level_graph_sort(&part, key);
  free(level);
  free(key);
  return part;
}

/* Sorts the wires by where they meet the next level. A swap of two that left one node is free. */
static void add_wire(IntList *wires, int place, int first_of_node, Sweep *sweep) {
  int at = wires->count;
  int_list_push(wires, place);
  for (; at > first_of_node && wires->items[at - 1] > place; at--) {
    wires->items[at] = wires->items[at - 1];
    wires->items[at - 1] = place;
    if (sweep) sweep_push(sweep, crossing_event(at - 1));
  }
}

static void sweep_level(const LevelGraph *graph, int level, IntList *wires, Sweep *sweep) {
  const int *row = level_row(graph, level);
  wires->count = 0;
  for (int i = 0; i < level_width(graph, level); i++) {
    int v = row[i], position = wires->count;
    if (!is_via(graph, v))
      sweep_push(sweep,
                 (Event){v, position, {group_size(&graph->up, v), group_size(&graph->down, v)}});
    for (int j = graph->down.start[v]; j < graph->down.start[v + 1]; j++)
      add_wire(wires, graph->place[graph->segments[graph->down.items[j]].lower], position, NULL);
  }
  int count = wires->count;
  for (wires->count = 0; wires->count < count;)
    add_wire(wires, wires->items[wires->count], 0, sweep);
}

bool sweep_from_layered(const LayeredStart *start, const Piece *piece, int64_t most, Sweep *sweep) {
  LevelGraph part = layered_piece(start, piece);
  bool fits = total_crossings(count_crossings(&part)) <= most;
  IntList wires = {0};
  sweep->node_count = part.node_count;
  sweep->count = 0;
  for (int level = 0; fits && level < part.level_count; level++)
    sweep_level(&part, level, &wires, sweep);
  free(wires.items);
  level_graph_free(&part);
  return fits;
}
