#include "support/layered_sweeps.h"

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

void sweep_from_layered(const LayeredStart *start, const Piece *piece, Sweep *sweep) {
  LevelGraph part = layered_piece(start, piece);
  sweep_from_levels(sweep, &part);
  level_graph_free(&part);
}
